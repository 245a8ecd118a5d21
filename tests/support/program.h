/* Runs the command-line program as a user would. */
#ifndef TESTS_PROGRAM_H
#define TESTS_PROGRAM_H

#include <jansson.h>

#include "support/support.h"

/* It lasts until the next run. */
typedef struct outcome {
    int status;
    const char *out, *err;
    json_t *json; /* stdout, if that is JSON */
} outcome;

/* Runs a shell command in a scratch folder, with `perron` on the path and $SOURCE set. */
outcome shell(const char *template, ...) PRINTF_LIKE(1, 2);
/* Runs perron with --format json, and requires this exit status and valid JSON. */
json_t *run_json(int status, const char *arguments);
/* Requires exit status 2, an empty stdout, and these words on stderr. */
void assert_refused(const char *arguments, const char *words);

void write_scratch(const char *name, const void *bytes, size_t length);

/* The value at a path such as "rows.0.p", where -1 is the last item. It must exist. */
json_t *json_at(json_t *root, const char *path);
double number_at(json_t *root, const char *path);
/* Compares with compact JSON in which quotes are left out, as in [1,2,3]. */
void assert_json(json_t *root, const char *path, const char *expected);

#endif
