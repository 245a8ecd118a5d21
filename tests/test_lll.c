/* The methods lll, iterated-lll, geodesic and dirichlet, and their comparison. */
#include "core/integers.h"
#include "real/real.h"
#include "support/brute.h"
#include "support/program.h"

typedef struct audit {
    const vector *alpha;
    fmpz_t last_q;
    int rows;
    bool is_exact;
} audit;

/* (|q alpha - p|^d q)^4 <= 2^(d (d + 1)), by a ball computation of its own. */
static bool check_bound_of_row(const perron_approximation *row, void *user)
{
    audit *a = user;
    const slong d = (slong)row->dim, bits = 2 * (slong)mpz_sizeinbase(row->q, 2) + 128;
    fmpz_t q, p;
    arb_t error;
    fmpz_init(q);
    fmpz_init(p);
    arb_init(error);
    fmpz_set_mpz(q, row->q);
    assert_true(fmpz_cmp(q, a->last_q) > 0);
    for (slong i = 0; i < d; i++) {
        fmpz_set_mpz(p, row->p + i);
        real_enclose(error, a->alpha->x[i], bits);
        arb_mul_fmpz(error, error, q, ARF_PREC_EXACT);
        arb_sub_fmpz(error, error, p, 64);
        arb_pow_ui(error, error, 4 * (ulong)d, 64);
        for (int k = 0; k < 4; k++)
            arb_mul_fmpz(error, error, q, 64);
        assert_true(arf_cmpabs_2exp_si(arb_midref(error), d * (d + 1)) <= 0);
    }
    a->rows++;
    a->is_exact = strcmp(row->error, "0") == 0;
    fmpz_swap(a->last_q, q);
    fmpz_clear(q);
    fmpz_clear(p);
    arb_clear(error);
    return true;
}

/* Returns the digits of the last q, or -1 if that row is exact. */
static double audited(perron_method method, const char *numbers, const char *bound,
                      perron_status status)
{
    vector alpha = vector_parse(numbers, 0);
    audit a = {.alpha = &alpha};
    perron_approx_options options;
    perron_approx_options_init(&options, sizeof options);
    options.method = method;
    mpz_t max_q;
    mpz_init(max_q);
    integer_from(max_q, bound);
    REQUIRE(perron_approx(alpha.x, alpha.dim, max_q, &options, check_bound_of_row, &a, NULL) ==
                    status &&
                a.rows > 0,
            "%s on %.80s to %s", perron_method_name(method), numbers, bound);
    fmpz_t limit;
    fmpz_init(limit);
    fmpz_set_mpz(limit, max_q);
    assert_true(fmpz_cmp(a.last_q, limit) <= 0 && (method != PERRON_METHOD_LLL || a.rows == 1));
    const double digits = a.is_exact ? -1 : integer_log(a.last_q) / M_LN10;
    fmpz_clear(limit);
    fmpz_clear(a.last_q);
    mpz_clear(max_q);
    vector_free(&alpha);
    return digits;
}

TEST(every_row_meets_the_bound_and_the_last_comes_near_max_q)
{
    for (perron_method method = PERRON_METHOD_LLL; method <= PERRON_METHOD_GEODESIC; method++) {
        for (int dim = 1; dim <= 10; dim += 3)
            assert_true(audited(method, prime_roots(dim), "1e100", PERRON_OK) > 96);
        assert_true(audited(method, "-pi*1e40 e/1e25", "1e200", PERRON_OK) > 190);
        assert_true(audited(method, "log2(3) log2(5) log2(5/3) 1/7", "1e60", PERRON_OK) > 20);
        assert_true(audited(method, "1/3+pi*1e-300 sqrt(2)", "1e400", PERRON_OK) > 390);
        assert_true(audited(method, "3/7 -5/11 1/1000003", "1e60", PERRON_OK) < 0);
        assert_true(audited(method, "3.14159265358979... 2.71828182845904...", "1e30",
                            PERRON_UNDECIDED) > 6);
        assert_true(audited(method, prime_roots(30), "1", PERRON_OK) == 0);
    }
    assert_true(audited(PERRON_METHOD_ITERATED_LLL, prime_roots(24), "1e500", PERRON_OK) > 498);
    assert_true(audited(PERRON_METHOD_LLL, prime_roots(100), "1e120", PERRON_OK) > 105);
}

TEST(random_rational_vectors_meet_the_bound)
{
    text numbers = {0};
    for (int round = 0; round < rounds(150); round++) {
        random_stream stream = random_start(9, (uint64_t)round);
        const problem p = problem_random(&stream, BRUTE_MAX_DIM);
        text_reset(&numbers);
        for (int i = 0; i < p.dim; i++)
            text_format(&numbers, "%ld/%ld ", (long)p.numerators[i], (long)p.denominator);
        const perron_method method = (perron_method)(PERRON_METHOD_LLL + round % 3);
        audited(method, numbers.chars, round % 2 ? "100" : "1e6", PERRON_OK);
        assert_true(audited(method, numbers.chars, "1e120", PERRON_OK) < 0);
    }
    text_clear(&numbers);
}

/* Exact Gram-Schmidt for the form |q alpha - p|^2 + t q^2, with alpha = (a/b, c/d) below. */
static bool is_reduced(json_t *matrix, double t)
{
    static const slong alpha[2][2] = {{314159265, 100000007}, {271828182, 100000037}};
    fmpq_mat_t rows;
    fmpq_t weight, entry;
    arf_t exact;
    fmpq_mat_init(rows, 3, 3);
    fmpq_init(weight);
    fmpq_init(entry);
    arf_init(exact);
    arf_set_d(exact, sqrt(t));
    arf_get_fmpq(weight, exact);
    for (slong k = 0; k < 9; k++) {
        json_t *row = json_array_get(matrix, (size_t)k / 3);
        const slong q = (slong)number_at(row, "0"), j = k % 3;
        if (j)
            fmpq_set_si(entry, alpha[j - 1][0], (ulong)alpha[j - 1][1]);
        fmpq_mul_si(fmpq_mat_entry(rows, k / 3, j), j ? entry : weight, q);
        fmpq_sub_si(fmpq_mat_entry(rows, k / 3, j), fmpq_mat_entry(rows, k / 3, j),
                    j ? (slong)number_at(row, j == 1 ? "1" : "2") : 0);
    }
    fmpz_mat_t integers;
    fmpz_t denominator;
    fmpz_mat_init(integers, 3, 3);
    fmpz_init(denominator);
    fmpq_mat_get_fmpz_mat_matwise(integers, denominator, rows);
    const bool reduced = fmpz_mat_is_reduced(integers, 0.99, 0.501);
    fmpz_mat_clear(integers);
    fmpz_clear(denominator);
    fmpq_mat_clear(rows);
    fmpq_clear(weight);
    fmpq_clear(entry);
    arf_clear(exact);
    return reduced;
}

TEST(the_geodesic_basis_is_reduced_just_below_each_t)
{
    json_t *rows =
        json_at(run_json(0, "approx 314159265/100000007 271828182/100000037 --method geodesic "
                            "--matrix --digits 12 --max-q 1e12"),
                "rows");
    assert_true(json_array_size(rows) > 12);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        assert_true(is_reduced(json_at(row, "matrix"), number_at(row, "t") * (1 - 1e-9)));
        assert_false(is_reduced(json_at(row, "matrix"), number_at(row, "t") * 1e6));
    }
    /* At d = 1, q = 7 takes over from q = 1 where its form reaches 0.99 of the other's. */
    const double first = M_PI - 3, second = 7 * M_PI - 22;
    assert_near(number_at(run_json(0, "approx pi --method geodesic --digits 12"), "rows.1.t"),
                (0.99 * first * first - second * second) / (49 - 0.99), 1e-14);
}

TEST(the_plain_search_gives_the_best_approximations)
{
    vector alpha = vector_parse(prime_roots(6), 0);
    text scanned = {0}, enumerated = {0};
    perron_approx_options options;
    perron_approx_options_init(&options, sizeof options);
    listed_records(&enumerated, &alpha, "1e8", &options);
    options.method = PERRON_METHOD_DIRICHLET;
    listed_records(&scanned, &alpha, "1e8", &options);
    assert_true(scanned.length > 500);
    assert_string_equal(scanned.chars, enumerated.chars);
    text_clear(&scanned);
    text_clear(&enumerated);
    vector_free(&alpha);
}

TEST(best_out_of_reach_scans_or_points_elsewhere)
{
    const char *roots = "$(seq 2 61 | sed 's/.*/log(&.5)/')";
    assert_int_equal(shell("perron approx %s --max-q 1e5", roots).status, 0);
    assert_contains(
        shell("timeout 100 perron approx %s --max-q 1e100 2>advice >/dev/null &\n"
              "while [ ! -s advice ] && kill -0 $!; do sleep 0.1; done; kill $!; cat advice",
              roots)
            .out,
        "iterated-lll");
}

TEST(the_comparison_separates_the_two_families)
{
    const outcome o =
        shell("perron compare $(seq 16 | sed 's/.*/sin(&.1)/') --max-q 1e150 --format json");
    assert_int_equal(o.status, 0);
    assert_json(o.json, "rows.0.share", "1.0");
    assert_json(o.json, "rows.4.max_q", "10000000");
    assert_json(o.json, "rows.2.method", "iterated-lll");
    assert_near(number_at(o.json, "rows.2.exponent"), 1 + 1.0 / 16, 0.005);
    assert_json(o.json, "rows.6.method", "nijp");
    assert_true(number_at(o.json, "rows.5.exponent") < 1.01 &&
                number_at(o.json, "rows.6.exponent") < 1.02);
    assert_json(o.json, "rows.11.method", "poincare");
    assert_in_range(json_string_length(json_at(o.json, "rows.11.max_q")), 31, 120);
    json_t *single = run_json(0, "compare pi --max-q 1e20");
    assert_json(single, "rows.7.method", "gauss");
    assert_json(single, "rows.7.share", "1.0");
}

RUN_TESTS(CASE(every_row_meets_the_bound_and_the_last_comes_near_max_q),
          CASE(random_rational_vectors_meet_the_bound),
          CASE(the_geodesic_basis_is_reduced_just_below_each_t),
          CASE(the_plain_search_gives_the_best_approximations),
          CASE(best_out_of_reach_scans_or_points_elsewhere),
          CASE(the_comparison_separates_the_two_families))
