/*
 * Threads take batches in turn, and the calling thread adds the finished ones in order. So a run
 * is at every moment a prefix of its plan, and where it stops does not depend on the threads.
 */
#include "ergodic/lyapunov.h"

#include <math.h>
#include <omp.h>
#include <stdatomic.h>
#include <time.h>

/* Fewer orbits than these give no error bar worth stopping for. */
enum { MIN_BATCHES_TO_STOP = 8, WAVE_PER_THREAD = 64 };

static const perron_lyapunov_options DEFAULTS = {.size = sizeof DEFAULTS, .count = 2, .seed = 1};

void perron_lyapunov_options_init(perron_lyapunov_options *options, size_t size)
{
    options_give(options, size, &DEFAULTS, sizeof DEFAULTS);
}

perron_status perron_lyapunov_new(perron_lyapunov **run, const perron_rule *rule, size_t dim,
                                  const perron_lyapunov_options *options, perron_context *context)
{
    *run = NULL;
    perron_lyapunov_options chosen = DEFAULTS;
    TRY(options_take(&chosen, sizeof chosen, options, context));
    TRY(rule_check_dim(rule, dim, context));
    if (chosen.count < 1 || chosen.count > dim + 1)
        return FAIL(context, PERRON_BAD_INPUT, "dimension %zu has %zu exponents; cannot give %zu",
                    dim, dim + 1, chosen.count);
    const slong count = (slong)chosen.count;
    *run = flint_calloc(1, sizeof **run);
    plan_init(&(*run)->plan, rule, (slong)dim, count, chosen.seed, chosen.portable);
    (*run)->sums = _fmpz_vec_init(tally_size(count));
    (*run)->values = flint_calloc(2 * chosen.count, sizeof(double));
    return PERRON_OK;
}

void perron_lyapunov_free(perron_lyapunov *run)
{
    if (run) {
        _fmpz_vec_clear(run->sums, tally_size(run->plan.count));
        flint_free(run->values);
    }
    flint_free(run);
}

const perron_lyapunov_estimate *perron_lyapunov_get(perron_lyapunov *run)
{
    tally_estimate(&run->estimate, run->values, run->sums, run->plan.count);
    if (perron_rule_measure(run->plan.rule, (size_t)run->plan.dim) == PERRON_MEASURE_INFINITE)
        run->estimate.eta = run->estimate.eta_standard_error = NAN;
    return &run->estimate;
}

/* A stretch of batches whose results are held at once. */
typedef struct wave {
    perron_lyapunov *run;
    perron_context *context;
    uint64_t steps;
    double standard_error;
    double steps_needed; /* by the present estimate */
    uint64_t first, end;
    int64_t *results;
    atomic_bool *finished;
    atomic_uint_fast64_t next;
    atomic_bool stop;
    perron_status status;
} wave;

static bool is_precise_enough(wave *w)
{
    if (w->standard_error <= 0 || w->run->batches < MIN_BATCHES_TO_STOP)
        return false;
    const perron_lyapunov_estimate *estimate = perron_lyapunov_get(w->run);
    double worst = 0;
    for (size_t j = 0; j < estimate->count; j++)
        worst = fmax(worst, estimate->standard_error[j] / w->standard_error);
    w->steps_needed = fmin((double)estimate->steps * worst * worst, (double)w->steps);
    if (w->steps_needed < (double)PERRON_MAX_STEPS)
        return worst <= 1;
    w->status = FAIL(w->context, PERRON_LIMIT,
                     "a standard error of %g would take more than the limit of 1e18 steps",
                     w->standard_error);
    return true;
}

static bool is_wanted(void *user)
{
    return !atomic_load(&((wave *)user)->stop);
}

/* The calling thread's work between slices of its own batch. */
static bool supervise(void *user)
{
    wave *w = user;
    perron_lyapunov *run = w->run;
    const orbit_plan *plan = &run->plan;
    while (is_wanted(w) && run->batches < w->end &&
           atomic_load(w->finished + (run->batches - w->first))) {
        const int64_t *result =
            w->results + (run->batches - w->first) * (size_t)plan_result_size(plan);
        tally_add(run->sums, plan->count, result, plan_length(plan, run->batches++));
        atomic_store(&w->stop, is_precise_enough(w));
    }
    if (is_wanted(w)) {
        const double fraction = fmin(fmpz_get_d(run->sums + SUM_LENGTH) / w->steps_needed, 1);
        w->status = context_report(w->context, "orbits", fraction);
        atomic_store(&w->stop, w->status != PERRON_OK);
    }
    return is_wanted(w);
}

static void work(wave *w, bool is_caller)
{
    const orbit_plan *plan = &w->run->plan;
    while (is_wanted(w)) {
        const uint64_t index = atomic_fetch_add(&w->next, 1);
        if (index >= w->end - w->first)
            break;
        if (plan_run_batch(w->results + index * (size_t)plan_result_size(plan), plan,
                           w->first + index, is_caller ? supervise : is_wanted, w))
            atomic_store(w->finished + index, true);
    }
    while (is_caller && supervise(w) && w->run->batches < w->end)
        nanosleep(&(struct timespec){.tv_nsec = 20000}, NULL);
}

/* The end of the next wave: at most `room` batches, and no more than `steps` call for. */
static uint64_t wave_end(const perron_lyapunov *run, uint64_t steps, uint64_t room)
{
    uint64_t total = fmpz_get_ui(run->sums + SUM_LENGTH);
    uint64_t end = run->batches;
    while (end - run->batches < room && total < steps)
        total += BATCH_ORBITS * plan_length(&run->plan, end++);
    return end;
}

perron_status perron_lyapunov_run(perron_lyapunov *run, uint64_t steps, double standard_error,
                                  perron_context *context)
{
    if (steps < 1 || !(standard_error >= 0))
        return FAIL(context, PERRON_BAD_INPUT, "the steps and the standard error must be positive");
    if (steps > PERRON_MAX_STEPS)
        return FAIL(context, PERRON_LIMIT, "the steps are past the limit of 1e18");
    if (perron_rule_measure(run->plan.rule, (size_t)run->plan.dim) == PERRON_MEASURE_NULL_SET)
        return PERRON_OK;
    const int threads = context_threads(context);
    const size_t room = (size_t)threads * WAVE_PER_THREAD;
    wave w = {.run = run,
              .context = context,
              .steps = steps,
              .standard_error = standard_error,
              .steps_needed = (double)steps,
              .results =
                  flint_malloc(room * (size_t)plan_result_size(&run->plan) * sizeof(int64_t)),
              .finished = flint_malloc(room * sizeof(atomic_bool))};
    atomic_init(&w.stop, is_precise_enough(&w));
    while (is_wanted(&w)) {
        w.first = run->batches;
        w.end = wave_end(run, steps, room);
        if (w.end == w.first)
            break;
        atomic_init(&w.next, 0);
        for (size_t i = 0; i < room; i++)
            atomic_init(w.finished + i, false);
#pragma omp parallel num_threads(threads)
        work(&w, omp_get_thread_num() == 0);
    }
    flint_free(w.results);
    flint_free(w.finished);
    return w.status;
}
