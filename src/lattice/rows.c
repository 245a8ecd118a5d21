#include "lattice/rows.h"

#include "core/decimal.h"
#include "core/integers.h"

void rows_init(row_writer *rows, target *t, const perron_approx_options *options,
               perron_approximation_fn deliver, void *user, perron_context *context)
{
    *rows = (row_writer){.target = t,
                         .options = options,
                         .deliver = deliver,
                         .user = user,
                         .context = context,
                         .integers = mpz_array_new(t->dim + 2)};
    const slong kept = options->determinant ? t->dim + 1 : 0;
    fmpz_mat_init(rows->recent, kept, kept);
    arb_init(rows->error);
}

void rows_clear(row_writer *rows)
{
    mpz_array_free(rows->integers, rows->target->dim + 2);
    fmpz_mat_clear(rows->recent);
    arb_clear(rows->error);
}

static mpz_srcptr next_determinant(row_writer *rows, const fmpz *fraction)
{
    const slong n = rows->target->dim + 1;
    for (slong i = 0; i + 1 < n; i++)
        fmpz_mat_swap_rows(rows->recent, NULL, i, i + 1);
    _fmpz_vec_set(matrix_row(rows->recent, n - 1), fraction, n);
    if (rows->count < n)
        return NULL;
    fmpz_t determinant;
    fmpz_init(determinant);
    fmpz_mat_det(determinant, rows->recent);
    fmpz_get_mpz(rows->integers + n, determinant);
    fmpz_clear(determinant);
    return rows->integers + n;
}

perron_status rows_write(row_writer *rows, const fmpz *fraction)
{
    target *t = rows->target;
    const slong precision = t->accuracy + 32;
    arb_t residual, quality;
    arb_init(residual);
    arb_init(quality);
    rows->is_exact = target_measure(residual, t, fraction);
    target_error(rows->error, t, residual, fraction);
    arb_set_round_fmpz(quality, fraction, precision);
    arb_root_ui(quality, quality, (ulong)t->dim, precision);
    arb_mul(quality, quality, residual, precision);

    decimal error_text, quality_text;
    const decimal_rounding rounding = rows->is_exact ? DECIMAL_NEAREST : DECIMAL_UP;
    decimal_set(&error_text, rows->error, rows->options->digits, rounding);
    decimal_set(&quality_text, quality, rows->options->digits, rounding);
    if (rows->is_exact)
        arb_set(residual, rows->error);
    else
        arb_get_ubound_arf(arb_midref(residual), rows->error, precision);

    rows->count++;
    mpz_array_set(rows->integers, fraction, t->dim + 1);
    const perron_approximation row = {
        .dim = (size_t)t->dim,
        .q = rows->integers,
        .p = rows->integers + 1,
        .error = error_text.text,
        .quality = quality_text.text,
        .is_bound = !rows->is_exact,
        .log_q = integer_log(fraction),
        .log_error = ball_log(residual),
        .determinant = rows->options->determinant ? next_determinant(rows, fraction) : NULL};
    arb_clear(residual);
    arb_clear(quality);
    return rows->deliver(&row, rows->user) ? PERRON_OK : context_cancelled(rows->context);
}
