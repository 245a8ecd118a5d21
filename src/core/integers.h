/* Integers at the public boundary, where they are mpz_t, and in messages. */
#ifndef CORE_INTEGERS_H
#define CORE_INTEGERS_H

#include "core/flint.h"

mpz_ptr mpz_array_new(slong count);
void mpz_array_free(mpz_ptr array, slong count);
void mpz_array_set(mpz_ptr array, const fmpz *values, slong count);

/* log|x| for x != 0, as a double: for estimates, never for decisions. */
double integer_log(const fmpz_t x);

/* For messages: every digit of a short integer, else "about 1.23e+456". */
typedef struct brief {
    char text[48];
} brief;
brief integer_brief(const fmpz_t x);

#endif
