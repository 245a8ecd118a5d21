/* LLL in doubles. It proposes a unimodular matrix; nothing that is printed rests on its quality. */
#ifndef LATTICE_FLOAT_LLL_H
#define LATTICE_FLOAT_LLL_H

#include <stdbool.h>

#include "core/flint.h"

/* Square matrices by rows, with `size` entries a row. */
typedef struct float_basis {
    slong size;
    double *vectors;   /* filled by the caller */
    double *lower;     /* the same vectors in Gram-Schmidt coordinates: lower triangular */
    double *transform; /* integers */
} float_basis;

void float_basis_init(float_basis *basis, slong size);
void float_basis_clear(float_basis *basis);

/* Cholesky factor of the first `rows` vectors' Gram matrix. False if they seem dependent. */
bool float_basis_factor(float_basis *basis, slong rows);

typedef enum float_outcome {
    FLOAT_UNCHANGED,
    FLOAT_REDUCED,
    FLOAT_AGAIN /* the transform is valid, but has used up the accuracy: reload and repeat */
} float_outcome;

/* Reduces the first `rows` vectors, and leaves the row operations in `transform`. */
float_outcome float_basis_reduce(float_basis *basis, slong rows, double delta);

/* Replaces the first `rows` rows of `exact` by the transform times them. */
void float_basis_apply(const float_basis *basis, slong rows, fmpz_mat_t exact);

#endif
