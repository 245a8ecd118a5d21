/* A finished expansion. */
#ifndef EXPAND_EXPANSION_H
#define EXPAND_EXPANSION_H

#include "expand/period.h"

struct perron_expansion {
    driver driver;
    period period;
    perron_expansion_summary summary;
    mpz_ptr integers; /* all that the summary points at */
    slong integer_count;
};

#endif
