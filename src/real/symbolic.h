/* Identities among logarithms, radicals and the like, proved by Calcium. */
#ifndef REAL_SYMBOLIC_H
#define REAL_SYMBOLIC_H

#include "real/expr.h"

/* True only with a proof. *calcium starts as NULL and caches fields between calls. */
bool symbolic_is_zero(ca_ctx_struct **calcium, const expr *x);
void symbolic_free(ca_ctx_struct *calcium);

#endif
