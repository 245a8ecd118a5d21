/* The period of the Jacobi-Perron expansion of two cube roots, and the unit that it gives. */
#include <perron/perron.h>

int main(void)
{
    perron_context *context = perron_context_new();
    perron_real *alpha[2] = {NULL, NULL};
    perron_rule *rule = NULL;
    perron_expansion *expansion = NULL;
    perron_expand_options options;
    perron_expand_options_init(&options, sizeof options);
    options.steps = 1000;
    options.period = true;

    const bool failed = perron_real_parse(&alpha[0], "5^(1/3)", 0, context) ||
                        perron_real_parse(&alpha[1], "5^(2/3)", 0, context) ||
                        perron_rule_new(&rule, "jp", context) ||
                        perron_expand(&expansion, rule, alpha, 2, &options, context);
    if (failed) {
        fprintf(stderr, "%s\n", perron_context_message(context));
    } else {
        const perron_expansion_summary *s = perron_expansion_get(expansion);
        gmp_printf("period %lu, unit %Zd + %Zd a + %Zd a^2\n", (unsigned long)s->period, s->unit,
                   s->unit + 1, s->unit + 2);
    }

    perron_expansion_free(expansion);
    perron_rule_free(rule);
    perron_real_free(alpha[0]);
    perron_real_free(alpha[1]);
    perron_context_free(context);
    return failed;
}
