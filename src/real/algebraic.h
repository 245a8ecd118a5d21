/* Minimal polynomials by exact arithmetic. */
#ifndef REAL_ALGEBRAIC_H
#define REAL_ALGEBRAIC_H

#include "real/expr.h"

/* Returns false unless x is algebraic as written, and small enough in degree and height. */
bool algebraic_minpoly(fmpz_poly_t minimal, const expr *x);

#endif
