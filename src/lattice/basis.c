#include "lattice/basis.h"

#include <math.h>

enum { LONGEST_EXPONENT = 40, FLOAT_RANGE = 20, FLOAT_PASSES = 6 };

static const double DELTA = 0.99;

void lattice_init(lattice *l, target *t)
{
    const slong n = t->dim + 1;
    *l = (lattice){.target = t,
                   .size = n,
                   .low = _fmpz_vec_init(t->dim),
                   .unit = _mag_vec_init(n),
                   .exponents = flint_calloc((size_t)n, sizeof(slong))};
    /* At precision 0, with low = 0, the identity is a basis; follow_target does the rest. */
    fmpz_mat_init(l->rows, n, n);
    fmpz_mat_one(l->rows);
    float_basis_init(&l->floats, n);
}

void lattice_clear(lattice *l)
{
    fmpz_mat_clear(l->rows);
    _fmpz_vec_clear(l->low, l->size - 1);
    _mag_vec_clear(l->unit, l->size);
    float_basis_clear(&l->floats);
    flint_free(l->exponents);
}

/* Rewrites the same integer vectors for the target's present fixed point. */
static void follow_target(lattice *l)
{
    const target *t = l->target;
    const ulong shift = (ulong)(t->precision - l->precision);
    for (slong j = 0; shift && j < t->dim; j++) {
        fmpz *change = l->low + j;
        fmpz_mul_2exp(change, change, shift);
        fmpz_sub(change, t->low + j, change);
        if (l->precision == 0) /* start from the fractional parts, however large alpha is */
            fmpz_fdiv_r_2exp(change, change, shift);
        for (slong i = 0; i < l->size; i++) {
            fmpz *row = matrix_row(l->rows, i);
            fmpz_mul_2exp(row + 1 + j, row + 1 + j, shift);
            fmpz_addmul(row + 1 + j, row, change);
        }
        fmpz_set(l->low + j, t->low + j);
    }
    l->precision = t->precision;
}

/* A column's unit is MAG_MAN / 2^MAG_BITS times 2 to this power, in the integers of `rows`. */
static slong unit_exponent(const lattice *l, slong column)
{
    return fmpz_get_si(MAG_EXPREF(l->unit + column)) + (column ? l->precision : 0);
}

/* Each entry has a relative error below 2^-51, or has underflowed beside its row's largest. */
static void load(lattice *l)
{
    const slong n = l->size;
    for (slong i = 0; i < n; i++) {
        const fmpz *row = matrix_row(l->rows, i);
        slong largest = WORD_MIN;
        for (slong j = 0; j < n; j++)
            if (!fmpz_is_zero(row + j))
                largest = FLINT_MAX(largest, (slong)fmpz_bits(row + j) - unit_exponent(l, j));
        l->exponents[i] = largest;
        const slong shown = FLINT_MAX(FLINT_MIN(largest, LONGEST_EXPONENT), -LONGEST_EXPONENT);
        for (slong j = 0; j < n; j++) {
            slong exponent = 0;
            const double mantissa = fmpz_get_d_2exp(&exponent, row + j);
            exponent += shown - largest - unit_exponent(l, j) + MAG_BITS;
            l->floats.vectors[i * n + j] =
                mantissa == 0 || exponent < -300
                    ? 0
                    : ldexp(mantissa / (double)MAG_MAN(l->unit + j), (int)exponent);
        }
    }
}

/* The leading rows that are alike enough in length for doubles to combine them. */
static slong comparable_rows(const lattice *l)
{
    slong least = l->exponents[0];
    slong most = least;
    for (slong i = 0; i < l->size; i++) {
        least = FLINT_MIN(least, l->exponents[i]);
        most = FLINT_MAX(most, l->exponents[i]);
        if (most - least > FLOAT_RANGE || most > LONGEST_EXPONENT || least < -LONGEST_EXPONENT)
            return i;
    }
    return l->size;
}

/* A relation among the alpha leaves very long rows. They can rest while they stay upright. */
static bool later_rows_can_rest(lattice *l, slong first)
{
    const slong n = l->size;
    if (first == n)
        return true;
    if (!float_basis_factor(&l->floats, n))
        return false;
    for (slong i = first; i < n; i++) {
        const int shown = (int)FLINT_MIN(l->exponents[i], LONGEST_EXPONENT);
        if (shown < 12 || l->floats.lower[i * n + i] < ldexp(1, shown - 5))
            return false;
    }
    return true;
}

static bool reduce_in_doubles(lattice *l)
{
    for (int pass = 0; pass < FLOAT_PASSES; pass++) {
        load(l);
        const slong rows = comparable_rows(l);
        const float_outcome outcome = float_basis_reduce(&l->floats, rows, DELTA);
        if (outcome != FLOAT_UNCHANGED)
            float_basis_apply(&l->floats, rows, l->rows);
        if (outcome == FLOAT_REDUCED)
            load(l);
        if (outcome != FLOAT_AGAIN)
            return later_rows_can_rest(l, rows);
    }
    return false;
}

void lattice_reduce_exactly(fmpz_mat_t basis, fmpz_mat_t image)
{
    const slong n = fmpz_mat_nrows(image);
    fmpz_mat_t transform, product;
    fmpz_mat_init(transform, n, n);
    fmpz_mat_init(product, n, fmpz_mat_ncols(basis));
    fmpz_mat_one(transform);
    fmpz_lll_t settings;
    fmpz_lll_context_init(settings, DELTA, 0.51, Z_BASIS, APPROX);
    if (n > 1)
        fmpz_lll_wrapper(image, transform, settings);
    fmpz_mat_mul(product, transform, basis);
    fmpz_mat_swap(product, basis);
    fmpz_mat_clear(transform);
    fmpz_mat_clear(product);
}

static void reduce_in_integers(lattice *l)
{
    const slong n = l->size;
    slong largest = WORD_MIN;
    for (slong j = 0; j < n; j++)
        largest = FLINT_MAX(largest, unit_exponent(l, j));
    fmpz_mat_t image;
    fmpz_mat_init(image, n, n);
    for (slong j = 0; j < n; j++) {
        const ulong inverse = (UWORD(1) << (MAG_BITS + 16)) / MAG_MAN(l->unit + j);
        for (slong i = 0; i < n; i++) {
            fmpz *entry = fmpz_mat_entry(image, i, j);
            fmpz_mul_ui(entry, fmpz_mat_entry(l->rows, i, j), inverse);
            fmpz_mul_2exp(entry, entry, (ulong)(largest - unit_exponent(l, j)));
        }
    }
    lattice_reduce_exactly(l->rows, image);
    fmpz_mat_clear(image);
    load(l);
}

void lattice_reduce(lattice *l)
{
    follow_target(l);
    if (!reduce_in_doubles(l))
        reduce_in_integers(l);
}
