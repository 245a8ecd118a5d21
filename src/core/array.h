/* Growing arrays. */
#ifndef CORE_ARRAY_H
#define CORE_ARRAY_H

#include <string.h>

#include "core/flint.h"

/* Returns `items` with room for `needed` of them. New room is zeroed, which is a valid fmpz. */
__attribute__((returns_nonnull)) static inline void *array_reserve(void *items, slong *capacity,
                                                                   slong needed, size_t item_size)
{
    if (items && needed <= *capacity)
        return items;
    const slong grown = FLINT_MAX(needed, 2 * *capacity + 4);
    char *moved = flint_realloc(items, (size_t)grown * item_size);
    memset(moved + (size_t)*capacity * item_size, 0, (size_t)(grown - *capacity) * item_size);
    *capacity = grown;
    return moved;
}

typedef struct integer_list {
    fmpz *items;
    slong length, capacity;
} integer_list;

/* Appends `count` entries, whose values the caller sets, and returns the first. */
static inline fmpz *integer_list_extend(integer_list *list, slong count)
{
    list->items = array_reserve(list->items, &list->capacity, list->length + count, sizeof(fmpz));
    list->length += count;
    return list->items + list->length - count;
}

static inline void integer_list_clear(integer_list *list)
{
    if (list->items)
        _fmpz_vec_clear(list->items, list->capacity);
    *list = (integer_list){0};
}

#endif
