/* Polynomials and linear combinations, written for people. */
#ifndef CLI_OUTPUT_FORMULA_H
#define CLI_OUTPUT_FORMULA_H

#include "output/value.h"

/* x^3 - 3x - 1, from its coefficients with the constant first. */
value value_polynomial(mpz_srcptr coefficients, size_t count);

value value_rational_polynomial(mpq_srcptr coefficients, size_t count);

/* 2 x1 - x2; with `has_constant`, the first coefficient stands alone. `ending` follows. */
value value_combination(mpz_srcptr coefficients, size_t count, bool has_constant,
                        const char *ending);

#endif
