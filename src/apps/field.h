/* Polynomials over Q or a prime field, behind one set of operations. */
#ifndef APPS_FIELD_H
#define APPS_FIELD_H

#include "core/context.h"
#include "core/flint.h"

/* Modulus 0 stands for Q. The operands of one operation share their modulus. */
typedef struct poly {
    ulong modulus;
    union {
        fmpq_poly_t rational;
        nmod_poly_t modular;
    };
} poly;

perron_status field_check_prime(uint64_t modulus, perron_context *context);

poly poly_constant(ulong modulus, ulong value);
/* The modulus must not divide a denominator. */
poly poly_reduce(ulong modulus, const fmpq_poly_t f);
void poly_clear(poly *f);

slong poly_degree(const poly *f);
/* The size of its largest coefficient over Q; 0 over a prime field, where none grows. */
slong poly_bits(const poly *f);
void poly_coefficient(fmpq_t c, const poly *f, slong power);

void poly_add(poly *sum, const poly *f, const poly *g);
void poly_subtract(poly *difference, const poly *f, const poly *g);
void poly_multiply(poly *product, const poly *f, const poly *g);
/* Drops the remainder. */
void poly_divide(poly *quotient, const poly *f, const poly *g);
/* Sets `lead` to the constant that is the leading coefficient. */
void poly_lead(poly *lead, const poly *f);
/* The polynomial part of sqrt(f), for an even degree. False if the lead is no square. */
bool poly_sqrt(poly *root, const poly *f);

#endif
