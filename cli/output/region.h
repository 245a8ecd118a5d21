/* Polytopes as values. */
#ifndef CLI_OUTPUT_REGION_H
#define CLI_OUTPUT_REGION_H

#include <perron/markov.h>

#include "output/value.h"

value value_vertices(const perron_region *region, size_t dim);

#endif
