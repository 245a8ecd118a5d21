#include "real/algebraic.h"

/* Resultants this large factor in seconds. */
enum { MAX_RESULTANT_DEGREE = 400, MAX_RESULTANT_BITS = 1 << 24 };

static bool is_affordable(double degree, double height)
{
    return degree <= MAX_RESULTANT_DEGREE && degree * degree * height <= MAX_RESULTANT_BITS;
}

static bool convert(qqbar_t value, const expr *x)
{
    if (expr_is_rational(x))
        qqbar_set_fmpq(value, x->rational);
    else if (x->kind == EXPR_ALGEBRAIC)
        qqbar_set(value, x->algebraic);
    if (!x->left)
        return true;
    qqbar_t right;
    qqbar_init(right);
    bool is_done = convert(value, x->left) && (!x->right || convert(right, x->right));
    const double factor =
        x->right ? (double)qqbar_degree(right) : fmpz_get_d(fmpq_denref(x->rational));
    is_done = is_done && is_affordable((double)qqbar_degree(value) * factor, x->height);
    if (is_done && x->kind == EXPR_ADD)
        qqbar_add(value, value, right);
    else if (is_done && x->kind == EXPR_MUL)
        qqbar_mul(value, value, right);
    else if (is_done)
        qqbar_pow_fmpq(value, value, x->rational);
    qqbar_clear(right);
    return is_done;
}

bool algebraic_minpoly(fmpz_poly_t minimal, const expr *x)
{
    qqbar_t value;
    qqbar_init(value);
    const bool is_done = expr_is_algebraic(x) && convert(value, x);
    if (is_done)
        fmpz_poly_set(minimal, QQBAR_POLY(value));
    qqbar_clear(value);
    return is_done;
}
