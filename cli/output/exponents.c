#include "output/exponents.h"

#include <inttypes.h>

#include "progress.h"

const char *exponents_note(const perron_rule *rule, size_t dim)
{
    static const char *const notes[] = {
        [PERRON_MEASURE_FINITE] = NULL,
        [PERRON_MEASURE_INFINITE] =
            "no finite invariant measure: means over the first 1024 steps only",
        [PERRON_MEASURE_NULL_SET] = "no finite invariant measure: almost every orbit stops",
        [PERRON_MEASURE_UNKNOWN] = "assumes a finite invariant measure"};
    return notes[perron_rule_measure(rule, dim)];
}

void exponents_table(output *out, size_t count, size_t name_width, bool has_notes)
{
    const column columns[] = {
        {.key = "algo", .width = name_width},
        {.key = "dim", .title = "d", .latex = "d", .width = 2},
        {.key = "steps", .audience = PROGRAMS},
        {.key = "lambda", .latex = "\\lambda", .span = count, .width = 22},
        {.key = "stderr", .span = count, .audience = PROGRAMS},
        {.key = "eta",
         .latex = "1-\\lambda_2/\\lambda_1",
         .width = 21,
         .is_hidden = count < 2 && output_is_for_people(out)},
        {.key = "eta_stderr", .audience = PROGRAMS},
        {.key = "dirichlet", .title = "1+1/d", .latex = "1+1/d", .width = 7},
        {.key = "steps", .audience = PEOPLE, .width = 7, .is_hidden = output_format(out) == LATEX},
        {.key = "orbits", .audience = PROGRAMS},
        {.key = "replaced", .audience = PROGRAMS},
        {.key = "note", .title = "", .is_hidden = output_is_for_people(out) && !has_notes}};
    output_table(out, "rows", columns, COUNT_OF(columns));
}

bool exponents_row(output *out, const perron_rule *rule, size_t dim,
                   const perron_lyapunov_estimate *estimate)
{
    const char *note = exponents_note(rule, dim);
    value lambda = value_list();
    value errors = value_list();
    for (size_t i = 0; i < estimate->count; i++) {
        const double error = estimate->standard_error[i];
        value_append(&lambda, value_estimate(estimate->lambda[i], error));
        value_append(&errors, value_estimate(error, error));
    }
    char steps[16], dirichlet[16];
    snprintf(steps, sizeof steps, "%.1e", (double)estimate->steps);
    snprintf(dirichlet, sizeof dirichlet, "%.5f", 1 + 1 / (double)dim);
    value cells[] = {value_text(perron_rule_name(rule)),
                     value_count(dim),
                     value_count(estimate->steps),
                     lambda,
                     errors,
                     value_estimate(estimate->eta, estimate->eta_standard_error),
                     value_estimate(estimate->eta_standard_error, estimate->eta_standard_error),
                     output_is_for_people(out) ? value_decimal(dirichlet)
                                               : value_estimate(1 + 1 / (double)dim, 0),
                     value_decimal(steps),
                     value_count(estimate->orbits),
                     value_count(estimate->replaced),
                     value_text(!note && output_is_for_people(out) ? "" : note)};
    if (estimate->replaced)
        say("%s, d = %zu: %" PRIu64 " of %" PRIu64 " orbits were lost to rounding and drawn again",
            perron_rule_name(rule), dim, estimate->replaced, estimate->orbits);
    progress_erase();
    return output_row(out, cells);
}

void exponents_end(output *out, uint64_t seed)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRIu64, seed);
    output_field(out, "seed", NULL, value_decimal(digits));
    output_note(out, "Estimates from random orbits, ± one standard error; seed %s.", digits);
}
