#include "ergodic/orbits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/random.h"

enum { BURN_IN_SHARE = 32, BATCHES_PER_LENGTH = 4, MAX_ATTEMPTS = 8 };

#ifdef PERRON_HAVE_AVX2
#define KERNEL_FOR(name, portable)                                                                 \
    (!(portable) && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")                \
         ? name##_avx2                                                                             \
         : name##_portable)
#else
#define KERNEL_FOR(name, portable) ((void)(portable), name##_portable)
#endif

void plan_init(orbit_plan *plan, const perron_rule *rule, slong dim, slong count, uint64_t seed,
               bool portable)
{
    *plan = (orbit_plan){.rule = rule,
                         .dim = dim,
                         .count = count,
                         .seed = seed,
                         .advance = KERNEL_FOR(kernel_jacobi_perron, portable),
                         .first_length = 4096};
    /* Exponents crowd together as d grows, and covectors take longer to find their direction. */
    plan->first_length *= (uint64_t)FLINT_MAX(1, dim * dim / 16);
}

/*
 * What the burn-in leaves of the start is a bias of at most b / length. Orbits lengthen as the
 * run goes on, at the pace that keeps this a fixed, small share of the standard error.
 */
uint64_t plan_length(const orbit_plan *plan, uint64_t batch)
{
    return plan->first_length * (1 + batch / BATCHES_PER_LENGTH);
}

/* A C library's logarithm may differ in the last bit from one machine to the next. */
static double portable_log(double x)
{
    int exponent = 0;
    const double mantissa = frexp(x, &exponent);
    const double z = (mantissa - 1) / (mantissa + 1);
    double series = 0;
    for (int k = 31; k > 0; k -= 2)
        series = series * z * z + 1.0 / k;
    return 2 * z * series + exponent * M_LN2;
}

static void *batch_init(orbit_batch *b, const orbit_plan *plan)
{
    *b = (orbit_batch){.dim = plan->dim,
                       .covectors = plan->count - 1,
                       .width = plan->dim,
                       .offset = fmpq_get_d(plan->rule->offset)};
    b->stride = b->width + KERNEL_BLOCK;
    const long rows = b->width + 1 + b->covectors * b->stride + KERNEL_BLOCK;
    const size_t size = (size_t)(rows + plan->count) * sizeof(lanes);
    char *memory = flint_calloc(size + 64, 1);
    b->point = (lanes *)(void *)(memory + 64 - (uintptr_t)memory % 64);
    b->shrink = b->point + b->width;
    b->covector = b->shrink + 1;
    b->exponent = (integer_lanes *)(b->point + rows);
    return memory;
}

static void start_orbit(orbit_batch *b, int lane, random_stream stream)
{
    for (long i = 0; i < b->width; i++)
        b->point[i].of[lane] = random_uniform(&stream) - b->offset;
    for (long j = 0; j < b->covectors; j++)
        for (long i = 0; i < b->width; i++)
            b->covector[j * b->stride + i].of[lane] = random_uniform(&stream) - 0.5;
    b->shrink->of[lane] = 1;
}

/* Adds direction times the growth so far, and resets the exponents. NaN marks a dead orbit. */
static void take_growth(double *growth, orbit_batch *b, double direction)
{
    for (int lane = 0; lane < BATCH_ORBITS; lane++)
        for (long j = 0; j <= b->covectors; j++, growth++) {
            double square = j ? 0 : b->shrink->of[lane] * b->shrink->of[lane];
            for (long i = 0; j && i < b->width; i++) {
                const double entry = b->covector[(j - 1) * b->stride + i].of[lane];
                square += entry * entry;
            }
            double total = isnormal(square) ? portable_log(square) / 2 : NAN;
            if (direction > 0)
                total += (double)b->exponent[j].of[lane] * M_LN2;
            b->exponent[j].of[lane] = 0;
            *growth += direction * (j ? total : -total);
        }
}

static bool advance(orbit_batch *b, const orbit_plan *plan, uint64_t steps,
                    bool (*may_continue)(void *), void *user)
{
    const uint64_t work = (uint64_t)(plan->dim * plan->count * plan->count);
    const uint64_t slice = FLINT_MAX(1, 16384 / work);
    for (uint64_t left = steps / KERNEL_BLOCK; left > 0; left -= FLINT_MIN(left, slice)) {
        plan->advance(b, (long)FLINT_MIN(left, slice));
        if (!may_continue(user))
            return false;
    }
    return true;
}

bool plan_run_batch(int64_t *result, const orbit_plan *plan, uint64_t batch,
                    bool (*may_continue)(void *user), void *user)
{
    const slong values = BATCH_ORBITS * plan->count;
    const uint64_t length = plan_length(plan, batch);
    orbit_batch b;
    void *memory = batch_init(&b, plan);
    double *growth = flint_malloc((size_t)values * sizeof *growth);
    uint64_t attempts[BATCH_ORBITS] = {0};
    bool running = true;
    result[values] = 0;
    for (bool again = true; again && running;) {
        for (int lane = 0; lane < BATCH_ORBITS; lane++) {
            const uint64_t orbit = batch * BATCH_ORBITS + (uint64_t)lane;
            start_orbit(&b, lane, random_start(plan->seed, orbit + (attempts[lane] << 56)));
        }
        memset(growth, 0, (size_t)values * sizeof *growth);
        running = advance(&b, plan, length / BURN_IN_SHARE, may_continue, user);
        take_growth(growth, &b, -1);
        running = running && advance(&b, plan, length, may_continue, user);
        take_growth(growth, &b, 1);
        again = false;
        for (slong i = 0; i < values; i++) {
            const bool is_dead = !isfinite(growth[i]);
            result[i] = is_dead ? 0 : llrint(ldexp(growth[i], GROWTH_BITS));
            if (is_dead && attempts[i / plan->count] < MAX_ATTEMPTS) {
                attempts[i / plan->count]++;
                result[values]++;
                again = true;
                i += plan->count - 1 - i % plan->count;
            }
        }
    }
    flint_free(growth);
    flint_free(memory);
    return running;
}
