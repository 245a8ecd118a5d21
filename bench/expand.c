#include <math.h>
#include <stdlib.h>

#include "bench.h"

enum { STEPS = 200000, TERMS = 1000000 };

static cost expansion_cost(const char *name, const char *roots, int steps)
{
    return time_command(steps > STEPS ? 2 : 3, "$PERRON expand %s --algo %s -n %d --format json",
                        roots, name, steps);
}

/* GP gets just the bits that the digits need: lambda1 - lambda_last nats a step, and 2% more. */
static void against_gp(const char *name, int dim, double nats)
{
    char *roots = prime_roots(dim);
    const cost ours = expansion_cost(name, roots, STEPS);
    char *listed =
        capture("$PERRON expand %s --algo %s -n %d --format csv | sed '1,2d; s/.*,//; s/ .*//'",
                roots, name, STEPS);
    char *theirs = capture("echo 'timed(%d, %d, %d, %.0f)' | gp -qf -s 512M \"$BENCH/expand.gp\"",
                           dim, STEPS, *name == 'n', 1.02 * nats * STEPS / M_LN2);
    char *list = NULL;
    const double seconds = strtod(theirs, &list) / 1000;
    char what[64];
    snprintf(what, sizeof what, "%s, d = %d, 2e5 steps: PARI/GP / perron", name, dim);
    require_same(what, listed, list + 1);
    report(what, seconds / ours.seconds, "x", AT_LEAST, 30, "%.1f s, %.3f s", seconds,
           ours.seconds);
    const cost longer = expansion_cost(name, roots, 10 * STEPS);
    report("  ten times the steps: time", longer.seconds / ours.seconds, "x", AT_MOST, 20, "%.2f s",
           longer.seconds);
    report("  ten times the steps: memory", longer.megabytes / ours.megabytes, "x", AT_MOST, 12,
           "%.0f MB, %.0f MB", longer.megabytes, ours.megabytes);
    flint_free(roots);
    flint_free(listed);
    flint_free(theirs);
}

/* Computes pi, expands both ends of its enclosure, and counts the terms that they share. */
static double flint_terms_of_pi(void)
{
    const double began = now();
    arb_t pi;
    fmpz_t ends[2], exponent;
    fmpq_t x, rest;
    arb_init(pi);
    fmpz_init(exponent);
    fmpq_init(x);
    fmpq_init(rest);
    arb_const_pi(pi, (slong)(3.43 * TERMS));
    fmpz *terms = _fmpz_vec_init(2 * TERMS);
    fmpz_init(ends[0]);
    fmpz_init(ends[1]);
    arb_get_interval_fmpz_2exp(ends[0], ends[1], exponent, pi);
    for (slong k = 0; k < 2; k++) {
        fmpq_set_fmpz(x, ends[k]);
        fmpq_div_2exp(x, x, (ulong)-fmpz_get_si(exponent));
        fmpq_get_cfrac(terms + k * TERMS, rest, x, TERMS);
        fmpz_clear(ends[k]);
    }
    require_same("the ends of pi", "agree",
                 _fmpz_vec_equal(terms, terms + TERMS, TERMS) ? "agree" : "differ");
    const double seconds = now() - began;
    _fmpz_vec_clear(terms, 2 * TERMS);
    arb_clear(pi);
    fmpz_clear(exponent);
    fmpq_clear(x);
    fmpq_clear(rest);
    flint_cleanup(); /* forgets pi */
    return seconds;
}

void bench_expand(void)
{
    against_gp("jp", 2, 1.953);
    against_gp("jp", 3, 1.805);
    against_gp("nijp", 2, 2.754);
    against_gp("nijp", 3, 2.541);
    char *roots = prime_roots(2);
    const cost brun = expansion_cost("brun", roots, STEPS);
    const cost longer = expansion_cost("brun", roots, 10 * STEPS);
    report("brun, d = 2: ten times the steps: time", longer.seconds / brun.seconds, "x", AT_MOST,
           20, "%.2f s, %.3f s", longer.seconds, brun.seconds);
    flint_free(roots);
    const double theirs = fmin(flint_terms_of_pi(), flint_terms_of_pi());
    const cost ours = time_command(2, "$PERRON cf pi -n 1e6");
    report("cf pi -n 1e6: perron / FLINT", ours.seconds / theirs, "x", AT_MOST, 1, "%.2f s, %.2f s",
           ours.seconds, theirs);
}
