/*
 * Fincke-Pohst enumeration of the ball |x|^2 <= n, which holds the body.
 *
 * Rounding. The computed Cholesky factor L of the rows x_i has |L L' - G|_ij <= g |x_i| |x_j|,
 * where G is the true Gram matrix and g = (2n + 16) 2^-52 covers the input, the products and the
 * factoring. If sum |c_i| |x_i| <= K |c L| for all c, then every inner product of two lattice
 * vectors, or of a vector and a projection, is off by a relative g K^2 at most; the sums inside
 * the search add only about n 2^-53 K. We require g K^2 <= 2^-16 and allow 2^-12.
 *
 * Pruning. If w is the projection of a point x of the body, |w|^2 = <x, w> is at most the body's
 * support function at w. For the cube that is Hoelder's inequality.
 */
#include "lattice/enumerate.h"

#include <math.h>

typedef struct search {
    const enumeration *job;
    slong size;
    const double *lower;
    double *frame;       /* the Gram-Schmidt directions, of length 1 */
    double *projections; /* row k: the point projected off the first k basis vectors */
    double *coefficients;
    double ball_radius, slack;
    ulong nodes;
} search;

/* Bounds K through the comparison matrix of L, whose inverse needs no subtraction. */
static bool rounding_is_small(const float_basis *basis, double *scratch)
{
    const slong n = basis->size;
    double skew = 0;
    for (slong i = 0; i < n; i++) {
        double sum = 0;
        for (slong j = 0; j < n; j++)
            sum += basis->vectors[i * n + j] * basis->vectors[i * n + j];
        sum = sqrt(sum);
        for (slong j = 0; j < i; j++)
            sum += fabs(basis->lower[i * n + j]) * scratch[j];
        scratch[i] = sum / basis->lower[i * n + i];
        skew += scratch[i] * scratch[i];
    }
    return (double)(2 * n + 16) * 0x1p-52 * skew <= 0x1p-16;
}

static void solve_for_frame(double *frame, const float_basis *basis)
{
    const slong n = basis->size;
    for (slong i = 0; i < n; i++)
        for (slong k = 0; k < n; k++) {
            double entry = basis->vectors[i * n + k];
            for (slong j = 0; j < i; j++)
                entry -= basis->lower[i * n + j] * frame[j * n + k];
            frame[i * n + k] = entry / basis->lower[i * n + i];
        }
}

static double support(const search *s, const double *w)
{
    double cube = 0, squares = 0, largest = 0;
    for (slong j = 0; j < s->size; j++) {
        const double size = fabs(w[j]);
        if (s->job->in_ball[j]) {
            squares += size * size;
            largest = size > largest ? size : largest;
        } else {
            cube += size;
        }
    }
    return cube + s->ball_radius * (s->job->norm == PERRON_NORM_L2 ? sqrt(squares) : largest);
}

/* `used` is the squared length so far; `at_origin` says that all later coefficients are 0. */
static bool descend(search *s, slong level, double used, bool at_origin)
{
    const slong n = s->size;
    double offset = 0;
    for (slong i = level + 1; i < n; i++)
        offset += s->coefficients[i] * s->lower[i * n + level];
    const double step = s->lower[level * n + level];
    const double room = sqrt(fmax((double)n + s->slack - used, 0));
    const slong first = at_origin ? level == 0 : (slong)ceil((-room - offset) / step);
    const slong last = (slong)floor((room - offset) / step);
    const double *axis = s->frame + level * n;
    double *w = s->projections + level * n;
    for (slong c = first; c <= last; c++) {
        if (++s->nodes % 1024 == 0 && !s->job->may_continue(s->job->user, (double)s->nodes))
            return false;
        const double along = offset + (double)c * step;
        const double length = used + along * along;
        for (slong j = 0; j < n; j++)
            w[j] = w[n + j] + along * axis[j];
        if (length > support(s, w) + s->slack)
            continue;
        s->coefficients[level] = (double)c;
        if (level == 0)
            s->job->visit(s->job->user, w, s->coefficients);
        else if (!descend(s, level - 1, length, at_origin && c == 0))
            return false;
    }
    return true;
}

bool enumerate(float_basis *basis, const enumeration *job)
{
    const slong n = basis->size;
    double *memory = flint_calloc((size_t)(2 * n * n + 2 * n), sizeof *memory);
    search s = {.job = job,
                .size = n,
                .lower = basis->lower,
                .frame = memory,
                .projections = memory + n * n,
                .coefficients = memory + 2 * n * n + n,
                .slack = (double)n * 0x1p-12};
    for (slong j = 0; j < n; j++)
        s.ball_radius += job->in_ball[j];
    s.ball_radius = sqrt(s.ball_radius);
    bool complete = float_basis_factor(basis) && rounding_is_small(basis, s.coefficients);
    if (complete) {
        solve_for_frame(s.frame, basis);
        complete = descend(&s, n - 1, 0, true);
    }
    flint_free(memory);
    return complete;
}
