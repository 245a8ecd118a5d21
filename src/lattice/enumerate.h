/* All the lattice points of a symmetric convex body, found in doubles with none missed. */
#ifndef LATTICE_ENUMERATE_H
#define LATTICE_ENUMERATE_H

#include "perron/approx.h"

#include "lattice/float_lll.h"

/* A reported coordinate is within this of the true one. */
#define ENUMERATION_TOLERANCE 0x1p-20

/* |x_j| <= 1 in the cube's columns, and norm <= sqrt(their number) over the ball's columns. */
typedef struct enumeration {
    const bool *in_ball;
    perron_norm norm;
    void (*visit)(void *user, const double *point, const double *coefficients);
    bool (*may_continue)(void *user, double nodes); /* asked every thousand nodes or so */
    void *user;
} enumeration;

/*
 * Visits one of +-x for every nonzero x in the body, and some points just outside it. The entries
 * of the basis may each be off by a relative 2^-51. Returns false, with the visits incomplete, if
 * it was told to stop or if the basis is too skew for the bound on rounding.
 */
bool enumerate(float_basis *basis, const enumeration *job);

#endif
