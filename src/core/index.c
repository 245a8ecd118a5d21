#include "core/index.h"

#include "core/array.h"
#include "core/random.h"

void index_clear(key_index *index)
{
    flint_free(index->keys);
    flint_free(index->slots);
    *index = (key_index){.key_size = index->key_size};
}

/* The slot that holds the key's number plus 1, or the empty one where it would go. */
static slong *slot_of(const key_index *index, const void *key)
{
    uint64_t hash = 0;
    for (size_t at = 0; at < index->key_size; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, (const char *)key + at, FLINT_MIN(sizeof word, index->key_size - at));
        hash = random_mix(hash + word + 1);
    }
    for (;; hash++) {
        slong *slot = index->slots + hash % index->slot_count;
        if (!*slot || memcmp(index_key(index, *slot - 1), key, index->key_size) == 0)
            return slot;
    }
}

slong index_find(const key_index *index, const void *key)
{
    return index->count ? *slot_of(index, key) - 1 : -1;
}

slong index_add(key_index *index, const void *key)
{
    if (2 * (size_t)index->count >= index->slot_count) {
        index->slot_count = 4 * (size_t)index->count + 16;
        flint_free(index->slots);
        index->slots = flint_calloc(index->slot_count, sizeof *index->slots);
        for (slong k = 0; k < index->count; k++)
            *slot_of(index, index_key(index, k)) = k + 1;
    }
    slong *slot = slot_of(index, key);
    if (!*slot) {
        index->keys =
            array_reserve(index->keys, &index->capacity, index->count + 1, index->key_size);
        memcpy(index->keys + (size_t)index->count * index->key_size, key, index->key_size);
        *slot = ++index->count;
    }
    return *slot - 1;
}
