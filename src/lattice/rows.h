/* Turns fractions into the public rows of every approximation method. */
#ifndef LATTICE_ROWS_H
#define LATTICE_ROWS_H

#include "lattice/target.h"

typedef struct row_writer {
    target *target;
    const perron_approx_options *options;
    perron_approximation_fn deliver;
    void *user;
    perron_context *context;
    mpz_ptr integers;  /* q, p and the determinant */
    fmpz_mat_t recent; /* the last rows, for determinants */
    slong count;
    uint64_t steps; /* the method's own measure of its work */
    /* Of the last row. */
    arb_t error;
    bool is_exact;
} row_writer;

void rows_init(row_writer *rows, target *t, const perron_approx_options *options,
               perron_approximation_fn deliver, void *user, perron_context *context);
void rows_clear(row_writer *rows);

/* Measures the fraction (q, p1..pd), with q > 0, and hands it to the callback. */
perron_status rows_write(row_writer *rows, const fmpz *fraction);

#endif
