/*
 * The point is x, with y0 = 1 left out; it shrinks by |x1| a step. A covector c with c.y = 0 is
 * kept without c0, and then the digits cancel: (c1..cd) becomes (c2..cd, -sum c_i x_i).
 */
#include "ergodic/kernel/vector.h"

typedef enum rounding { DOWN, NEAREST, SHIFTED } rounding;

INLINE vec fraction(vec x, rounding mode, vec offset)
{
    if (mode == NEAREST)
        return x - round_nearest(x);
    return x - round_down(mode == DOWN ? x : x + offset);
}

/* Covectors slide one row along instead of being copied. */
INLINE void step_covector(row *c, row *x, long dim)
{
    row sum = {{0}};
    for (long i = 0; i < dim; i++)
        EACH_VEC (v)
            sum[v] = fused_subtract(c[i][v], x[i][v], sum[v]);
    EACH_VEC (v)
        c[dim][v] = sum[v];
}

/* Steps `count` vectors from `first` on and, if `with_covector`, one covector in the same pass. */
INLINE void step(row *x, row *c, bool with_covector, row shrink, long dim, rounding mode,
                 const row offset, int first, int count)
{
    row inverse, sum;
    SOME_VECS (v, first, count) {
        const vec lead = x[0][v];
        inverse[v] = splat(1) / lead;
        shrink[v] *= lead;
        sum[v] = splat(0);
        if (with_covector)
            sum[v] = fused_subtract(c[0][v], lead, sum[v]);
    }
    for (long i = 1; i < dim; i++)
        SOME_VECS (v, first, count) {
            const vec next = x[i][v];
            if (with_covector)
                sum[v] = fused_subtract(c[i][v], next, sum[v]);
            x[i - 1][v] = fraction(next * inverse[v], mode, offset[v]);
        }
    SOME_VECS (v, first, count) {
        x[dim - 1][v] = fraction(inverse[v], mode, offset[v]);
        if (with_covector)
            c[dim][v] = sum[v];
    }
}

INLINE void run(orbit_batch *batch, long blocks, long dim, long covectors, rounding mode)
{
    /* Several covectors turn toward the same direction, and must be set apart more often. */
    const long stretch = covectors > 1 ? 4 : KERNEL_BLOCK;
    const int together = __builtin_constant_p(dim) ? 1 : 4;
    row *c = (row *)batch->covector;
    row *x = (row *)batch->point;
    row offset;
    EACH_VEC (v)
        offset[v] = splat(batch->offset);
    for (long left = blocks * KERNEL_BLOCK; left > 0; left -= stretch) {
        row shrink;
        EACH_VEC (v)
            shrink[v] = splat(1);
        for (long t = 0; t < stretch; t++) {
            for (long j = 0; covectors != 1 && j < covectors; j++)
                step_covector(c + j * batch->stride + t, x, dim);
            UNROLLED
            for (int first = 0; first < VECS; first += together)
                step(x, c + t, covectors == 1, shrink, dim, mode, offset, first, together);
            end_of_step();
        }
        EACH_VEC (v)
            x[0][v] = dither(x[0][v], note_shrinking(batch, v, shrink[v]));
        settle_covectors(batch, covectors, dim, stretch);
    }
}

void KERNEL(kernel_jacobi_perron)(orbit_batch *batch, long blocks)
{
    if (batch->offset == 0)
        SPECIALISE(run, batch, blocks, DOWN);
    else if (batch->offset == 0.5)
        SPECIALISE(run, batch, blocks, NEAREST);
    else
        SPECIALISE(run, batch, blocks, SHIFTED);
}
