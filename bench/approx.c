#include <stdlib.h>
#include <string.h>

#include "bench.h"

/* perron's time is the whole process, printing included; GP's is the call alone. */
static void against_gp(int dim, int exponent)
{
    char *roots = prime_roots(dim);
    const cost ours = time_command(3, "$PERRON approx %s --max-q 1e%d", roots, exponent);
    char *listed =
        capture("$PERRON approx %s --max-q 1e%d --format csv | sed '1d; s/,.*//'", roots, exponent);
    char *theirs = capture("echo 'default(realprecision, %d); a = vector(%d, i, sqrt(prime(i)));\n"
                           "t = getwalltime(); v = best(a, 10^%d); print(getwalltime() - t);\n"
                           "foreach(v, q, print(q))' | gp -qf -s 256M \"$BENCH/best.gp\"",
                           2 * exponent + 40, dim, exponent);
    char *list = NULL;
    const double seconds = strtod(theirs, &list) / 1000;
    char what[64];
    snprintf(what, sizeof what, "best, d = %d to 1e%d: PARI/GP / perron", dim, exponent);
    require_same(what, listed, list + 1);
    report(what, seconds / ours.seconds, "x", AT_LEAST, 10, "%.2f s, %.3f s", seconds,
           ours.seconds);
    flint_free(roots);
    flint_free(listed);
    flint_free(theirs);
}

void bench_approx(void)
{
    against_gp(2, 1000);
    against_gp(3, 1000);
    against_gp(5, 1000);
    against_gp(10, 30);
    const cost idle = time_command(10, "$PERRON --version");
    for (int dim = 2; dim <= 10; dim += 8) {
        char *roots = prime_roots(dim);
        char what[64];
        snprintf(what, sizeof what, "best, d = %d to 1e6: the whole process", dim);
        report(what, 1000 * time_command(10, "$PERRON approx %s", roots).seconds, "ms", AT_MOST, 30,
               "%.1f ms of it to start", 1000 * idle.seconds);
        flint_free(roots);
    }
}
