/* A set of byte strings of one length, numbered in the order in which they were added. */
#ifndef CORE_INDEX_H
#define CORE_INDEX_H

#include "core/flint.h"

/* Starts as {key_size}. */
typedef struct key_index {
    size_t key_size;
    char *keys;
    slong count, capacity;
    slong *slots;
    size_t slot_count;
} key_index;

void index_clear(key_index *index);
/* The key's number, or -1. */
slong index_find(const key_index *index, const void *key);
/* The key's number; a new key gets the next one. */
slong index_add(key_index *index, const void *key);

/* Valid until the next index_add. */
static inline const void *index_key(const key_index *index, slong number)
{
    return index->keys + (size_t)number * index->key_size;
}

#endif
