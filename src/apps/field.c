#include "apps/field.h"

#include "real/polynomial.h"

#define IN_EITHER_FIELD(operation, result, f, g)                                                   \
    ((result)->modulus ? nmod_poly_##operation((result)->modular, (f)->modular, (g)->modular)      \
                       : fmpq_poly_##operation((result)->rational, (f)->rational, (g)->rational))

perron_status field_check_prime(uint64_t modulus, perron_context *context)
{
    if (!n_is_prime(modulus))
        return FAIL(context, PERRON_BAD_INPUT, "the modulus %lu is not a prime",
                    (unsigned long)modulus);
    return PERRON_OK;
}

poly poly_constant(ulong modulus, ulong value)
{
    poly f = {.modulus = modulus};
    if (modulus) {
        nmod_poly_init(f.modular, modulus);
        nmod_poly_set_coeff_ui(f.modular, 0, value);
    } else {
        fmpq_poly_init(f.rational);
        fmpq_poly_set_ui(f.rational, value);
    }
    return f;
}

poly poly_reduce(ulong modulus, const fmpq_poly_t f)
{
    poly reduced = poly_constant(modulus, 0);
    if (modulus)
        fmpq_poly_get_nmod_poly(reduced.modular, f);
    else
        fmpq_poly_set(reduced.rational, f);
    return reduced;
}

void poly_clear(poly *f)
{
    if (f->modulus)
        nmod_poly_clear(f->modular);
    else
        fmpq_poly_clear(f->rational);
}

slong poly_degree(const poly *f)
{
    return f->modulus ? nmod_poly_degree(f->modular) : fmpq_poly_degree(f->rational);
}

slong poly_bits(const poly *f)
{
    return f->modulus ? 0 : polynomial_coefficient_bits(f->rational);
}

void poly_coefficient(fmpq_t c, const poly *f, slong power)
{
    if (f->modulus)
        fmpq_set_ui(c, nmod_poly_get_coeff_ui(f->modular, power), 1);
    else
        fmpq_poly_get_coeff_fmpq(c, f->rational, power);
}

void poly_add(poly *sum, const poly *f, const poly *g)
{
    IN_EITHER_FIELD(add, sum, f, g);
}

void poly_subtract(poly *difference, const poly *f, const poly *g)
{
    IN_EITHER_FIELD(sub, difference, f, g);
}

void poly_multiply(poly *product, const poly *f, const poly *g)
{
    IN_EITHER_FIELD(mul, product, f, g);
}

void poly_divide(poly *quotient, const poly *f, const poly *g)
{
    IN_EITHER_FIELD(div, quotient, f, g);
}

void poly_lead(poly *lead, const poly *f)
{
    if (f->modulus)
        nmod_poly_shift_right(lead->modular, f->modular, poly_degree(f));
    else
        fmpq_poly_shift_right(lead->rational, f->rational, poly_degree(f));
}

/* Read backwards, a monic polynomial is a power series in 1/x that starts with 1. */
static bool modular_sqrt(nmod_poly_t root, const nmod_poly_t f)
{
    const slong half = nmod_poly_degree(f) / 2;
    const ulong lead = n_sqrtmod(nmod_poly_get_coeff_ui(f, 2 * half), f->mod.n);
    nmod_poly_t series;
    nmod_poly_init(series, f->mod.n);
    nmod_poly_make_monic(series, f);
    nmod_poly_reverse(series, series, 2 * half + 1);
    nmod_poly_sqrt_series(root, series, half + 1);
    nmod_poly_reverse(root, root, half + 1);
    nmod_poly_scalar_mul_nmod(root, root, FLINT_MIN(lead, f->mod.n - lead));
    nmod_poly_clear(series);
    return lead != 0;
}

static bool rational_sqrt(fmpq_poly_t root, const fmpq_poly_t f)
{
    const slong half = fmpq_poly_degree(f) / 2;
    fmpq_t lead;
    fmpq_init(lead);
    fmpq_poly_get_coeff_fmpq(lead, f, 2 * half);
    const bool is_square = fmpz_is_square(fmpq_numref(lead)) && fmpz_is_square(fmpq_denref(lead));
    if (is_square) {
        fmpz_sqrt(fmpq_numref(lead), fmpq_numref(lead));
        fmpz_sqrt(fmpq_denref(lead), fmpq_denref(lead));
        fmpq_poly_make_monic(root, f);
        fmpq_poly_reverse(root, root, 2 * half + 1);
        fmpq_poly_sqrt_series(root, root, half + 1);
        fmpq_poly_reverse(root, root, half + 1);
        fmpq_poly_scalar_mul_fmpq(root, root, lead);
    }
    fmpq_clear(lead);
    return is_square;
}

bool poly_sqrt(poly *root, const poly *f)
{
    return f->modulus ? modular_sqrt(root->modular, f->modular)
                      : rational_sqrt(root->rational, f->rational);
}
