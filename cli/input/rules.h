/* Rules and dimensions named by options. */
#ifndef CLI_INPUT_RULES_H
#define CLI_INPUT_RULES_H

#include "command.h"

#define RULE_FILE_OPTION                                                                           \
    {                                                                                              \
        "--rule", "FILE", "your own algorithm, from a rule file"                                   \
    }
#define RULE_SEED_OPTION                                                                           \
    {                                                                                              \
        "--seed", "S", "the seed of a random algorithm (1)"                                        \
    }

typedef struct rule_list {
    perron_rule **rules;
    size_t count;
} rule_list;

/* Reads --algo as a list, with sweeps such as jp:alpha=0.5..1:0.05, and then --rule. */
rule_list option_rules(job *j, const char *fallback);
void rule_list_clear(rule_list *list);

/* The one rule of --rule or of the option `name`; NULL after a failure. */
perron_rule *option_rule(job *j, const char *name, const char *fallback);
uint64_t option_seed(job *j);

typedef struct dim_list {
    size_t dims[PERRON_MAX_DIM];
    size_t count; /* 0 if --dim is absent */
} dim_list;

/* Reads --dim as in 2..14 or 2,3,5. */
void option_dims(job *j, dim_list *list);

/* The dimension to use without --dim: 2 if the rule has it. */
size_t usual_dim(const perron_rule *rule);
bool rule_has_dim(const perron_rule *rule, size_t dim);

#endif
