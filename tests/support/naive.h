/* The algorithms straight from their definitions, on an integer vector: an oracle for the rules. */
#ifndef TESTS_NAIVE_H
#define TESTS_NAIVE_H

#include "support/support.h"

/* Every built-in rule that is not random, by a name that perron_rule_new takes; then NULL. */
extern const char *const NAIVE_RULES[];

/* Step 0, and then one step. A step returns false where the rule stops or meets a zero. */
void naive_start(const char *rule, fmpz *y, slong size);
bool naive_step(const char *rule, fmpz *y, slong size);

#endif
