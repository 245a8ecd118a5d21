/* What the fuzzers share. */
#ifndef FUZZ_HARNESS_H
#define FUZZ_HARNESS_H

#include <stdlib.h>
#include <string.h>

#include <perron/perron.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A parser gives a result, or else a reason; never both, and never neither. */
static inline void check_outcome(perron_status status, const void *result,
                                 const perron_context *context)
{
    if ((status == PERRON_OK) != (result != NULL) ||
        (status != PERRON_OK && !*perron_context_message(context)))
        abort();
}

static inline FILE *file_of(const uint8_t *data, size_t size)
{
    FILE *file = size ? fmemopen((void *)data, size, "rb") : fopen("/dev/null", "rb");
    if (!file)
        abort();
    return file;
}

#endif
