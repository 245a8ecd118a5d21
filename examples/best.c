/* The equal temperaments that best approximate a pure fifth and a pure major third. */
#include <perron/perron.h>

static bool print_row(const perron_approximation *row, void *user)
{
    (void)user;
    return gmp_printf("%Zd steps: fifth %Zd, third %Zd, error %s\n", row->q, row->p, row->p + 1,
                      row->error) > 0;
}

int main(void)
{
    perron_context *context = perron_context_new();
    perron_real *alpha[2] = {NULL, NULL};
    mpz_t max_q;
    mpz_init_set_ui(max_q, 200);

    perron_status status = perron_real_parse(&alpha[0], "log2(3/2)", 0, context);
    if (status == PERRON_OK)
        status = perron_real_parse(&alpha[1], "log2(5/4)", 0, context);
    if (status == PERRON_OK)
        status = perron_approx(alpha, 2, max_q, NULL, print_row, NULL, context);
    if (status != PERRON_OK)
        fprintf(stderr, "%s\n", perron_context_message(context));

    mpz_clear(max_q);
    perron_real_free(alpha[0]);
    perron_real_free(alpha[1]);
    perron_context_free(context);
    return status != PERRON_OK;
}
