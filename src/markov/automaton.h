/* The minimal deterministic automaton of admissible words. */
#ifndef MARKOV_AUTOMATON_H
#define MARKOV_AUTOMATON_H

#include "markov/alphabet.h"

typedef struct automaton {
    key_index states; /* sets of cells; state 0 is the whole cube */
    slong letters;    /* the alphabet's classes */
    int32_t *next;    /* at state * letters + letter; -1 where the word ends */
    slong *merged;    /* each state's number after minimising */
} automaton;

/* Needs automaton_clear whatever it returns. */
perron_status automaton_init(automaton *a, perron_markov *m, perron_context *context);
void automaton_clear(automaton *a);

#endif
