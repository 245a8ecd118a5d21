#include "input/rules.h"

#include <string.h>

#include "input/options.h"

rule_list option_rules(job *j, const char *fallback)
{
    rule_list list = {0};
    word_list names = split_list(option_text(j, "--algo", fallback));
    for (size_t i = 0; i < names.count && j->status == PERRON_OK; i++) {
        list.rules = grow(list.rules, list.count, sizeof(perron_rule *));
        list.count +=
            job_check(j, perron_rule_new(list.rules + list.count, names.words[i], j->context));
    }
    word_list_clear(&names);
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
