#include "apps/surd.h"

#include "core/array.h"

enum { UNWIELDY_BITS = 1 << 22 };

perron_status surd_init(surd *s, const fmpq_poly_t d, ulong modulus, perron_context *context)
{
    const bool reduces = !modulus || fmpz_fdiv_ui(fmpq_poly_denref(d), modulus) != 0;
    *s = (surd){.d = reduces ? poly_reduce(modulus, d) : poly_constant(modulus, 0),
                .root = poly_constant(modulus, 0),
                .p = poly_constant(modulus, 0),
                .q = poly_constant(modulus, 1),
                .scratch = poly_constant(modulus, 0)};
    const char *where = modulus ? " modulo this prime" : "";
    const slong degree = poly_degree(&s->d);
    if (!reduces)
        return FAIL(context, PERRON_BAD_INPUT, "the modulus divides a denominator of D");
    if (degree < 1)
        return FAIL(context, PERRON_BAD_INPUT, "D is constant%s", where);
    if (degree % 2)
        return FAIL(context, PERRON_BAD_INPUT, "D has the odd degree %ld%s, but needs an even one",
                    (long)degree, where);
    if (!poly_sqrt(&s->root, &s->d))
        return FAIL(
            context, PERRON_BAD_INPUT,
            "the leading coefficient of D is not a square%s, so sqrt(D) is no series in 1/x",
            where);
    poly_multiply(&s->scratch, &s->root, &s->root);
    poly_subtract(&s->scratch, &s->scratch, &s->d);
    if (poly_degree(&s->scratch) < 0)
        return FAIL(context, PERRON_BAD_INPUT, "D is a square%s", where);
    return PERRON_OK;
}

void surd_clear(surd *s)
{
    poly_clear(&s->d);
    poly_clear(&s->root);
    poly_clear(&s->p);
    poly_clear(&s->q);
    poly_clear(&s->scratch);
    for (slong k = 0; k < s->count; k++)
        poly_clear(s->terms + k);
    flint_free(s->terms);
}

void surd_step(surd *s)
{
    s->terms = array_reserve(s->terms, &s->capacity, s->count + 1, sizeof *s->terms);
    poly *term = s->terms + s->count++;
    *term = poly_constant(s->d.modulus, 0);
    poly_add(&s->scratch, &s->p, &s->root);
    poly_divide(term, &s->scratch, &s->q);
    poly_multiply(&s->scratch, term, &s->q);
    poly_subtract(&s->p, &s->scratch, &s->p);
    poly_multiply(&s->scratch, &s->p, &s->p);
    poly_subtract(&s->scratch, &s->d, &s->scratch);
    poly_divide(&s->q, &s->scratch, &s->q);
    s->degree += poly_degree(term);
    s->work += poly_bits(&s->q) * poly_degree(&s->d);
}

bool surd_is_solved(const surd *s)
{
    return s->count > 0 && poly_degree(&s->q) == 0;
}

bool surd_is_unwieldy(const surd *s)
{
    return s->work > UNWIELDY_BITS;
}

perron_status surd_run(surd *s, slong degree, perron_context *context)
{
    while (!surd_is_solved(s) && !surd_is_unwieldy(s) && s->degree < degree) {
        surd_step(s);
        TRY(context_report(context, "period", -1));
    }
    return PERRON_OK;
}

/* The product of the matrices (term 1; 1 0), by rows. */
static void multiply_terms(poly product[4], const poly *terms, slong count)
{
    for (int k = 0; k < 4; k++)
        product[k] = poly_constant(terms->modulus, count == 1 && (k == 1 || k == 2));
    if (count == 1) {
        poly_add(product, product, terms);
        return;
    }
    poly early[4], late[4], part = poly_constant(terms->modulus, 0);
    multiply_terms(early, terms, count / 2);
    multiply_terms(late, terms + count / 2, count - count / 2);
    for (int k = 0; k < 4; k++) {
        poly_multiply(product + k, early + (k & 2), late + (k & 1));
        poly_multiply(&part, early + (k | 1), late + (k | 2));
        poly_add(product + k, product + k, &part);
    }
    for (int k = 0; k < 4; k++) {
        poly_clear(early + k);
        poly_clear(late + k);
    }
    poly_clear(&part);
}

void surd_convergent(poly *p, poly *q, const surd *s)
{
    poly product[4];
    multiply_terms(product, s->terms, s->count);
    *p = product[0];
    *q = product[2];
    poly_lead(product + 1, p);
    poly_divide(p, p, product + 1);
    poly_divide(q, q, product + 1);
    poly_clear(product + 1);
    poly_clear(product + 3);
}
