#include "rule/rule.h"

#include <string.h>

static const rule_family FAMILIES[] = {{"jp", 1, PERRON_MAX_DIM, false},
                                       {"nijp", 1, PERRON_MAX_DIM, true},
                                       {"gauss", 1, 1, false},
                                       {"nicf", 1, 1, true}};

perron_status perron_rule_new(perron_rule **rule, const char *name, perron_context *context)
{
    *rule = NULL;
    for (size_t i = 0; i < sizeof FAMILIES / sizeof *FAMILIES; i++) {
        if (strcmp(name, FAMILIES[i].name) != 0)
            continue;
        *rule = flint_calloc(1, sizeof **rule);
        (*rule)->family = FAMILIES + i;
        fmpq_init((*rule)->offset);
        fmpq_set_si((*rule)->offset, FAMILIES[i].rounds_to_nearest, 2);
        return PERRON_OK;
    }
    return FAIL(context, PERRON_BAD_INPUT, "unknown algorithm '%.40s'", name);
}

void perron_rule_free(perron_rule *rule)
{
    if (rule)
        fmpq_clear(rule->offset);
    flint_free(rule);
}

const char *perron_rule_name(const perron_rule *rule)
{
    return rule->family->name;
}

size_t perron_rule_min_dim(const perron_rule *rule)
{
    return (size_t)rule->family->min_dim;
}

size_t perron_rule_max_dim(const perron_rule *rule)
{
    return (size_t)rule->family->max_dim;
}

perron_status rule_check_dim(const perron_rule *rule, size_t dim, perron_context *context)
{
    if (dim > PERRON_MAX_DIM)
        return FAIL(context, PERRON_LIMIT, "dimension %zu is past the limit of %d", dim,
                    PERRON_MAX_DIM);
    if (dim < perron_rule_min_dim(rule) || dim > perron_rule_max_dim(rule))
        return FAIL(context, PERRON_BAD_INPUT, "%s is not defined in dimension %zu",
                    perron_rule_name(rule), dim);
    return PERRON_OK;
}
