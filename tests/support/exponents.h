/* Lyapunov runs for tests. */
#ifndef TESTS_EXPONENTS_H
#define TESTS_EXPONENTS_H

#include "support/support.h"

enum { MAX_EXPONENTS = 16 };

typedef struct spectrum {
    double lambda[MAX_EXPONENTS], error[MAX_EXPONENTS];
    double eta, eta_error;
    uint64_t steps;
} spectrum;

typedef struct trial {
    const char *rule; /* for rule_named */
    size_t dim, count;
    uint64_t steps, seed;
    double standard_error;
    int threads;
    bool portable;
    bool exact; /* run the exact rule instead of its kernel */
} trial;

/* A count of 0 stands for 2. */
spectrum measure(trial t);

/* Over many seeds, exponent `index` must lie within one and two errors as often as is normal. */
void assert_honest_error_bars(trial t, size_t index, double truth, int seeds);

#endif
