#include "output/exponents.h"

#include <inttypes.h>
#include <string.h>

#include "progress.h"

/* What a reader must know about this row's numbers, or NULL. */
static const char *note_on(const perron_lyapunov_estimate *e)
{
    static const char *const notes[] = {
        [PERRON_MEASURE_FINITE] = NULL,
        [PERRON_MEASURE_INFINITE] =
            "no finite invariant measure: means over the first 1024 steps only",
        [PERRON_MEASURE_NULL_SET] = "no finite invariant measure: almost every orbit stops",
        [PERRON_MEASURE_UNKNOWN] = "assumes a finite invariant measure"};
    return notes[perron_rule_measure(e->rule, e->dim)];
}

void exponents_announce(exponent_table *t, const perron_lyapunov_estimate *estimate)
{
    const size_t length = strlen(perron_rule_name(estimate->rule));
    t->first = t->first ? t->first : estimate;
    t->count = estimate->count > t->count ? estimate->count : t->count;
    t->name_width = length > t->name_width ? length : t->name_width;
    t->has_notes |= note_on(estimate) != NULL;
    t->is_sweep |=
        fabs(perron_rule_parameter(estimate->rule) - perron_rule_parameter(t->first->rule)) > 0;
}

void exponents_begin(exponent_table *t, bool draws)
{
    output *out = t->job->out;
    const bool for_people = output_is_for_people(out);
    const column columns[] = {
        {.key = "algo", .width = t->name_width},
        {.key = "dim", .title = "d", .latex = "d", .width = 2},
        {.key = "steps", .audience = PROGRAMS},
        {.key = "lambda", .latex = "\\lambda", .span = t->count, .width = 22},
        {.key = "stderr", .span = t->count, .audience = PROGRAMS},
        {.key = "eta",
         .latex = "1-\\lambda_2/\\lambda_1",
         .width = 21,
         .is_hidden = t->count < 2 && for_people},
        {.key = "eta_stderr", .audience = PROGRAMS},
        {.key = "dirichlet", .title = "1+1/d", .latex = "1+1/d", .width = 7},
        {.key = "steps", .audience = PEOPLE, .width = 7, .is_hidden = output_format(out) == LATEX},
        {.key = "orbits", .audience = PROGRAMS},
        {.key = "replaced", .audience = PROGRAMS},
        {.key = "note", .is_hidden = for_people && !t->has_notes}};
    output_table(out, "rows", columns, COUNT_OF(columns));
    t->draws = draws;
}

static void chart_row(exponent_table *t, const perron_lyapunov_estimate *e)
{
    const char *rule = perron_rule_name(e->rule);
    char *name = t->is_sweep ? format_text("%.*s, d = %zu", (int)strcspn(rule, "="), rule, e->dim)
                             : copy_text(rule);
    const double x = t->is_sweep ? perron_rule_parameter(e->rule) : (double)e->dim;
    for (size_t i = 0; i < 3 && !isnan(x); i++)
        if (i == 2 || i < e->count)
            chart_add(t->panels + i, name, JOINED_MARKS, x, i < 2 ? e->lambda[i] : e->eta,
                      i < 2 ? e->standard_error[i] : e->eta_standard_error);
    free(name);
}

void exponents_row(exponent_table *t, const perron_lyapunov_estimate *estimate)
{
    const perron_lyapunov_estimate *e = estimate;
    output *out = t->job->out;
    value lambda = value_list();
    value errors = value_list();
    for (size_t i = 0; i < e->count; i++) {
        value_append(&lambda, value_estimate(e->lambda[i], e->standard_error[i]));
        value_append(&errors, value_estimate(e->standard_error[i], e->standard_error[i]));
    }
    char steps[16];
    snprintf(steps, sizeof steps, "%.1e", (double)e->steps);
    const double dirichlet = 1 + 1 / (double)e->dim;
    value cells[] = {value_text(perron_rule_name(e->rule)),
                     value_count(e->dim),
                     value_count(e->steps),
                     lambda,
                     errors,
                     value_estimate(e->eta, e->eta_standard_error),
                     value_estimate(e->eta_standard_error, e->eta_standard_error),
                     output_is_for_people(out) ? value_fixed(dirichlet, 5)
                                               : value_estimate(dirichlet, 0),
                     value_decimal(steps),
                     value_count(e->orbits),
                     value_count(e->replaced),
                     value_text(!note_on(e) && output_is_for_people(out) ? "" : note_on(e))};
    if (e->replaced)
        say("%s, d = %zu: %" PRIu64 " of %" PRIu64 " orbits were lost to rounding and drawn again",
            perron_rule_name(e->rule), e->dim, e->replaced, e->orbits);
    progress_erase();
    output_row(out, cells);
    if (t->draws)
        chart_row(t, e);
}

static void draw(exponent_table *t)
{
    static const char *const labels[] = {"λ_1", "λ_2", "η = 1 − λ_2/λ_1"};
    const size_t panels = t->count > 1 ? 3 : 1;
    range dims = EMPTY_RANGE;
    for (size_t k = 0; k < t->panels->count && !t->is_sweep; k++)
        for (size_t i = 0; i < t->panels->series[k].count; i++)
            range_include(&dims, t->panels->series[k].points[2 * i]);
    for (int step = 0; dims.low < dims.high && step <= 100; step++) {
        const double dim = dims.low + (dims.high - dims.low) * step / 100;
        chart_add(t->panels + 1, "0", DASHES, dim, 0, 0);
        chart_add(t->panels + 2, "Dirichlet, 1 + 1/d", DASHES, dim, 1 + 1 / dim, 0);
    }
    figure f = figure_new(305 * (double)panels + 150, 300);
    for (size_t i = 0; i < panels; i++)
        chart_draw(&f, t->panels + i, (box){76 + 305 * (double)i, 30, 225, 225},
                   i ? NULL : "Bars are one standard error",
                   t->is_sweep ? "parameter" : "dimension d", labels[i]);
    chart_legend(&f, t->panels + panels - 1);
    figure_save(&f, t->job);
}

void exponents_end(exponent_table *t)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRIu64, t->first->seed);
    output_field(t->job->out, "seed", NULL, value_decimal(digits));
    output_note(t->job->out, "Estimates from random orbits, ± one standard error; seed %s.",
                digits);
    if (t->draws && status_has_result(t->job->status))
        draw(t);
    for (size_t i = 0; i < COUNT_OF(t->panels); i++)
        chart_clear(t->panels + i);
}
