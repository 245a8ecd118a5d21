#include <math.h>

#include "bench.h"

/* Nanoseconds a counted step; burn-in and set-up are part of the cost. */
static double step_time(const char *name, size_t dim, int threads, uint64_t steps)
{
    perron_context *context = perron_context_new();
    perron_context_set_threads(context, threads);
    perron_rule *rule = NULL;
    perron_rule_new(&rule, name, context);
    double best = INFINITY;
    for (int repeat = 0; repeat < 3; repeat++) {
        perron_lyapunov *run = NULL;
        const double began = now();
        perron_lyapunov_new(&run, rule, dim, NULL, context);
        perron_lyapunov_run(run, steps, 0, context);
        best = fmin(best, 1e9 * (now() - began) / (double)perron_lyapunov_get(run)->steps);
        perron_lyapunov_free(run);
    }
    perron_rule_free(rule);
    perron_context_free(context);
    return best;
}

static void bench_family(const char *name, double division)
{
    char what[64];
    const double small = step_time(name, 2, 1, 1000000000);
    const double large = step_time(name, 14, 1, 200000000);
    const double paired = step_time(name, 2, 2, 1000000000);
    snprintf(what, sizeof what, "%s, d = 2: step / lane of vector division", name);
    report(what, small / division, "x", AT_MOST, 1.5, "%.2f ns, %.2f ns", small, division);
    snprintf(what, sizeof what, "%s: d = 14 / d = 2", name);
    report(what, large / small, "x", AT_MOST, 7, "%.2f ns, %.2f ns", large, small);
    snprintf(what, sizeof what, "%s, d = 2: one thread / two", name);
    report(what, small / paired, "x", AT_LEAST, 1.8, "%.2f ns, %.2f ns", small, paired);
}

static void bench_rules(void)
{
    static const char *const names[] = {"brun", "brun-mult", "selmer", "cassaigne", "arp"};
    const double jp = step_time("jp", 2, 1, 400000000);
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        char what[64];
        const double own = step_time(names[i], 2, 1, 400000000);
        snprintf(what, sizeof what, "%s / jp, d = 2", names[i]);
        report(what, own / jp, "x", AT_MOST, 3, "%.2f ns, %.2f ns", own, jp);
    }
    const double brun = step_time("brun", 10, 1, 200000000);
    const double large = step_time("jp", 10, 1, 200000000);
    report("brun / jp, d = 10", brun / large, "x", AT_MOST, 3, "%.2f ns, %.2f ns", brun, large);
}

void bench_lyapunov(void)
{
    const double division = fmin(bare_division(), bare_division());
    const double scalar = scalar_step();
    report("scalar loop, d = 2: step / lane of vector division", scalar / division, "x", NO_GOAL, 0,
           "%.2f ns, %.2f ns", scalar, division);
    bench_family("jp", division);
    bench_family("nijp", division);
    bench_rules();
    const cost small = time_command(1, "$PERRON lyapunov --steps 1e6");
    const cost large = time_command(1, "$PERRON lyapunov --steps 1e10");
    report("memory at 1e10 steps", large.megabytes, "MB", AT_MOST, 30, "%.1f MB at 1e6",
           small.megabytes);
    const char *ranks = "env OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 mpirun "
                        "--host localhost:2 -n";
    const cost one = time_command(1, "%s 1 $PERRON-mpi lyapunov --threads 1 --steps 3e10", ranks);
    const cost two = time_command(1, "%s 2 $PERRON-mpi lyapunov --threads 1 --steps 3e10", ranks);
    report("MPI: one rank / two, start included", one.seconds / two.seconds, "x", AT_LEAST, 1.8,
           "%.1f s, %.1f s", one.seconds, two.seconds);
    const cost table = time_command(1, "$PERRON lyapunov --algo jp,nijp --dim 2..14");
    report("the 26 rows of the table, default steps", table.seconds, "s", NO_GOAL, 0, "all cores");
}
