/* A basis of the lattice of all (q, q alpha - p), kept reduced while the box around 0 changes. */
#ifndef LATTICE_BASIS_H
#define LATTICE_BASIS_H

#include "lattice/float_lll.h"
#include "lattice/target.h"

typedef struct lattice {
    target *target;
    slong size; /* dim + 1 */
    /* Rows (q, q low[i] - p[i] 2^precision): exact, for the target's fixed point as copied here. */
    fmpz_mat_t rows;
    fmpz *low;
    slong precision;
    mag_ptr unit;       /* the caller's length of 1 in each column: q, then the residuals */
    float_basis floats; /* the rows in those units */
    slong *exponents;   /* of each row's largest entry, in those units */
} lattice;

void lattice_init(lattice *l, target *t);
void lattice_clear(lattice *l);

/*
 * Reduces the basis for the present units and leaves it in `floats`. There a row longer than
 * 2^40 is shortened by a power of 2, which only adds points to the lattice.
 */
void lattice_reduce(lattice *l);

/* Replaces `basis` by U times it, for a U that makes `image` LLL-reduced. `image` changes too. */
void lattice_reduce_exactly(fmpz_mat_t basis, fmpz_mat_t image);

#endif
