/* Exact linear programming in a few variables. */
#ifndef CORE_SIMPLEX_H
#define CORE_SIMPLEX_H

#include <stdbool.h>

#include "core/flint.h"

/*
 * A row (a, b) of `constraints` says a.x + b <= 0, and all solutions have |x_j| < 2^bits. Sets
 * `vertex` to a solution that maximises objective.x, or returns false if there is none.
 */
bool simplex_maximise(fmpq *vertex, const fmpz_mat_t constraints, const fmpz *objective,
                      ulong bits);

#endif
