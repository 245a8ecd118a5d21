#include "input/rules.h"

#include <string.h>

#include "input/arguments.h"
#include "input/options.h"

enum { MAX_SWEEP = 1001, USUAL_INTERVALS = 10 };

static perron_rule *named_rule(job *j, const char *name)
{
    perron_rule *rule = NULL;
    if (j->status != PERRON_OK || perron_rule_new(&rule, name, j->context) == PERRON_OK)
        return rule;
    suggestion s = {.word = name};
    const perron_algorithm *known = NULL;
    for (size_t i = 0; (known = perron_algorithm_get(i)); i++)
        suggestion_consider(&s, known->name);
    for (perron_method m = 0; option_given(j, "--method") && m < PERRON_METHOD_RULE; m++)
        suggestion_consider(&s, perron_method_name(m));
    const char *message = perron_context_message(j->context);
    if (strncmp(message, "unknown", 7) != 0)
        job_refuse(j, "%s", message);
    else if (s.best)
        job_refuse(j, "%s; did you mean %s?", message, s.best);
    else
        job_refuse(j, "%s; see 'perron algorithms'", message);
    return NULL;
}

static perron_rule *rule_from_file(job *j)
{
    const char *path = option_text(j, "--rule", NULL);
    FILE *file = j->status == PERRON_OK ? open_input(j, path) : NULL;
    perron_rule *rule = NULL;
    const perron_status status = file ? perron_rule_read(&rule, file, j->context) : PERRON_OK;
    if (status != PERRON_OK)
        fail_in_text(j, status, "", path);
    j->is_usage_error |= !rule;
    close_input(file);
    return rule;
}

perron_rule *option_rule(job *j, const char *name, const char *fallback)
{
    option_exclude(j, name, "--rule");
    if (option_given(j, "--rule"))
        return rule_from_file(j);
    const char *text = option_text(j, name, fallback);
    if (strchr(text, ',') || strstr(text, ".."))
        job_refuse(j, "%s takes one algorithm at a time", j->arguments->command->name);
    return named_rule(j, text);
}

uint64_t option_seed(job *j)
{
    return option_count(j, "--seed", 0, UINT64_MAX, 1);
}

static void add_rule(rule_list *list, perron_rule *rule)
{
    if (rule) {
        list->rules = grow(list->rules, list->count, sizeof(perron_rule *));
        list->rules[list->count++] = rule;
    }
}

static double read_parameter(job *j, const char *text)
{
    perron_real *number = read_number(j, text, 0, "--algo");
    const double parameter = number ? perron_real_get_d(number) : 0;
    perron_real_free(number);
    return parameter;
}

/* `range` is FIRST..LAST or FIRST..LAST:STEP, and is cut up in place. */
static void add_sweep(job *j, rule_list *list, const char *prefix, char *range, char *dots)
{
    char *colon = strchr(dots, ':');
    *dots = '\0';
    if (colon)
        *colon = '\0';
    const double first = read_parameter(j, range);
    const double last = read_parameter(j, dots + 2);
    const double step = colon ? read_parameter(j, colon + 1) : (last - first) / USUAL_INTERVALS;
    if (!(first < last && step > 0 && (last - first) / step < MAX_SWEEP))
        job_refuse(j, "a sweep must run upward, in at most %d values", MAX_SWEEP);
    for (int k = 0; j->status == PERRON_OK && first + k * step <= last + 1e-13; k++) {
        char *name = format_text("%s%.12g", prefix, first + k * step);
        add_rule(list, named_rule(j, name));
        free(name);
    }
}

rule_list option_rules(job *j, const char *fallback)
{
    rule_list list = {0};
    word_list names = {0};
    if (option_given(j, "--algo") || !option_given(j, "--rule"))
        names = split_list(option_text(j, "--algo", fallback));
    /* In jp:alpha=0.5,0.6 the second value continues the first name. */
    char *prefix = copy_text("");
    for (size_t i = 0; i < names.count; i++) {
        char *rest = names.words[i];
        if (!*rest || !strchr("0123456789.", *rest)) {
            const size_t length = strchr(rest, '=') ? strcspn(rest, "=") + 1 : 0;
            free(prefix);
            prefix = format_text("%.*s", (int)length, rest);
            rest += length;
        }
        char *name = format_text("%s%s", prefix, rest);
        char *dots = *prefix ? strstr(rest, "..") : NULL;
        if (dots)
            add_sweep(j, &list, prefix, rest, dots);
        else
            add_rule(&list, named_rule(j, name));
        free(name);
    }
    free(prefix);
    word_list_clear(&names);
    if (option_given(j, "--rule"))
        add_rule(&list, rule_from_file(j));
    return list;
}

void rule_list_clear(rule_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        perron_rule_free(list->rules[i]);
    free(list->rules);
}

static size_t read_dim(job *j, const char *text)
{
    mpz_t dim;
    mpz_init(dim);
    if (read_integer(j, dim, text, "--dim") && mpz_sgn(dim) <= 0)
        job_refuse(j, "--dim must be at least 1");
    else if (mpz_cmp_ui(dim, PERRON_MAX_DIM) > 0)
        job_refuse(j, "--dim is past the limit of %d", PERRON_MAX_DIM);
    const size_t result = mpz_get_ui(dim);
    mpz_clear(dim);
    return result;
}

void option_dims(job *j, dim_list *list)
{
    list->count = 0;
    if (!option_given(j, "--dim"))
        return;
    bool is_listed[PERRON_MAX_DIM + 1] = {false};
    word_list pieces = split_list(option_text(j, "--dim", NULL));
    for (size_t i = 0; i < pieces.count; i++) {
        char *dots = strstr(pieces.words[i], "..");
        if (dots)
            *dots = '\0';
        const size_t first = read_dim(j, pieces.words[i]);
        const size_t last = dots ? read_dim(j, dots + 2) : first;
        if (first > last)
            job_refuse(j, "--dim %zu..%zu runs backward", first, last);
        for (size_t dim = first; dim <= last && j->status == PERRON_OK; dim++) {
            if (!is_listed[dim])
                list->dims[list->count++] = dim;
            is_listed[dim] = true;
        }
    }
    word_list_clear(&pieces);
}

bool rule_has_dim(const perron_rule *rule, size_t dim)
{
    return dim >= perron_rule_min_dim(rule) && dim <= perron_rule_max_dim(rule);
}

size_t usual_dim(const perron_rule *rule)
{
    return rule_has_dim(rule, 2) ? 2 : perron_rule_min_dim(rule);
}
