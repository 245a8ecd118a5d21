#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    perron_context *context = perron_context_new();
    perron_real *real = NULL;
    char *text = strndup((const char *)data, size);
    perron_status status =
        perron_real_parse(&real, text, size % 2 ? PERRON_PARSE_ROUNDED : 0, context);
    check_outcome(status, real, context);
    perron_real_free(real);
    free(text);

    FILE *file = file_of(data, size);
    status = perron_read_number(&text, file, context);
    check_outcome(status, text, context);
    perron_free(text);
    fclose(file);
    perron_context_free(context);
    return 0;
}
