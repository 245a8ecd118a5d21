/* What the library knows of a rule. */
#ifndef RULE_RULE_H
#define RULE_RULE_H

#include "perron/rule.h"

#include "core/context.h"
#include "core/flint.h"

typedef struct rule_family {
    const char *name;
    slong min_dim, max_dim;
    bool rounds_to_nearest;
} rule_family;

struct perron_rule {
    const rule_family *family;
    char *name;
    fmpq_t offset; /* quotients are rounded as floor(x + offset) */
};

perron_status rule_check_dim(const perron_rule *rule, size_t dim, perron_context *context);

#endif
