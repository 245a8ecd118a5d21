/* Balls as decimal text. */
#ifndef CORE_DECIMAL_H
#define CORE_DECIMAL_H

#include <stdbool.h>

#include "core/flint.h"

enum { DECIMAL_MAX_DIGITS = 100, DECIMAL_DEFAULT_DIGITS = 6 };

typedef struct decimal {
    char text[DECIMAL_MAX_DIGITS + 32];
} decimal;

typedef enum { DECIMAL_NEAREST, DECIMAL_UP, DECIMAL_DOWN } decimal_rounding;

/* The relative accuracy, in bits, at which decimal_set always succeeds. */
slong decimal_accuracy(int digits);

/*
 * Writes x with `digits` significant digits, as in 0.00123457 or 1.23457e-300. DECIMAL_UP and
 * DECIMAL_DOWN bound the whole finite ball. DECIMAL_NEAREST returns false if the ball is too wide
 * to round; a value within 2^-60 units of a tie may go either way.
 */
bool decimal_set(decimal *out, const arb_t x, int digits, decimal_rounding rounding);

/* log|x| of a ball's midpoint, -INFINITY at 0: for plots and estimates. */
double ball_log(const arb_t x);

#endif
