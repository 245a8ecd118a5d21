/* Beukers' geodesic continued fraction. */
#ifndef LATTICE_GEODESIC_H
#define LATTICE_GEODESIC_H

#include "lattice/rows.h"

/* The first basis vector, each time that it changes to a larger q. */
perron_status geodesic_approximations(row_writer *rows, const fmpz_t max_q);

#endif
