/* The state of a Lyapunov run. */
#ifndef ERGODIC_LYAPUNOV_H
#define ERGODIC_LYAPUNOV_H

#include "ergodic/tally.h"

struct perron_lyapunov {
    orbit_plan plan;
    uint64_t batches; /* the sums hold exactly the batches before this one */
    fmpz *sums;
    perron_lyapunov_estimate estimate;
    double *values;
};

#endif
