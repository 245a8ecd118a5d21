/* A union of digit classes, written as a few families of inequalities and a list of digits. */
#include <stdlib.h>

#include "markov/alphabet.h"

enum { MAX_FEATURES = PERRON_MAX_PLANES + 3 * DIGIT_SIZE };

/* A bound at the end of a feature's range is no bound. */
typedef struct family {
    int16_t low[MAX_FEATURES], high[MAX_FEATURES];
} family;

static const int16_t *values_of(const alphabet *a, slong index)
{
    return index_key(&a->keys, index);
}

static slong classes_in(const alphabet *a, const family *f)
{
    slong count = 0;
    for (slong index = 0; index < a->keys.count; index++) {
        const int16_t *values = values_of(a, index);
        slong k = 0;
        while (k < a->feature_count && f->low[k] <= values[k] && values[k] <= f->high[k])
            k++;
        count += k == a->feature_count;
    }
    return count;
}

static void write_form(text *out, const alphabet *a, const feature *f)
{
    bool is_first = true;
    for (slong i = 0; i < a->dim; i++) {
        if (!f->form[i])
            continue;
        text_append_string(out,
                           f->form[i] < 0 ? (is_first ? "-" : " - ") : (is_first ? "" : " + "));
        if (llabs(f->form[i]) != 1)
            text_format(out, "%lld", llabs(f->form[i]));
        text_append_string(out, i ? "b" : "a");
        if (i && a->dim > 2)
            text_format(out, "%ld", (long)i + 1);
        is_first = false;
    }
}

/* Drops each bound that the others imply, the least natural first, but keeps equations whole. */
static void prune(family *f, const alphabet *a, slong count)
{
    for (int equations = 0; equations < 2; equations++)
        for (slong k = a->feature_count - 1; k >= 0; k--) {
            const feature *range = a->features + k;
            const bool is_equation =
                f->low[k] == f->high[k] && f->low[k] > range->low && f->high[k] < range->high;
            for (int end = 0; end < 2 && is_equation == equations; end++) {
                const int16_t low = f->low[k], high = f->high[k];
                if (end == 0 || is_equation)
                    f->low[k] = range->low;
                if (end == 1 || is_equation)
                    f->high[k] = range->high;
                if ((f->low[k] != low || f->high[k] != high) && classes_in(a, f) != count) {
                    f->low[k] = low;
                    f->high[k] = high;
                }
            }
        }
}

static void write_family(text *out, const alphabet *a, const family *f)
{
    const char *separator = out->length ? "; " : "";
    for (slong k = 0; k < a->feature_count; k++) {
        const bool has_low = f->low[k] > a->features[k].low,
                   has_high = f->high[k] < a->features[k].high;
        if (!has_low && !has_high)
            continue;
        text_append_string(out, separator);
        separator = ", ";
        const bool is_equation = has_low && has_high && f->low[k] == f->high[k];
        if (has_low && has_high && !is_equation)
            text_format(out, "%d <= ", f->low[k]);
        write_form(out, a, a->features + k);
        text_format(out, " %s %d", is_equation ? "=" : (has_high ? "<=" : ">="),
                    has_high ? f->high[k] : f->low[k]);
    }
}

static void list_digits(digit_set *set, const alphabet *a, const slong *members, slong count)
{
    for (slong k = 0; k < count; k++) {
        const digit_class *c = a->classes + members[k];
        const slong had = (slong)set->shown.count;
        set->digits =
            array_reserve(set->digits, &set->capacity, had + c->digit_count, sizeof c->first);
        memcpy(set->digits + DIGIT_SIZE * had, c->digits, (size_t)c->digit_count * sizeof c->first);
        set->shown.count += (size_t)c->digit_count;
    }
}

static void describe(digit_set *set, text *families, const alphabet *a, slong *members, slong count)
{
    family f = {0};
    bool is_infinite = false;
    for (slong i = 0; i < count; i++) {
        const int16_t *values = values_of(a, members[i]);
        is_infinite |= a->classes[members[i]].is_infinite;
        for (slong k = 0; k < a->feature_count; k++) {
            if (i == 0 || values[k] < f.low[k])
                f.low[k] = values[k];
            if (i == 0 || values[k] > f.high[k])
                f.high[k] = values[k];
        }
    }
    if (!is_infinite) {
        list_digits(set, a, members, count);
    } else if (classes_in(a, &f) == count) {
        prune(&f, a, count);
        write_family(families, a, &f);
    } else {
        /* Split at the sign of a, and else at the first feature that varies. */
        slong k = a->dim - 1;
        const bool has_both_signs = f.low[k] < 0 && f.high[k] > 0;
        for (k = has_both_signs ? k : 0; k + 1 < a->feature_count && f.low[k] == f.high[k];)
            k++;
        const int cut =
            f.low[k] < 0 && f.high[k] >= 0 ? -1 : (f.high[k] < 0 ? f.high[k] - 1 : f.low[k]);
        slong upper = 0;
        for (slong i = 0; i < count; i++)
            if (values_of(a, members[i])[k] > cut) {
                const slong kept = members[upper];
                members[upper++] = members[i];
                members[i] = kept;
            }
        describe(set, families, a, members, upper);
        describe(set, families, a, members + upper, count - upper);
    }
}

static int by_size(const void *left, const void *right)
{
    const int64_t *a = left, *b = right;
    for (int i = 0; i < DIGIT_SIZE; i++)
        if (a[i] != b[i])
            return 2 * llabs(a[i]) + (a[i] < 0) < 2 * llabs(b[i]) + (b[i] < 0) ? -1 : 1;
    return 0;
}

const perron_digit_set *alphabet_describe(digit_set *set, const alphabet *a, slong *members,
                                          slong count)
{
    text families = {0};
    text_reset(&set->text);
    set->shown.count = 0;
    describe(set, &families, a, members, count);
    const slong listed = (slong)set->shown.count;
    if (listed)
        qsort(set->digits, (size_t)listed, DIGIT_SIZE * sizeof *set->digits, by_size);
    for (slong k = 0; k < listed * a->dim; k++) {
        const slong i = k % a->dim;
        set->digits[k] = set->digits[k / a->dim * DIGIT_SIZE + i];
        text_format(&set->text, "%s%lld%s", i ? "," : (k ? " (" : "("), (long long)set->digits[k],
                    i + 1 == a->dim ? ")" : "");
    }
    if (families.length)
        text_format(&set->text, "%s%s", listed ? "; " : "", families.chars);
    set->shown =
        (perron_digit_set){set->text.chars, families.length == 0, (size_t)listed, set->digits};
    text_clear(&families);
    return &set->shown;
}
