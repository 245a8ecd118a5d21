/*
 * If e d = 1 + k phi(n) / g, with g = 1 or the gcd of p - 1 and q - 1, then for a small d the
 * fraction k / (d g) is a convergent of e / n. It gives phi(n), and that gives p and q.
 */
#include "perron/wiener.h"

#include "core/context.h"
#include "core/flint.h"

typedef struct key {
    fmpz n, e, d, p, q;
} key;

/* p and q are the roots of z^2 - (n + 1 - phi) z + n. */
static bool factor_with(key *k, const fmpz_t phi)
{
    fmpz_sub(&k->q, &k->n, phi);
    fmpz_add_ui(&k->q, &k->q, 1);
    fmpz_mul(&k->p, &k->q, &k->q);
    fmpz_submul_ui(&k->p, &k->n, 4);
    if (!fmpz_is_square(&k->p))
        return false;
    fmpz_sqrt(&k->p, &k->p);
    fmpz_sub(&k->p, &k->q, &k->p);
    fmpz_fdiv_q_2exp(&k->p, &k->p, 1);
    fmpz_sub(&k->q, &k->q, &k->p);
    return fmpz_cmp_ui(&k->p, 1) > 0;
}

static bool is_private_exponent(const key *k)
{
    fmpz *scratch = _fmpz_vec_init(3);
    fmpz *excess = scratch, *below_p = scratch + 1, *below_q = scratch + 2;
    fmpz_mul(excess, &k->e, &k->d);
    fmpz_sub_ui(excess, excess, 1);
    fmpz_sub_ui(below_p, &k->p, 1);
    fmpz_sub_ui(below_q, &k->q, 1);
    const bool holds = fmpz_divisible(excess, below_p) && fmpz_divisible(excess, below_q) &&
                       !fmpz_equal(&k->p, &k->q) && fmpz_is_probabprime(&k->p) &&
                       fmpz_is_probabprime(&k->q);
    _fmpz_vec_clear(scratch, 3);
    return holds;
}

/* e * denominator = numerator * phi + g, where 1 <= g <= numerator. */
static bool try_convergent(key *k, const fmpz_t numerator, const fmpz_t denominator)
{
    if (fmpz_is_zero(numerator))
        return false;
    fmpz_t phi, g;
    fmpz_init(phi);
    fmpz_init(g);
    fmpz_mul(&k->d, &k->e, denominator);
    fmpz_sub_ui(&k->d, &k->d, 1);
    fmpz_fdiv_qr(phi, g, &k->d, numerator);
    fmpz_add_ui(g, g, 1);
    fmpz_fdiv_q(&k->d, denominator, g);
    const bool works =
        fmpz_divisible(denominator, g) && factor_with(k, phi) && is_private_exponent(k);
    fmpz_clear(phi);
    fmpz_clear(g);
    return works;
}

static perron_status search(key *k, perron_context *context)
{
    fmpq_t ratio, rest;
    fmpq_init(ratio);
    fmpq_init(rest);
    fmpq_set_fmpz_frac(ratio, &k->e, &k->n);
    const slong room = fmpq_cfrac_bound(ratio);
    fmpz *terms = _fmpz_vec_init(room + 4);
    fmpz *top = terms + room, *bottom = top + 2; /* the last two of each, the older first */
    const slong count = fmpq_get_cfrac(terms, rest, ratio, room);
    fmpz_one(top + 1);
    fmpz_one(bottom);
    perron_status status = PERRON_NO_ANSWER;
    for (slong i = 0; i < count && status == PERRON_NO_ANSWER; i++) {
        for (fmpz *pair = top; pair <= bottom; pair += 2) {
            fmpz_addmul(pair, pair + 1, terms + i);
            fmpz_swap(pair, pair + 1);
        }
        if (try_convergent(k, top + 1, bottom + 1))
            status = PERRON_OK;
        else if (context_report(context, "convergents", (double)i / (double)count) != PERRON_OK)
            status = PERRON_CANCELLED;
    }
    _fmpz_vec_clear(terms, room + 4);
    fmpq_clear(ratio);
    fmpq_clear(rest);
    if (status == PERRON_NO_ANSWER)
        return FAIL(context, status,
                    "the key is not weak in this way: none of the %ld convergents of E/N gives d",
                    (long)count);
    return status;
}

perron_status perron_wiener(mpz_ptr d, mpz_ptr p, mpz_ptr q, mpz_srcptr n, mpz_srcptr e,
                            perron_context *context)
{
    if (mpz_cmp_ui(n, 6) < 0)
        return FAIL(context, PERRON_BAD_INPUT, "N is a product of two primes, so at least 6");
    if (mpz_cmp_ui(e, 2) < 0)
        return FAIL(context, PERRON_BAD_INPUT, "E must be at least 2");
    if (mpz_sizeinbase(n, 2) > PERRON_MAX_KEY_BITS || mpz_sizeinbase(e, 2) > PERRON_MAX_KEY_BITS)
        return FAIL(context, PERRON_LIMIT, "the key is past the limit of %d bits",
                    PERRON_MAX_KEY_BITS);
    key k = {0};
    fmpz_set_mpz(&k.n, n);
    fmpz_set_mpz(&k.e, e);
    const perron_status status = search(&k, context);
    if (status == PERRON_OK) {
        fmpz_get_mpz(d, &k.d);
        fmpz_get_mpz(p, &k.p);
        fmpz_get_mpz(q, &k.q);
    }
    fmpz_clear(&k.n);
    fmpz_clear(&k.e);
    fmpz_clear(&k.d);
    fmpz_clear(&k.p);
    fmpz_clear(&k.q);
    return status;
}
