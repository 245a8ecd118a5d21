#include "core/decimal.h"

#include <math.h>
#include <string.h>

slong decimal_accuracy(int digits)
{
    return (slong)digits * 10 / 3 + 68;
}

static double float_log(const arf_t x)
{
    if (arf_is_zero(x))
        return -INFINITY;
    const slong exponent = arf_abs_bound_lt_2exp_si(x);
    arf_t scaled;
    arf_init(scaled);
    arf_mul_2exp_si(scaled, x, -exponent);
    const double mantissa = fabs(arf_get_d(scaled, ARF_RND_NEAR));
    arf_clear(scaled);
    return log(mantissa) + (double)exponent * M_LN2;
}

double ball_log(const arb_t x)
{
    return float_log(arb_midref(x));
}

/* Rounds x * 10^shift to an integer. */
static bool round_scaled(fmpz_t rounded, const arb_t x, slong shift, decimal_rounding rounding,
                         slong precision)
{
    arb_t scaled;
    arf_t bound;
    arb_init(scaled);
    arf_init(bound);
    arb_ui_pow_ui(scaled, 10, (ulong)FLINT_ABS(shift), precision);
    if (shift >= 0)
        arb_mul(scaled, x, scaled, precision);
    else
        arb_div(scaled, x, scaled, precision);

    bool decided = true;
    if (rounding == DECIMAL_UP) {
        arb_get_ubound_arf(bound, scaled, precision);
        arf_get_fmpz(rounded, bound, ARF_RND_CEIL);
    } else if (rounding == DECIMAL_DOWN) {
        arb_get_lbound_arf(bound, scaled, precision);
        arf_get_fmpz(rounded, bound, ARF_RND_FLOOR);
    } else {
        arf_get_fmpz(rounded, arb_midref(scaled), ARF_RND_NEAR);
        arb_sub_fmpz(scaled, scaled, rounded, precision);
        arb_get_abs_ubound_arf(bound, scaled, precision);
        decided = arf_cmp_2exp_si(bound, -1) <= 0 || mag_cmp_2exp_si(arb_radref(scaled), -61) <= 0;
    }
    arb_clear(scaled);
    arf_clear(bound);
    return decided;
}

/* Places the point in `figures`, whose first has the weight 10^exponent, as %g would. */
static void place_point(char *out, size_t size, const char *figures, slong exponent)
{
    const int count = (int)strlen(figures);
    if (exponent < -4 || exponent >= count)
        snprintf(out, size, "%c%s%se%+03ld", figures[0], count > 1 ? "." : "", figures + 1,
                 (long)exponent);
    else if (exponent < 0)
        snprintf(out, size, "0.%.*s%s", (int)(-exponent - 1), "000", figures);
    else
        snprintf(out, size, "%.*s%s%s", (int)exponent + 1, figures, exponent + 1 < count ? "." : "",
                 figures + exponent + 1);
}

static bool write_float(decimal *out, const arb_t x, int digits, decimal_rounding rounding)
{
    fmpz_t rounded;
    fmpz_init(rounded);
    /* The guess errs on the low side, and a result with a digit too many raises it. */
    slong exponent = (slong)floor(ball_log(x) / M_LN10 - 1e-6);
    char figures[DECIMAL_MAX_DIGITS + 8];
    bool decided = false;
    for (;; exponent++) {
        decided = round_scaled(rounded, x, digits - 1 - exponent, rounding,
                               decimal_accuracy(digits) + 32);
        fmpz_abs(rounded, rounded);
        if (strlen(fmpz_get_str(figures, 10, rounded)) <= (size_t)digits)
            break;
    }
    const size_t negative = arf_sgn(arb_midref(x)) < 0;
    out->text[0] = '-';
    place_point(out->text + negative, sizeof out->text - negative, figures,
                exponent - digits + (slong)strlen(figures));
    fmpz_clear(rounded);
    return decided;
}

bool decimal_set(decimal *out, const arb_t x, int digits, decimal_rounding rounding)
{
    arb_t target;
    arb_init(target);
    if (rounding == DECIMAL_UP)
        arb_get_ubound_arf(arb_midref(target), x, decimal_accuracy(digits));
    else if (rounding == DECIMAL_DOWN)
        arb_get_lbound_arf(arb_midref(target), x, decimal_accuracy(digits));
    else
        arb_set(target, x);

    bool written = arb_is_zero(target);
    if (written)
        memcpy(out->text, "0", 2);
    else if (arb_is_finite(target) && arb_rel_accuracy_bits(target) > 3 * (slong)digits)
        written = write_float(out, target, digits, rounding);
    arb_clear(target);
    return written;
}
