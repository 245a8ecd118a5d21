/* The complete list of best approximations. */
#ifndef LATTICE_BEST_H
#define LATTICE_BEST_H

#include "lattice/rows.h"

/* With `scan_only`, tries every q in turn and uses no lattice. */
perron_status best_approximations(row_writer *rows, const fmpz_t max_q, bool scan_only);

#endif
