/* Continued fraction algorithms, called rules here. */
#ifndef PERRON_RULE_H
#define PERRON_RULE_H

#include "perron/core.h"

/* Immutable once made, so threads may share one. */
typedef struct perron_rule perron_rule;

/* Takes a name such as "nijp" or "jp:alpha=0.7". On failure *rule is NULL. */
PERRON_API perron_status perron_rule_new(perron_rule **rule, const char *name,
                                         perron_context *context);
PERRON_API void perron_rule_free(perron_rule *rule);

PERRON_API const char *perron_rule_name(const perron_rule *rule);
PERRON_API size_t perron_rule_min_dim(const perron_rule *rule);
PERRON_API size_t perron_rule_max_dim(const perron_rule *rule);

#endif
