/* What a finite word's factors say about it. */
#ifndef APPS_FACTORS_H
#define APPS_FACTORS_H

#include "perron/word.h"

/* Sets complexity[k] for k < word->factor_length, and returns the balance of those factors. */
uint64_t factors_count(uint64_t *complexity, const perron_word *word, size_t alphabet);

#endif
