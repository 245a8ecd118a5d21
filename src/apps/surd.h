/* The continued fraction of the square root of a polynomial. */
#ifndef APPS_SURD_H
#define APPS_SURD_H

#include "apps/field.h"

/* The next complete quotient is (p + sqrt(d)) / q. */
typedef struct surd {
    poly d, root, p, q, scratch;
    poly *terms;
    slong count, capacity;
    slong degree; /* of the numerator of the last convergent */
    slong work;   /* about how many bits the steps have made */
} surd;

/* Needs surd_clear also after a failure, which says why d has no such expansion. */
perron_status surd_init(surd *s, const fmpq_poly_t d, ulong modulus, perron_context *context);
void surd_clear(surd *s);

void surd_step(surd *s);
/* Whether the last convergent solves Pell's equation, up to a constant. */
bool surd_is_solved(const surd *s);
/* Whether the coefficients have grown too large to go on in reasonable time. */
bool surd_is_unwieldy(const surd *s);
/* Goes on until it is solved or unwieldy, or the degree reaches `degree`. */
perron_status surd_run(surd *s, slong degree, perron_context *context);
/* The last convergent, with p monic. The caller clears both. */
void surd_convergent(poly *p, poly *q, const surd *s);

#endif
