#include "lattice/target.h"

void target_init(target *t, perron_real *const *alpha, slong dim, perron_norm norm, bool absolute,
                 perron_real *const *weights, slong accuracy)
{
    *t = (target){.dim = dim,
                  .alpha = alpha,
                  .has_interval = real_any_interval(alpha, dim),
                  .norm = norm,
                  .absolute = absolute,
                  .weights = flint_malloc((size_t)dim * sizeof(expr *)),
                  .weight_balls = _arb_vec_init(dim),
                  .accuracy = accuracy,
                  .low = _fmpz_vec_init(dim),
                  .width = _fmpz_vec_init(dim),
 .nearest = _fmpz_vec_init(dim + 1), .rest = _fmpz_vec_init(dim)};
    for (slong i = 0; i < dim; i++) {
        t->weights[i] = weights ? weights[i]->low : expr_fraction(&t->prover.pool, 1, 1);
        expr_enclose_relative(t->weight_balls + i, t->weights[i], accuracy + 32);
    }
    target_refine(t, accuracy + 128);
}

void target_clear(target *t)
{
    flint_free(t->weights);
    _arb_vec_clear(t->weight_balls, t->dim);
    _fmpz_vec_clear(t->low, t->dim);
    _fmpz_vec_clear(t->width, t->dim);
    _fmpz_vec_clear(t->nearest, t->dim + 1);
    _fmpz_vec_clear(t->rest, t->dim);
    prover_clear(&t->prover);
}

void target_refine(target *t, slong bits)
{
    if (bits <= t->precision)
        return;
    t->precision = FLINT_MAX(bits, t->precision * 3 / 2);
    for (slong i = 0; i < t->dim; i++) {
        real_fixed_point(t->low + i, t->width + i, t->alpha[i], t->precision);
        fmpz_sub(t->width + i, t->width + i, t->low + i);
    }
}

/* floor(scaled / 2^bits + 1/2) */
static void round_fixed(fmpz_t nearest, const fmpz_t scaled, slong bits)
{
    fmpz_fdiv_q_2exp(nearest, scaled, (ulong)bits - 1);
    fmpz_add_ui(nearest, nearest, 1);
    fmpz_fdiv_q_2exp(nearest, nearest, 1);
}

static bool nearest_exactly(target *t, fmpz_t p, const fmpz_t q, const perron_real *x)
{
    expr_pool *pool = &t->prover.pool;
    const slong mark = pool->count;
    expr *half = expr_fraction(pool, 1, 2);
    expr *times = expr_integer(pool, q);
    bool certain = prover_floor(&t->prover, p, expr_add(pool, expr_mul(pool, times, x->low), half));
    if (certain && real_is_interval(x))
        certain = prover_compare(&t->prover, expr_mul(pool, times, x->high),
                                 expr_add(pool, expr_integer(pool, p), half)) <= ZERO;
    pool_release(pool, mark);
    return certain;
}

/* nearest[0] is q. The rest is that of the middle of alpha's enclosure, so it is doubled. */
static void multiply_out(target *t, const fmpz_t q)
{
    if (t->rest_precision == t->precision && fmpz_equal(t->nearest, q))
        return;
    const slong bits = t->precision + 1;
    fmpz_t whole;
    fmpz_init(whole);
    fmpz_set(t->nearest, q);
    t->rest_precision = t->precision;
    for (slong i = 0; i < t->dim; i++) {
        fmpz_mul_2exp(whole, t->low + i, 1);
        fmpz_add(whole, whole, t->width + i);
        fmpz_mul(t->rest + i, whole, q);
        round_fixed(t->nearest + 1 + i, t->rest + i, bits);
        fmpz_mul_2exp(whole, t->nearest + 1 + i, (ulong)bits);
        fmpz_sub(t->rest + i, t->rest + i, whole);
    }
    fmpz_clear(whole);
}

/* Encloses |q alpha[i] - p| * 2^(precision + 1); with p NULL, for the nearest integer. */
static void coordinate_distance(arb_t distance, const target *t, slong i, const fmpz *p)
{
    arb_set_round_fmpz(distance, t->rest + i, t->accuracy + 32);
    if (p && !fmpz_equal(p, t->nearest + 1 + i)) {
        fmpz_t rest;
        fmpz_init(rest);
        fmpz_sub(rest, t->nearest + 1 + i, p);
        fmpz_mul_2exp(rest, rest, (ulong)t->precision + 1);
        fmpz_add(rest, rest, t->rest + i);
        arb_set_round_fmpz(distance, rest, t->accuracy + 32);
        fmpz_clear(rest);
    }
    arb_abs(distance, distance);
    /* The distance to the nearest integer, too, moves no faster than q alpha. */
    mag_t spread;
    mag_init(spread);
    mag_set_fmpz(spread, t->width + i);
    mag_mul_fmpz(spread, spread, t->nearest);
    arb_add_error_mag(distance, spread);
    mag_clear(spread);
}

bool target_nearest(target *t, fmpz *fraction)
{
    target_refine(t, (slong)fmpz_bits(fraction) + 64);
    multiply_out(t, fraction);
    _fmpz_vec_set(fraction + 1, t->nearest + 1, t->dim);
    arb_t distance;
    mag_t farthest;
    arb_init(distance);
    mag_init(farthest);
    bool certain = true;
    for (slong i = 0; i < t->dim; i++) {
        coordinate_distance(distance, t, i, NULL);
        arb_get_mag(farthest, distance);
        if (mag_cmp_2exp_si(farthest, t->precision) >= 0)
            certain &= nearest_exactly(t, fraction + 1 + i, fraction, t->alpha[i]);
    }
    arb_clear(distance);
    mag_clear(farthest);
    return certain;
}

static void combine(arb_t norm, target *t, const fmpz_t q, const fmpz *p, perron_norm kind, bool is_weighted)
{
    const slong precision = t->accuracy + 32;
    multiply_out(t, q);
    arb_t term;
    arb_init(term);
    arb_zero(norm);
    for (slong i = 0; i < t->dim; i++) {
        coordinate_distance(term, t, i, p ? p + i : NULL);
        if (is_weighted && !arb_is_one(t->weight_balls + i))
            arb_mul(term, term, t->weight_balls + i, precision);
        if (kind == PERRON_NORM_L2)
            arb_addmul(norm, term, term, precision);
        else if (kind == PERRON_NORM_L1)
            arb_add(norm, norm, term, precision);
        else if (arb_gt(term, norm))
            arb_swap(norm, term);
        else if (!arb_le(term, norm))
            arb_max(norm, norm, term, precision);
    }
    if (kind == PERRON_NORM_L2)
        arb_sqrtpos(norm, norm, precision);
    arb_mul_2exp_si(norm, norm, -t->precision - 1);
    arb_clear(term);
}

void target_residual(arb_t norm, target *t, const fmpz *fraction)
{
    combine(norm, t, fraction, fraction + 1, t->norm, true);
}

void target_sup_residual(arb_t norm, target *t, const fmpz *fraction)
{
    combine(norm, t, fraction, fraction + 1, PERRON_NORM_SUP, false);
}

void target_distance(arb_t norm, target *t, const fmpz_t q)
{
    combine(norm, t, q, NULL, t->norm, true);
}

void target_error(arb_t error, const target *t, const arb_t residual, const fmpz_t q)
{
    if (t->absolute)
        arb_div_fmpz(error, residual, q, t->accuracy + 32);
    else
        arb_set(error, residual);
}

expr *target_coordinate(target *t, const fmpz *fraction, slong i, expr *a)
{
    expr_pool *pool = &t->prover.pool;
    expr *q = expr_integer(pool, fraction);
    expr *p = expr_integer(pool, fraction + 1 + i);
    expr *difference = t->absolute ? expr_sub(pool, a, expr_div(pool, p, q))
                                   : expr_sub(pool, expr_mul(pool, q, a), p);
    return expr_mul(pool, t->weights[i], difference);
}

/* ZERO if the fraction equals alpha, POSITIVE if it does not. */
static sign residual_sign(target *t, const fmpz *fraction)
{
    const slong mark = t->prover.pool.count;
    sign result = ZERO;
    for (slong i = 0; i < t->dim && result != POSITIVE; i++) {
        const sign side =
            prover_sign(&t->prover, target_coordinate(t, fraction, i, t->alpha[i]->low));
        if (side != ZERO)
            result = side == UNKNOWN ? UNKNOWN : POSITIVE;
    }
    pool_release(&t->prover.pool, mark);
    return result;
}

/* More precision cannot help once every interval's own width dominates its enclosure. */
static bool intervals_are_resolved(const target *t)
{
    for (slong i = 0; i < t->dim; i++)
        if (real_is_interval(t->alpha[i]) && fmpz_bits(t->width + i) < 64)
            return false;
    return true;
}

bool target_measure(arb_t norm, target *t, const fmpz *fraction)
{
    target_residual(norm, t, fraction);
    if (!t->has_interval && arb_contains_zero(norm)) {
        const sign side = residual_sign(t, fraction);
        if (side == ZERO)
            arb_zero(norm);
        if (side != POSITIVE)
            return side == ZERO;
    }
    while (arb_rel_accuracy_bits(norm) < t->accuracy &&
           !(t->has_interval && intervals_are_resolved(t))) {
        target_refine(t, t->precision + 1);
        target_residual(norm, t, fraction);
    }
    return !t->has_interval;
}
