/* The table of Lyapunov exponents. */
#ifndef CLI_OUTPUT_EXPONENTS_H
#define CLI_OUTPUT_EXPONENTS_H

#include "command.h"

/* What a reader must know about this row's numbers, or NULL. */
const char *exponents_note(const perron_rule *rule, size_t dim);

/* `count` and `name_width` are the largest of any row. */
void exponents_table(output *out, size_t count, size_t name_width, bool has_notes);
bool exponents_row(output *out, const perron_rule *rule, size_t dim,
                   const perron_lyapunov_estimate *estimate);
void exponents_end(output *out, uint64_t seed);

#endif
