#include <string.h>

#include "input/options.h"
#include "input/rules.h"
#include "output/exponents.h"
#include "progress.h"

static const option OPTIONS[] = {
    {"--algo", "NAME,...", "the algorithms (nijp); jp:alpha=0.5..1:0.05 sweeps a parameter"},
    RULE_FILE_OPTION,
    {"--dim", "D", "dimensions, as 3, 2..14 or 2,3,5 (2)"},
    {"--count", "K", "how many exponents, or all (2)"},
    {"--steps", "N",
     "steps for each row, rounded up to whole orbits (1e8; fewer if they are dear)"},
    {"--stderr", "E", "run until every exponent's standard error is at most E"},
    {"--seed", "S", "the seed of the random orbits (1)"},
    {"--portable", NULL, "use no AVX2: the same bits, more slowly"},
    {NULL, NULL, NULL}};

typedef struct request {
    rule_list rules;
    dim_list dims;
    size_t count;   /* 0 for all */
    uint64_t steps; /* 0 for the default */
    double standard_error;
    perron_lyapunov_options options;
} request;

typedef struct row {
    const perron_rule *rule;
    size_t dim, count;
} row;

static void read_request(job *j, request *r)
{
    r->rules = option_rules(j, "nijp");
    option_dims(j, &r->dims);
    const bool wants_all = strcmp(option_text(j, "--count", ""), "all") == 0;
    r->count = wants_all ? 0 : option_count(j, "--count", 1, PERRON_MAX_DIM + 1, 2);
    r->standard_error = option_positive(j, "--stderr", 0);
    r->steps = option_count(j, "--steps", 1, PERRON_MAX_STEPS,
                            r->standard_error > 0 ? PERRON_MAX_STEPS : 0);
    perron_lyapunov_options_init(&r->options, sizeof r->options);
    r->options.seed = option_seed(j);
    r->options.portable = option_given(j, "--portable");
}

/* Every rule in each dimension that it has. A rule with none is a mistake. */
static size_t list_rows(job *j, const request *r, row **rows)
{
    size_t count = 0;
    size_t most = 0;
    for (size_t i = 0; i < r->rules.count; i++) {
        const perron_rule *rule = r->rules.rules[i];
        const size_t before = count;
        for (size_t k = 0; k < (r->dims.count ? r->dims.count : 1); k++) {
            const size_t dim = r->dims.count ? r->dims.dims[k] : usual_dim(rule);
            if (!rule_has_dim(rule, dim))
                continue;
            *rows = grow(*rows, count, sizeof **rows);
            (*rows)[count++] = (row){rule, dim, r->count && r->count <= dim ? r->count : dim + 1};
            most = dim + 1 > most ? dim + 1 : most;
        }
        if (count == before)
            job_refuse(j, "%s is defined only in dimension %zu", perron_rule_name(rule),
                       perron_rule_max_dim(rule));
        else if (count - before < r->dims.count)
            say("%s is defined only in dimension %zu", perron_rule_name(rule),
                perron_rule_max_dim(rule));
    }
    if (r->count > most)
        job_refuse(j, "--count %zu is too many: dimension d has d+1 exponents", r->count);
    return count;
}

/* About the same time for any row. */
static uint64_t default_steps(const row *w)
{
    const uint64_t work = w->dim * (w->count > 2 ? w->count * w->count / 4 : 1);
    const uint64_t steps = work <= 32 ? 100000000 : 3200000000 / work;
    return perron_rule_measure(w->rule, w->dim) == PERRON_MEASURE_INFINITE ? steps / 10 : steps;
}

static void run_row(job *j, const request *r, const row *w)
{
    perron_lyapunov_options options = r->options;
    options.count = w->count;
    const uint64_t steps = r->steps ? r->steps : default_steps(w);
    perron_lyapunov *run = NULL;
    if (!job_check(j, perron_lyapunov_new(&run, w->rule, w->dim, &options, j->context)))
        return;
    char *name = format_text("%s, d = %zu", perron_rule_name(w->rule), w->dim);
    progress_begin(name, r->standard_error > 0 ? 0 : (double)steps);
    free(name);
    job_check(j, perron_lyapunov_run(run, steps, r->standard_error, j->context));
    const perron_lyapunov_estimate *estimate = perron_lyapunov_get(run);
    if (j->status == PERRON_OK || (estimate->steps > 0 && status_has_result(j->status)))
        exponents_row(j->out, w->rule, w->dim, estimate);
    perron_lyapunov_free(run);
}

static perron_status run(job *j)
{
    request r = {0};
    row *rows = NULL;
    read_request(j, &r);
    const size_t count = j->status == PERRON_OK ? list_rows(j, &r, &rows) : 0;
    size_t widest = 0, longest_name = 0;
    bool has_notes = false;
    for (size_t i = 0; i < count; i++) {
        const size_t length = strlen(perron_rule_name(rows[i].rule));
        has_notes |= exponents_note(rows[i].rule, rows[i].dim) != NULL;
        widest = rows[i].count > widest ? rows[i].count : widest;
        longest_name = length > longest_name ? length : longest_name;
    }
    exponents_table(j->out, widest, longest_name, has_notes);
    for (size_t i = 0; i < count && j->status == PERRON_OK; i++)
        run_row(j, &r, rows + i);
    exponents_end(j->out, r.options.seed);
    free(rows);
    rule_list_clear(&r.rules);
    return j->status;
}

const command COMMAND_LYAPUNOV = {
    .name = "lyapunov",
    .usage = "",
    .summary = "Lyapunov exponents of the algorithms, with error bars",
    .details =
        "Estimates the Lyapunov exponents per step from random orbits, with standard errors. "
        "eta = 1 - lambda2/lambda1 is the algorithm's approximation exponent; no algorithm can "
        "beat Dirichlet's 1 + 1/d. One seed gives the same bits on any number of threads.",
    .example = "lyapunov --algo jp,nijp --dim 2..4",
    .operands = NO_OPERANDS,
    .options = OPTIONS,
    .run = run};
