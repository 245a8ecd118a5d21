#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    perron_context *context = perron_context_new();
    FILE *file = file_of(data, size);
    perron_rule *rule = NULL;
    const perron_status status = perron_rule_read(&rule, file, context);
    check_outcome(status, rule, context);
    perron_rule_free(rule);
    fclose(file);
    perron_context_free(context);
    return 0;
}
