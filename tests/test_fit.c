#include "support/brute.h"
#include "support/program.h"

static bool append_q(const perron_approximation *row, void *user)
{
    append_integers(user, row->q, 1);
    return true;
}

/* With the value a/D and the tolerance t/D, in integers. */
static bool has_numerator(const problem *p, int i, perron_error_kind error, int64_t tolerance,
                          int64_t q, int64_t max_p)
{
    const int64_t product = q * p->numerators[i];
    const int64_t twice = 2 * product + p->denominator;
    int64_t nearest = twice / (2 * p->denominator) - (twice % (2 * p->denominator) < 0);
    nearest = FLINT_MAX(FLINT_MIN(nearest, max_p), -max_p);
    const int64_t gap = FLINT_ABS(product - nearest * p->denominator);
    __extension__ typedef __int128 wide;
    if (error == PERRON_ERROR_RELATIVE)
        return (wide)gap * p->denominator <= (wide)tolerance * FLINT_ABS(product);
    return gap <= (error == PERRON_ERROR_SCALED ? tolerance : tolerance * q);
}

static void compare_round(random_stream *stream, int64_t max_q, text *expected, text *got)
{
    const problem p = problem_random(stream, 4);
    problem sizes = p;
    perron_fit_options options;
    perron_fit_options_init(&options, sizeof options);
    options.error = (perron_error_kind)random_between(stream, 0, 2);
    options.count = (uint64_t)random_between(stream, 1, 5);
    /* Tolerances of a few units put simple fractions on, or just off, the boundary. */
    for (int i = 0; i < p.dim; i++)
        sizes.numerators[i] =
            options.error == PERRON_ERROR_SCALED
                ? p.denominator >> random_between(stream, 2, 20 / p.dim)
                : random_between(stream, 0, 9) * (random_between(stream, 0, 1) ? 1 : 1000);
    const int64_t min_q = random_between(stream, 0, 1) ? 1 : random_between(stream, 1, max_q / 3);
    const int64_t max_p =
        random_between(stream, 0, 3) ? 100 * max_q : random_between(stream, 0, max_q);
    text_reset(expected);
    for (int64_t q = min_q, found = 0; q <= max_q && found < (int64_t)options.count; q++) {
        int i = 0;
        while (i < p.dim && has_numerator(&p, i, options.error, sizes.numerators[i], q, max_p))
            i++;
        if (i == p.dim)
            text_format(expected, "%ld ", (long)q);
        found += i == p.dim;
    }
    vector values = problem_vector(&p, 0), tolerances = problem_vector(&sizes, 0);
    mpz_t bounds[3];
    mpz_init_set_si(bounds[0], min_q);
    mpz_init_set_si(bounds[1], max_q);
    mpz_init_set_si(bounds[2], max_p);
    options.tolerances = tolerances.x;
    options.min_q = bounds[0];
    options.max_q = bounds[1];
    options.max_p = bounds[2];
    text_reset(got);
    assert_int_equal(perron_fit(values.x, values.dim, &options, append_q, got, NULL),
                     expected->length ? PERRON_OK : PERRON_NO_ANSWER);
    assert_string_equal(got->chars, expected->chars);
    mpz_clears(bounds[0], bounds[1], bounds[2], NULL);
    vector_free(&values);
    vector_free(&tolerances);
}

TEST(equals_brute_force)
{
    text expected = {0}, got = {0};
    for (int round = 0; round < rounds(700); round++) {
        random_stream stream = random_start(10, (uint64_t)round);
        compare_round(&stream, round % 10 ? 100000 : 8000000, &expected, &got);
    }
    text_clear(&expected);
    text_clear(&got);
}

TEST(rounded_percentages)
{
    json_t *result = run_json(0, "fit --rounded 25.79% 22.64% 19.81% 18.55% 13.21% --count 2");
    assert_json(result, "rows.0.q", "318");
    assert_json(result, "rows.0.p", "[82,72,63,59,42]");
    assert_json(result, "rows.1.q", "636");
    assert_json(run_json(0, "fit --rounded 13%"), "rows", "[{q:8,p:[1],error:0.00500000}]");
    assert_json(run_json(0, "fit 3.14159..."), "rows.0.q", "113");
    assert_json(run_json(1, "fit --rounded 13% --max-q 7"), "rows", "[]");
}

TEST(irrational_values)
{
    assert_json(run_json(0, "fit pi e --error scaled --tol 1e-4"), "rows.0.q", "52580687");
    /* The least q within a tolerance is the first best approximation that is. */
    json_t *fitted =
        json_deep_copy(json_at(run_json(0, "fit pi e --error scaled --tol 1e-40"), "rows.0.q"));
    json_t *rows = json_at(run_json(0, "approx pi e --max-q 1e90"), "rows");
    size_t i = 0;
    while (number_at(json_array_get(rows, i), "error") > 1e-40)
        i++;
    assert_true(json_equal(fitted, json_at(json_array_get(rows, i), "q")));
    json_decref(fitted);
    assert_json(run_json(0, "fit 'sqrt(2)' --tol '3/2-sqrt(2)'"), "rows.0.q", "2");
}

TEST(tolerance_zero)
{
    assert_json(run_json(0, "fit 1/6 0.25 -3 --count 2"), "rows.1.p", "[4,6,-72]");
    assert_json(run_json(0, "fit 'log(8)/log(32)' pi --tol 0,1e-2"), "rows.0.q", "15");
    assert_json(run_json(1, "fit pi --tol 0"), "rows", "[]");
    assert_json(run_json(1, "fit 'sqrt(2)' --tol 0"), "rows", "[]");
    assert_json(run_json(3, "fit 'pi+e' --tol 0"), "rows", "[]");
    assert_refused("fit pi", "needs a tolerance");
    assert_refused("fit pi --tol -1", "0 or more");
}

TEST(an_interval_with_a_tolerance_is_an_unknown_value)
{
    assert_json(run_json(0, "fit 3.14159... --tol 1e-3"), "rows.0.q", "64");
    assert_json(run_json(3, "fit 3.14... --tol 1e-3"), "rows", "[]");
}

/* Past 1/3 + 1e-60, the first fraction is (k + 1) / (3k + 2) with 1 / (3q) <= 2e-30 + 1e-60. */
TEST(a_near_miss_does_not_crawl)
{
    assert_json(run_json(0, "fit 1/3+1e-30+1e-60 --tol 1e-30"), "rows.0.q",
                "166666666666666666666666666667");
    assert_near(number_at(run_json(0, "fit 1/3+1e-30+1e-60 'sqrt(2)' --tol 1e-30"), "rows.0.q"),
                1e30 / 6, 1e16);
    assert_true(number_at(run_json(0, "fit 1/3+1.01e-20 2/7 'sqrt(2)' 'sqrt(3)' 5/11 --tol 1e-20"),
                          "rows.0.q") > 1e19);
    assert_json(
        run_json(0, "fit --rounded $(seq 40 | awk '{ printf \"%.14f \", $1 * $1 / 1009 }')"),
        "rows.0.q", "1009");
}

RUN_TESTS(CASE(equals_brute_force), CASE(rounded_percentages), CASE(irrational_values),
          CASE(tolerance_zero), CASE(an_interval_with_a_tolerance_is_an_unknown_value),
          CASE(a_near_miss_does_not_crawl))
