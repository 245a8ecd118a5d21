/*
 * The polynomial Pell equation. sqrt(D) is periodic exactly when the divisor at infinity of
 * y^2 = D has finite order. Modulo an odd prime of good reduction torsion keeps its order, so two
 * primes that give different orders prove that there is none.
 */
#include "perron/pell.h"

#include "apps/surd.h"
#include "real/polynomial.h"

enum { PRIMES_TRIED = 6, TERMS_SHOWN = 5 };

typedef struct owned_curve {
    perron_curve shown;
    perron_polynomial *terms;
    perron_polynomial norm;
} owned_curve;

/* D without its square factors, made monic. A solution for D is one for this. */
static void squarefree_part(fmpq_poly_t part, const fmpq_poly_t d)
{
    fmpz_poly_t product;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(product);
    fmpz_poly_factor_init(factors);
    fmpq_poly_get_numerator(product, d);
    fmpz_poly_factor_squarefree(factors, product);
    fmpz_poly_one(product);
    for (slong k = 0; k < factors->num; k++)
        if (factors->exp[k] % 2)
            fmpz_poly_mul(product, product, factors->p + k);
    fmpq_poly_set_fmpz_poly(part, product);
    fmpq_poly_make_monic(part, part);
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(product);
}

/* Sets *order to that modulo the prime: 0 if the prime is bad, and -1 if it is above `most`. */
static perron_status order_modulo(slong *order, const fmpq_poly_t monic, ulong prime, slong most,
                                  perron_context *context)
{
    surd s;
    perron_status status = PERRON_OK;
    *order = 0;
    if (surd_init(&s, monic, prime, NULL) == PERRON_OK && nmod_poly_is_squarefree(s.d.modular)) {
        status = surd_run(&s, most, context);
        *order = surd_is_solved(&s) && s.degree <= most ? s.degree : -1;
    }
    surd_clear(&s);
    return status;
}

/* Sets *order to the only order that the divisor can have, or to -1 if that is past the limit. */
static perron_status compare_primes(slong *order, const fmpq_poly_t monic, perron_context *context)
{
    ulong prime = 2, first = 0;
    *order = PERRON_MAX_TORSION_ORDER;
    for (int good = 0; good<PRIMES_TRIED && * order> 0;) {
        slong found = 0;
        prime = n_nextprime(prime, 1);
        TRY(order_modulo(&found, monic, prime, *order, context));
        if (found == 0)
            continue;
        if (good++ == 0) {
            first = prime;
            *order = found;
        } else if (found != *order) {
            return FAIL(
                context, PERRON_NO_ANSWER,
                "sqrt(D) is not periodic: the divisor at infinity has order %ld modulo %lu, "
                "but not modulo %lu",
                (long)*order, (unsigned long)first, (unsigned long)prime);
        }
    }
    return PERRON_OK;
}

static perron_status solve_over_rationals(surd *s, perron_context *context)
{
    fmpq_poly_t part;
    fmpq_poly_init(part);
    squarefree_part(part, s->d.rational);
    const bool is_squarefree = fmpq_poly_degree(part) == poly_degree(&s->d);
    slong order = 0;
    const perron_status status = compare_primes(&order, part, context);
    fmpq_poly_clear(part);
    TRY(status);
    if (order > 0)
        TRY(surd_run(s, is_squarefree ? order : PERRON_MAX_TORSION_ORDER, context));
    if (surd_is_solved(s))
        return PERRON_OK;
    if (is_squarefree && order > 0 && s->degree >= order)
        return FAIL(context, PERRON_NO_ANSWER,
                    "sqrt(D) is not periodic: modulo good primes the order is %ld, but not over Q",
                    (long)order);
    return FAIL(context, PERRON_UNDECIDED, "undecided: %s",
                order < 0       ? "the order, if finite, is past the limit"
                : is_squarefree ? "the coefficients grew too large before a period was seen"
                                : "no period was seen, and D has a square factor, so that "
                                  "reduction modulo primes does not settle it");
}

static perron_status solve_over_prime_field(surd *s, perron_context *context)
{
    TRY(surd_run(s, PERRON_MAX_TORSION_ORDER, context));
    if (!surd_is_solved(s))
        return FAIL(context, PERRON_LIMIT,
                    "sqrt(D) is periodic, as over every finite field, but the order is past the "
                    "limit of %d",
                    PERRON_MAX_TORSION_ORDER);
    return PERRON_OK;
}

static perron_polynomial publish(const poly *f)
{
    const slong length = poly_degree(f) + 1;
    mpq_ptr coefficients = flint_malloc((size_t)(length + 1) * sizeof *coefficients);
    fmpq_t c;
    fmpq_init(c);
    for (slong k = 0; k < length; k++) {
        poly_coefficient(c, f, k);
        mpq_init(coefficients + k);
        fmpq_get_mpq(coefficients + k, c);
    }
    fmpq_clear(c);
    return (perron_polynomial){(size_t)length, coefficients};
}

static void retract(perron_polynomial f)
{
    for (size_t k = 0; k < f.length; k++)
        mpq_clear((mpq_ptr)f.coefficients + k);
    flint_free((mpq_ptr)f.coefficients);
}

static void publish_solution(owned_curve *c, surd *s)
{
    poly p, q;
    surd_convergent(&p, &q, s);
    c->shown.order = (uint64_t)s->degree;
    c->shown.p = publish(&p);
    c->shown.q = publish(&q);
    poly_multiply(&p, &p, &p);
    poly_multiply(&q, &q, &q);
    poly_multiply(&q, &q, &s->d);
    poly_subtract(&p, &p, &q);
    c->norm = publish(&p);
    c->shown.norm = c->norm.coefficients;
    /* If the last q is a constant other than 1, the terms repeat only the second time round. */
    poly one = poly_constant(p.modulus, 1);
    poly_subtract(&q, &s->q, &one);
    c->shown.period = (uint64_t)s->count * (poly_degree(&q) < 0 ? 1 : 2);
    poly_clear(&one);
    poly_clear(&p);
    poly_clear(&q);
}

static perron_curve *summarise(surd *s, bool is_solved)
{
    owned_curve *c = flint_calloc(1, sizeof *c);
    if (is_solved)
        publish_solution(c, s);
    const slong wanted = is_solved ? (slong)c->shown.period + 1 : TERMS_SHOWN;
    while (s->count < wanted && (is_solved || !surd_is_unwieldy(s)))
        surd_step(s);
    c->shown.term_count = (size_t)FLINT_MIN(wanted, s->count);
    c->shown.terms = c->terms = flint_malloc((size_t)wanted * sizeof *c->terms);
    for (size_t k = 0; k < c->shown.term_count; k++)
        c->terms[k] = publish(s->terms + k);
    return &c->shown;
}

perron_status perron_pell_polynomial(perron_curve **curve, const char *d, uint64_t modulus,
                                     perron_context *context)
{
    *curve = NULL;
    if (modulus)
        TRY(field_check_prime(modulus, context));
    if (modulus == 2)
        return FAIL(
            context, PERRON_BAD_INPUT,
            "the modulus must be odd: in characteristic 2, y^2 = D is no hyperelliptic curve");
    fmpq_poly_t radicand;
    fmpq_poly_init(radicand);
    perron_status status = polynomial_parse(radicand, d, context);
    if (status == PERRON_OK) {
        surd s;
        status = surd_init(&s, radicand, modulus, context);
        if (status == PERRON_OK)
            status = (modulus ? solve_over_prime_field : solve_over_rationals)(&s, context);
        if (status == PERRON_OK || status == PERRON_NO_ANSWER || status == PERRON_UNDECIDED)
            *curve = summarise(&s, status == PERRON_OK);
        surd_clear(&s);
    }
    fmpq_poly_clear(radicand);
    return status;
}

void perron_curve_free(perron_curve *curve)
{
    owned_curve *c = (owned_curve *)curve;
    if (!c)
        return;
    for (size_t k = 0; k < c->shown.term_count; k++)
        retract(c->terms[k]);
    retract(c->shown.p);
    retract(c->shown.q);
    retract(c->norm);
    flint_free(c->terms);
    flint_free(c);
}
