/*
 * Niederreiter's reading of linear complexity. If the convergents of s0/x + s1/x^2 + ... have
 * denominators of degrees L0, L1, ..., the first n symbols have complexity Lj for
 * L(j-1) + Lj <= n < Lj + L(j+1), and that denominator is their recurrence.
 */
#include "perron/complexity.h"

#include "apps/field.h"

typedef struct euclid {
    size_t *profile;
    slong length;
    slong filled, complexity;
    perron_context *context;
    perron_status status;
} euclid;

static void fill_profile(euclid *e, slong end)
{
    while (e->filled < FLINT_MIN(end, e->length))
        e->profile[e->filled++] = (size_t)e->complexity;
}

/* Takes the pair (a, b) to (b, a mod b), and the rows of the matrix along with it. */
static void divide_once(nmod_poly_mat_t steps, nmod_poly_t a, nmod_poly_t b, euclid *e)
{
    nmod_poly_t quotient, product;
    nmod_poly_init_mod(quotient, a->mod);
    nmod_poly_init_mod(product, a->mod);
    nmod_poly_divrem(quotient, a, a, b);
    nmod_poly_swap(a, b);
    for (slong j = 0; j < 2; j++) {
        nmod_poly_struct *top = nmod_poly_mat_entry(steps, 0, j);
        nmod_poly_mul(product, quotient, nmod_poly_mat_entry(steps, 1, j));
        nmod_poly_sub(top, top, product);
        nmod_poly_swap(top, nmod_poly_mat_entry(steps, 1, j));
    }
    fill_profile(e, 2 * e->complexity + nmod_poly_degree(quotient) - 1);
    e->complexity += nmod_poly_degree(quotient);
    nmod_poly_clear(quotient);
    nmod_poly_clear(product);
}

static void apply(nmod_poly_mat_t pair, const nmod_poly_mat_t steps)
{
    nmod_poly_mat_mul(pair, steps, pair);
}

/* The steps whose quotients have degree `budget` in all; the top 2 budget + 1 terms fix them. */
static void half_gcd(nmod_poly_mat_t steps, const nmod_poly_mat_t whole, slong budget, euclid *e)
{
    enum { DIRECT = 32 };
    nmod_poly_mat_t pair, later;
    nmod_poly_mat_init(pair, 2, 1, nmod_poly_mat_modulus(whole));
    nmod_poly_mat_init(later, 2, 2, nmod_poly_mat_modulus(whole));
    nmod_poly_struct *a = nmod_poly_mat_entry(pair, 0, 0), *b = nmod_poly_mat_entry(pair, 1, 0);
    const slong cut = nmod_poly_degree(nmod_poly_mat_entry(whole, 0, 0)) - 2 * budget;
    nmod_poly_shift_right(a, nmod_poly_mat_entry(whole, 0, 0), FLINT_MAX(cut, 0));
    nmod_poly_shift_right(b, nmod_poly_mat_entry(whole, 1, 0), FLINT_MAX(cut, 0));
    const slong lowest = FLINT_MAX(nmod_poly_degree(a) - budget, 0);
    nmod_poly_mat_one(steps);
    if (budget > DIRECT && e->status == PERRON_OK) {
        half_gcd(steps, pair, budget / 2, e);
        apply(pair, steps);
        a = nmod_poly_mat_entry(pair, 0, 0);
        b = nmod_poly_mat_entry(pair, 1, 0);
    }
    if (e->status == PERRON_OK)
        e->status = context_report(e->context, "complexity", (double)e->filled / (double)e->length);
    while (nmod_poly_degree(b) >= lowest && e->status == PERRON_OK) {
        divide_once(steps, a, b, e);
        if (budget > DIRECT) {
            half_gcd(later, pair, nmod_poly_degree(a) - lowest, e);
            apply(steps, later);
            break;
        }
    }
    nmod_poly_mat_clear(pair);
    nmod_poly_mat_clear(later);
}

static void take_recurrence(uint64_t *recurrence, nmod_poly_t denominator)
{
    const slong order = nmod_poly_degree(denominator);
    nmod_poly_make_monic(denominator, denominator);
    nmod_poly_neg(denominator, denominator);
    for (slong k = 0; k < order; k++)
        recurrence[k] = nmod_poly_get_coeff_ui(denominator, order - 1 - k);
}

perron_status perron_complexity(size_t *profile, uint64_t *recurrence, const uint64_t *symbols,
                                size_t length, uint64_t modulus, perron_context *context)
{
    TRY(field_check_prime(modulus, context));
    if (length < 1 || length > PERRON_MAX_SEQUENCE_LENGTH)
        return FAIL(context, length ? PERRON_LIMIT : PERRON_BAD_INPUT,
                    "a sequence has from 1 to %d symbols", PERRON_MAX_SEQUENCE_LENGTH);
    for (size_t k = 0; k < length; k++)
        if (symbols[k] >= modulus)
            return FAIL(context, PERRON_BAD_INPUT, "symbol %zu is not below the modulus", k + 1);
    euclid e = {.length = (slong)length, .context = context};
    e.profile = profile;
    nmod_poly_mat_t pair, steps;
    nmod_poly_mat_init(pair, 2, 1, modulus);
    nmod_poly_mat_init(steps, 2, 2, modulus);
    nmod_poly_set_coeff_ui(nmod_poly_mat_entry(pair, 0, 0), e.length, 1);
    for (slong k = 0; k < e.length; k++)
        nmod_poly_set_coeff_ui(nmod_poly_mat_entry(pair, 1, 0), e.length - 1 - k, symbols[k]);
    half_gcd(steps, pair, e.length / 2, &e);
    if (e.status == PERRON_OK) {
        apply(pair, steps);
        nmod_poly_struct *remainder = nmod_poly_mat_entry(pair, 1, 0);
        if (nmod_poly_degree(remainder) >= e.complexity)
            divide_once(steps, nmod_poly_mat_entry(pair, 0, 0), remainder, &e);
        fill_profile(&e, e.length);
        take_recurrence(recurrence, nmod_poly_mat_entry(steps, 1, 1));
    }
    nmod_poly_mat_clear(pair);
    nmod_poly_mat_clear(steps);
    return e.status;
}
