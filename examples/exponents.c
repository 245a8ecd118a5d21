/* The approximation exponent of the nearest-integer Jacobi-Perron algorithm, with its error. */
#include <perron/perron.h>

int main(void)
{
    perron_context *context = perron_context_new();
    perron_rule *rule = NULL;
    perron_lyapunov *run = NULL;

    const bool failed = perron_rule_new(&rule, "nijp", context) ||
                        perron_lyapunov_new(&run, rule, 2, NULL, context) ||
                        perron_lyapunov_run(run, PERRON_MAX_STEPS, 1e-4, context);
    if (failed) {
        fprintf(stderr, "%s\n", perron_context_message(context));
    } else {
        const perron_lyapunov_estimate *e = perron_lyapunov_get(run);
        printf("eta = %.5f +- %.5f\n", e->eta, e->eta_standard_error);
    }

    perron_lyapunov_free(run);
    perron_rule_free(rule);
    perron_context_free(context);
    return failed;
}
