#include "apps/factors.h"

#include <stdlib.h>

#include "core/array.h"
#include "core/index.h"

/*
 * Every factor is a prefix of a longest one, or of one of the word's last suffixes. These words
 * have few factors, so a table of which follows which spares almost every lookup.
 */
static void gather(key_index *windows, const perron_word *word)
{
    const size_t width = word->factor_length;
    int32_t(*follower)[PERRON_MAX_LETTERS] = NULL; /* from 1 */
    slong capacity = 0, window = index_add(windows, word->letters);
    for (size_t end = width; end < word->length; end++) {
        const int letter = word->letters[end] - '1';
        follower = array_reserve(follower, &capacity, windows->count, sizeof *follower);
        if (!follower[window][letter])
            follower[window][letter] =
                (int32_t)index_add(windows, word->letters + end + 1 - width) + 1;
        window = follower[window][letter] - 1;
    }
    flint_free(follower);
}

typedef struct factor {
    const char *letters;
    size_t length;
} factor;

static int compare_factors(const void *first, const void *second)
{
    const factor *a = first, *b = second;
    const int order = memcmp(a->letters, b->letters, FLINT_MIN(a->length, b->length));
    return order ? order : (a->length > b->length) - (a->length < b->length);
}

static size_t shared_length(const factor *a, const factor *b)
{
    size_t length = 0;
    while (length < a->length && length < b->length && a->letters[length] == b->letters[length])
        length++;
    return length;
}

static uint64_t balance_of(char letter, const factor *factors, size_t count, size_t width)
{
    int least[PERRON_MAX_FACTOR_LENGTH] = {0}, most[PERRON_MAX_FACTOR_LENGTH] = {0}, balance = 0;
    for (size_t k = 0; k < width; k++)
        least[k] = PERRON_MAX_FACTOR_LENGTH;
    for (size_t i = 0; i < count; i++) {
        int seen = 0;
        for (size_t k = 0; k < factors[i].length; k++) {
            seen += factors[i].letters[k] == letter;
            least[k] = FLINT_MIN(least[k], seen);
            most[k] = FLINT_MAX(most[k], seen);
        }
    }
    for (size_t k = 0; k < width; k++)
        balance = FLINT_MAX(balance, most[k] - least[k]);
    return (uint64_t)balance;
}

uint64_t factors_count(uint64_t *complexity, const perron_word *word, size_t alphabet)
{
    const size_t width = word->factor_length;
    key_index windows = {width};
    gather(&windows, word);
    factor *factors = flint_malloc(((size_t)windows.count + width) * sizeof *factors);
    size_t count = 0;
    for (slong i = 0; i < windows.count; i++)
        factors[count++] = (factor){index_key(&windows, i), width};
    for (size_t length = 1; length < width; length++)
        factors[count++] = (factor){word->letters + word->length - length, length};
    qsort(factors, count, sizeof *factors, compare_factors);
    memset(complexity, 0, width * sizeof *complexity);
    for (size_t i = 0; i < count; i++)
        for (size_t k = i ? shared_length(factors + i - 1, factors + i) : 0; k < factors[i].length;
             k++)
            complexity[k]++;
    uint64_t balance = 0;
    for (size_t letter = 0; letter < alphabet; letter++) {
        const uint64_t own = balance_of((char)('1' + letter), factors, count, width);
        balance = FLINT_MAX(balance, own);
    }
    flint_free(factors);
    index_clear(&windows);
    return balance;
}
