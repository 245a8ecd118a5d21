/* What a Lyapunov step is measured against: the division alone, and a careful scalar loop. */
#include <math.h>

#include "bench.h"

enum { CHAINS = 8, ROUNDS = 20000000, SCALAR_STEPS = 40000000 };

typedef double four __attribute__((vector_size(32)));

#ifdef __x86_64__
#define FAST_CODE __attribute__((target("avx2,fma")))
#else
#define FAST_CODE
#endif

static volatile double sink = 1.7;

FAST_CODE double bare_division(void)
{
    const double start = sink;
    const four numerator = {start, start, start, start};
    four x[CHAINS];
    for (int k = 0; k < CHAINS; k++)
        x[k] = (four){1.1, 1.2, 1.3, 1.4} + (double)k * start;
    const double began = now();
    for (int round = 0; round < ROUNDS; round++)
#pragma GCC unroll 8
        for (int k = 0; k < CHAINS; k++)
            x[k] = numerator / x[k];
    const double seconds = now() - began;
    for (int k = 1; k < CHAINS; k++)
        x[0] += x[k];
    sink = x[0][0] + x[0][1] + x[0][2] + x[0][3];
    return 1e9 * seconds / (4.0 * CHAINS * ROUNDS);
}

/* One orbit of jp at d = 2 by the kernel's own recurrence: one division, and rare logarithms. */
FAST_CODE double scalar_step(void)
{
    double x1 = M_SQRT2 - 1, x2 = M_PI - 3, c1 = 1, c2 = 0.5, growth = 0;
    const double began = now();
    for (int block = 0; block < SCALAR_STEPS / 64; block++) {
        double shrink = 1;
        for (int t = 0; t < 64; t++) {
            const double inverse = 1 / x1;
            const double last = -fma(c2, x2, c1 * x1);
            const double ratio = x2 * inverse;
            shrink *= x1;
            c1 = c2;
            c2 = last;
            x1 = ratio - __builtin_floor(ratio);
            x2 = inverse - __builtin_floor(inverse);
        }
        const double size = fabs(c1) + fabs(c2);
        c1 /= size;
        c2 /= size;
        growth += log(shrink) + log(size);
    }
    sink = growth;
    return 1e9 * (now() - began) / SCALAR_STEPS;
}
