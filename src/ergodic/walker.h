/* A random orbit of any rule, by its exact step on word-sized integers. */
#ifndef ERGODIC_WALKER_H
#define ERGODIC_WALKER_H

#include "core/random.h"
#include "rule/ball_probe.h"

typedef struct walker {
    const perron_rule *rule;
    mover point;
    ball_probe probe;
    integer_list digit; /* of the last step */
    random_stream stream;
    uint64_t index;
    double shrinking; /* by what factor the last step made the point smaller */
} walker;

/* The walker must not be copied afterward. */
void walker_init(walker *w, const perron_rule *rule, slong dim);
void walker_clear(walker *w);

/* Starts from a random point of the rule's cube. */
void walker_start(walker *w, random_stream stream);
/* Starts from the point y, which has dim + 1 entries. */
void walker_place(walker *w, const double *y, random_stream stream);
/* Coordinate i, where the largest has a size between 1/2 and 1. */
double walker_get(const walker *w, slong i);

/* Returns false if there is no next step, and the orbit must start again. */
bool walker_step(walker *w);

#endif
