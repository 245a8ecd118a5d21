#include "harness.h"

static bool stop_soon(const perron_progress *progress, void *user)
{
    (void)progress;
    return ++*(int *)user < 20;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    int calls = 0;
    perron_context *context = perron_context_new();
    perron_context_set_progress(context, stop_soon, &calls);
    perron_curve *curve = NULL;
    char *text = strndup((const char *)data, size);
    const perron_status status = perron_pell_polynomial(&curve, text, size % 3 ? 0 : 7, context);
    const bool has_terms = status == PERRON_NO_ANSWER || status == PERRON_UNDECIDED;
    check_outcome(has_terms ? PERRON_OK : status, curve, context);
    perron_curve_free(curve);
    free(text);
    perron_context_free(context);
    return 0;
}
