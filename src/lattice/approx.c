/* The entry to every approximation method. */
#include "perron/approx.h"

#include "core/decimal.h"
#include "lattice/best.h"
#include "lattice/convergents.h"
#include "rule/rule.h"

static const perron_approx_options DEFAULTS = {
    .size = sizeof DEFAULTS, .seed = 1, .digits = DECIMAL_DEFAULT_DIGITS};

void perron_approx_options_init(perron_approx_options *options, size_t size)
{
    options_give(options, size, &DEFAULTS, sizeof DEFAULTS);
}

const char *perron_method_name(perron_method method)
{
    static const char *const names[] = {"best", "lll", "iterated-lll", "geodesic", "dirichlet"};
    return (unsigned)method < PERRON_METHOD_RULE ? names[method] : NULL;
}

static perron_status check_weights(perron_real *const *weights, size_t dim, perron_context *context)
{
    perron_status status = real_check_vector(weights, dim, context);
    sign_prover prover = {0};
    for (size_t i = 0; i < dim && status == PERRON_OK; i++)
        if (real_is_interval(weights[i]) || prover_sign(&prover, weights[i]->low) != POSITIVE)
            status =
                FAIL(context, PERRON_BAD_INPUT, "weight %zu must be exact and positive", i + 1);
    prover_clear(&prover);
    return status;
}

static perron_status check_options(const perron_approx_options *options, size_t dim,
                                   perron_context *context)
{
    if ((unsigned)options->method > PERRON_METHOD_RULE)
        return FAIL(context, PERRON_BAD_INPUT, "unknown method");
    if (options->method == PERRON_METHOD_RULE)
        TRY(rule_check_dim(options->rule, dim, context));
    if ((unsigned)options->norm > PERRON_NORM_L1)
        return FAIL(context, PERRON_BAD_INPUT, "unknown norm");
    if ((unsigned)options->error > PERRON_ERROR_ABSOLUTE)
        return FAIL(context, PERRON_BAD_INPUT, "the error must be scaled or absolute");
    if (options->digits < 1 || options->digits > PERRON_MAX_SHOWN_DIGITS)
        return FAIL(context, PERRON_BAD_INPUT, "the number of digits must be 1 to %d",
                    PERRON_MAX_SHOWN_DIGITS);
    return options->weights ? check_weights(options->weights, dim, context) : PERRON_OK;
}

static perron_status run_method(row_writer *rows, const fmpz_t max_q)
{
    switch (rows->options->method) {
    case PERRON_METHOD_RULE:
        return convergent_approximations(rows, max_q);
    default:
        return best_approximations(rows, max_q, rows->options->method == PERRON_METHOD_DIRICHLET);
    }
}

perron_status perron_approx(perron_real *const *alpha, size_t dim, mpz_srcptr max_q,
                            const perron_approx_options *options, perron_approximation_fn deliver,
                            void *user, perron_context *context)
{
    perron_approx_options chosen = DEFAULTS;
    TRY(options_take(&chosen, sizeof chosen, options, context));
    TRY(real_check_vector(alpha, dim, context));
    TRY(check_options(&chosen, dim, context));
    TRY(check_bound(max_q, "the bound on q", context));

    fmpz_t bound;
    target t;
    row_writer rows;
    fmpz_init(bound);
    fmpz_set_mpz(bound, max_q);
    target_init(&t, alpha, (slong)dim, chosen.norm, chosen.error == PERRON_ERROR_ABSOLUTE,
                chosen.weights, decimal_accuracy(chosen.digits) + 4);
    rows_init(&rows, &t, &chosen, deliver, user, context);
    const perron_status status = run_method(&rows, bound);
    rows_clear(&rows);
    target_clear(&t);
    fmpz_clear(bound);
    return status;
}
