/* Invariant densities against closed forms and against orbits, and the pictures. */
#include "support/exponents.h"
#include "support/program.h"

static void assert_begins(json_t *result, const char *path, const char *digits)
{
    const char *found = json_string_value(json_at(result, path));
    REQUIRE(found && strncmp(found, digits, strlen(digits)) == 0, "%s is %s, not %s...", path,
            found, digits);
}

/* Compares with a decimal of the closed form, which ball arithmetic evaluates. */
static void assert_closed_form(const char *decimal, const char *formula, int decimals)
{
    text difference = {0};
    text_format(&difference, "((%s)-(%s))*10^%d", decimal, formula, decimals);
    vector v = vector_parse(difference.chars, 0);
    REQUIRE(fabs(perron_real_get_d(*v.x)) <= 1, "%s is not %s", decimal, formula);
    vector_free(&v);
    text_clear(&difference);
}

static perron_density *density_of(const perron_rule *rule, size_t dim, int digits, size_t bins)
{
    perron_density *density = NULL;
    perron_density_options options;
    perron_density_options_init(&options, sizeof options);
    options.digits = digits;
    options.bins = bins;
    options.steps = 4000000;
    assert_int_equal(perron_density_new(&density, rule, dim, &options, NULL), PERRON_OK);
    return density;
}

static void check_line(const char *name, const char *lambda, const char *at_a_third, int digits)
{
    perron_rule *rule = rule_named(name);
    perron_density *density = density_of(rule, 1, digits, 0);
    vector third = vector_parse("1/3", 0);
    char *value = NULL;
    assert_closed_form(perron_density_get(density)->lambda1, lambda, digits);
    assert_int_equal(perron_density_at(&value, density, third.x, NULL), PERRON_OK);
    assert_closed_form(value, at_a_third, digits);
    perron_free(value);
    vector_free(&third);
    perron_density_free(density);
    perron_rule_free(rule);
}

TEST(the_line_has_its_closed_forms)
{
    check_line("gauss", "pi^2/(12*log(2))", "3/(4*log(2))", 40);
    check_line("nicf", "pi^2/(12*log(phi))", "(1/(phi+1/3)+1/(phi+1-1/3))/(2*log(phi))", 30);
    json_t *result = run_json(0, "density --algo gauss --digits 30");
    assert_begins(result, "mixing_rate", "0.30366300289873265859744812190");
    assert_closed_form(json_string_value(json_at(result, "entropy")), "pi^2/(6*log(2))", 30);
    assert_closed_form(json_string_value(json_at(result, "rows.1.frequency")), "log2(9/8)", 30);
}

TEST(the_square_agrees_with_orbits_and_with_itself)
{
    for (int k = 0; k < 2; k++) {
        const char *name = k ? "nijp" : "jp";
        perron_rule *rule = rule_named(name);
        perron_density *coarse = density_of(rule, 2, 4, 0), *fine = density_of(rule, 2, 7, 0);
        const double lambda = strtod(perron_density_get(fine)->lambda1, NULL);
        const spectrum orbits = measure((trial){name, 2, .steps = 50000000, .seed = 3});
        assert_near(lambda, orbits.lambda[0], 3.5 * orbits.error[0]);
        assert_near(strtod(perron_density_get(coarse)->lambda1, NULL), lambda, 1e-4);
        double mass = 0;
        for (size_t cell = 0; perron_density_cell(fine, cell); cell++)
            mass += strtod(perron_density_cell(fine, cell)->mass, NULL);
        assert_near(mass, 1, 2e-6);
        assert_true(isnan(perron_density_value(fine, (const double[]){1.5, 0}, NULL)));
        perron_density_free(coarse);
        perron_density_free(fine);
        perron_rule_free(rule);
    }
}

/* From S. Labbé, 3-dimensional continued fraction algorithms cheat sheets (2015). */
static double known_density(bool is_brun, double y1, double y2)
{
    const double y0 = 1 - y1 - y2;
    const double least = fmin(y0, fmin(y1, y2)), most = fmax(y0, fmax(y1, y2));
    const double middle = 1 - least - most;
    return is_brun ? 1 / (middle * (1 - middle) * most) : 1 / ((1 - y0) * (1 - y2));
}

static double mean_in_bin(bool is_brun, int column, int row, int bins)
{
    enum { FINE = 20 };
    double sum = 0;
    for (int i = 0; i < FINE; i++)
        for (int k = 0; k < FINE; k++)
            sum += known_density(is_brun, (column + (i + 0.5) / FINE) / bins,
                                 (row + (k + 0.5) / FINE) / bins);
    return sum / (FINE * FINE);
}

/* The known densities lack their constant, so the ratio must be the same in every bin. */
TEST(histograms_follow_the_known_densities)
{
    enum { BINS = 10 };
    for (int is_brun = 0; is_brun < 2; is_brun++) {
        perron_rule *rule = rule_named(is_brun ? "brun" : "cassaigne");
        perron_density *density = density_of(rule, 2, 0, BINS);
        double ratios[BINS * BINS], errors[BINS * BINS], mean = 0;
        int count = 0;
        for (int column = 1; column < BINS; column++)
            for (int row = 1; column + row < BINS - 2; row++, count++) {
                const double known = mean_in_bin(is_brun, column, row, BINS);
                const double x[] = {(column + 0.5) / BINS, (row + 0.5) / BINS};
                ratios[count] = perron_density_value(density, x, errors + count) / known;
                errors[count] /= known;
                mean += ratios[count];
            }
        for (int k = 0; k < count; k++) {
            assert_near(ratios[k], mean / count, 4.5 * errors[k]);
            assert_true(errors[k] < 0.01 * ratios[k]);
        }
        perron_density_free(density);
        perron_rule_free(rule);
    }
    assert_refused("density --algo poincare", "measure");
}

TEST(every_figure_is_drawn_in_every_format)
{
    static const char *const COMMANDS[] = {"markov --figure partition",
                                           "markov --figure cylinders",
                                           "markov --figure types",
                                           "markov --figure images",
                                           "cylinders --algo brun --depth 3",
                                           "density --algo jp --digits 4",
                                           "density --algo gauss --figure extension",
                                           "lyapunov --algo jp,nijp --dim 2..4 --steps 1e5",
                                           "approx pi e",
                                           "compare pi e --max-q 1e9",
                                           "stats theta --samples 1e4",
                                           "word 1 e pi -n 1e4",
                                           "complexity 0110100110010110"};
    static const char *const KINDS[][2] = {{"svg", "<svg"}, {"png", "PNG"}, {"pdf", "%PDF"}};
    for (size_t k = 0; k < COUNT_OF(COMMANDS); k++) {
        const char *kind = KINDS[k % 3][0];
        const outcome o = shell("rm -f f.*; perron %s --plot f.%s >/dev/null && "
                                "[ $(wc -c <f.%s) -gt 5000 ] && head -n 2 f.%s",
                                COMMANDS[k], kind, kind, kind);
        REQUIRE(o.status == 0, "%s: %s", COMMANDS[k], o.err);
        assert_contains(o.out, KINDS[k % 3][1]);
    }
    assert_refused("markov --plot f.jpg", ".svg");
    assert_refused("markov --plot nowhere/f.svg", "cannot write");
}

RUN_TESTS(CASE(the_line_has_its_closed_forms), CASE(the_square_agrees_with_orbits_and_with_itself),
          CASE(histograms_follow_the_known_densities), CASE(every_figure_is_drawn_in_every_format))
