/* Under caps on memory and processor time, what is past a limit is refused and the rest is done. */
#include "support/program.h"

/* The sanitizers reserve terabytes of address space. */
#ifdef __SANITIZE_ADDRESS__
#define CAPPED "ulimit -t 60; "
#define SMALL CAPPED
#else
#define CAPPED "ulimit -t 10; ulimit -v 500000; export MALLOC_ARENA_MAX=1 OMP_NUM_THREADS=2; "
#define SMALL CAPPED "ulimit -d 60000; "
#endif

TEST(input_past_a_limit_is_refused)
{
    static const char *const CASES[] = {"cf 10^10^10",
                                        "cf 1e999999999999999999999",
                                        "cf 'exp(exp(exp(10)))'",
                                        "cf 'gamma(10^9)'",
                                        "cf '(1+1e-9)^(10^12)'",
                                        "cf 'root(x^99999-2,1)'",
                                        "cf 'root((x+10^9999)^200-2,1)'",
                                        "cf $(printf '(%.0s' $(seq 9999))1",
                                        "cf $(printf 'pi+%.0s' $(seq 9999))1",
                                        "cf pi -n 1e12",
                                        "cf @/dev/zero",
                                        "approx $(seq 300)",
                                        "approx pi --max-q 10^9999999",
                                        "expand pi e -n 1e9",
                                        "minpoly pi --degree 1e6",
                                        "lyapunov --dim 1e6",
                                        "lyapunov --steps 1e30",
                                        "lyapunov --threads 1e9",
                                        "stats best --dim 100",
                                        "cylinders --depth 1e6",
                                        "density --algo gauss --digits 1e6",
                                        "pell 10^99999+1",
                                        "pell 10^40+7",
                                        "word 1 pi -n 1e12",
                                        "chain 10^99999",
                                        "wiener 10^99999 3"};
    for (size_t k = 0; k < COUNT_OF(CASES); k++) {
        const outcome o = shell(CAPPED "perron %s", CASES[k]);
        REQUIRE(o.status == 2 && !*o.out &&
                    (strstr(o.err, "limit") || strstr(o.err, "not a text file")),
                "%s: status %d\n%.300s", CASES[k], o.status, o.err);
    }
}

TEST(a_sum_of_twenty_square_roots_needs_no_degree)
{
    text sum = {0};
    text_append_string(&sum, prime_roots(20));
    string_trim(sum.chars);
    for (char *at = sum.chars; (at = strchr(at, ' '));)
        *at = '+';
    static const char *const COMMANDS[] = {"cf -n 1000", "approx pi --max-q 1e30",
                                           "expand -n 500 1/3", "fit --tol 1e-40"};
    for (size_t k = 0; k < COUNT_OF(COMMANDS); k++)
        assert_int_equal(shell(CAPPED "perron %s '%s'", COMMANDS[k], sum.chars).status, 0);
    assert_contains(shell(CAPPED "perron cf -n 1 '%s' --format csv", sum.chars).out, "104");
    text_clear(&sum);
}

TEST(a_long_sum_of_intervals_beside_a_huge_number_is_quick)
{
    const outcome o = shell(CAPPED "perron relation \"(10^500000*e$(printf '+0.1...%%.0s' $(seq "
                                   "200)))*0\" 1");
    assert_int_equal(o.status, 0);
}

TEST(a_period_that_never_comes_is_given_up)
{
    assert_int_equal(shell(CAPPED "perron pell '(x-1)^3*(x+1)'").status, 3);
    assert_int_equal(shell(CAPPED "perron pell '(x^2+1)^50*(x^2+2)'").status, 3);
}

TEST(memory_does_not_grow_with_rows_or_samples)
{
    const int rows = rounds(100000);
    outcome o =
        shell(SMALL "seq %d | sed 's|.*|1/&, 2/7|' | perron fit --tol 0 --file - --format "
                    "csv | awk -F, 'NR > 1 && $1 == NR - 1 && $2 == ($1 %% 7 ? 7 : 1) * $1' "
                    "| wc -l",
              rows);
    assert_int_equal(strtol(o.out, NULL, 10), rows);
    o = shell(SMALL "perron stats theta --samples %d && perron lyapunov --steps %d",
              rounds(20000000), rounds(500000000));
    assert_int_equal(o.status, 0);
}

RUN_TESTS(CASE(input_past_a_limit_is_refused), CASE(a_sum_of_twenty_square_roots_needs_no_degree),
          CASE(a_long_sum_of_intervals_beside_a_huge_number_is_quick),
          CASE(a_period_that_never_comes_is_given_up),
          CASE(memory_does_not_grow_with_rows_or_samples))
