#include "support/naive.h"

const char *const NAIVE_RULES[] = {"jp",
                                   "nijp",
                                   "gauss",
                                   "nicf",
                                   "jp:alpha=0.7",
                                   "nakada:alpha=0.7",
                                   "farey",
                                   "brun",
                                   "brun-mult",
                                   "brun-nearest",
                                   "selmer",
                                   "poincare",
                                   "fully-subtractive",
                                   "arnoux-rauzy",
                                   "arp",
                                   "cassaigne",
                                   NULL};

static bool is(const char *rule, const char *name)
{
    return strcmp(rule, name) == 0;
}

/* a -= floor(a / b + tenths / 10) b */
static void reduce(fmpz_t a, const fmpz_t b, ulong tenths)
{
    fmpz_t top, bottom;
    fmpz_init(top);
    fmpz_init(bottom);
    fmpz_mul_ui(top, a, 10);
    fmpz_addmul_ui(top, b, tenths);
    fmpz_mul_ui(bottom, b, 10);
    fmpz_fdiv_q(top, top, bottom);
    fmpz_submul(a, top, b);
    fmpz_clear(top);
    fmpz_clear(bottom);
}

static ulong offset_of(const char *rule)
{
    return strchr(rule, '=') ? 3 : 5 * (ulong)(is(rule, "nijp") || is(rule, "nicf"));
}

void naive_start(const char *rule, fmpz *y, slong size)
{
    for (slong i = 1; i < size; i++)
        reduce(y + i, y, offset_of(rule));
}

static void jacobi_perron_step(const char *rule, fmpz *y, slong size)
{
    if (strstr(rule, "nakada"))
        fmpz_abs(y + 1, y + 1);
    for (slong i = 0; i < size; i++)
        if (i != 1)
            reduce(y + i, y + 1, offset_of(rule));
    for (slong i = 1; i < size; i++)
        fmpz_swap(y + i - 1, y + i);
}

static bool dominant_step(fmpz **by_size, slong size)
{
    fmpz_t rest;
    fmpz_init_set(rest, by_size[0]);
    for (slong i = 1; i < size; i++)
        fmpz_sub(rest, rest, by_size[i]);
    const bool applies = fmpz_sgn(rest) >= 0;
    if (applies)
        fmpz_swap(rest, by_size[0]);
    fmpz_clear(rest);
    return applies;
}

static bool sorted_step(const char *rule, fmpz *y, slong size)
{
    fmpz *by_size[PERRON_MAX_DIM + 1] = {y, y};
    for (slong i = 0; i < size; i++) {
        slong rank = 0;
        for (slong j = 0; j < size; j++)
            rank += fmpz_cmp(y + j, y + i) >= (j < i ? 0 : 1);
        by_size[rank] = y + i;
    }
    if (is(rule, "brun") || is(rule, "selmer")) {
        fmpz_sub(by_size[0], by_size[0], by_size[is(rule, "brun") ? 1 : size - 1]);
    } else if (strstr(rule, "brun")) {
        reduce(by_size[0], by_size[1], is(rule, "brun-mult") ? 0 : 5);
        fmpz_abs(by_size[0], by_size[0]);
    } else if (is(rule, "arnoux-rauzy")) {
        return dominant_step(by_size, size);
    } else if (!is(rule, "arp") || !dominant_step(by_size, size)) {
        for (slong i = 0; i + 1 < size; i++)
            fmpz_sub(by_size[i], by_size[i],
                     by_size[is(rule, "fully-subtractive") ? size - 1 : i + 1]);
    }
    return true;
}

bool naive_step(const char *rule, fmpz *y, slong size)
{
    const bool is_jp = strstr(rule, "jp") || is(rule, "gauss") || offset_of(rule);
    for (slong i = 0; i < size; i++)
        if (fmpz_is_zero(y + i) && (i == 1 || !is_jp))
            return false;
    if (is_jp) {
        jacobi_perron_step(rule, y, size);
    } else if (is(rule, "farey")) {
        fmpz_sub(y, y, y + 1);
        if (fmpz_cmp(y + 1, y) >= 0)
            fmpz_swap(y, y + 1);
    } else if (is(rule, "cassaigne") && fmpz_cmp(y, y + 2) >= 0) {
        fmpz_sub(y, y, y + 2);
        fmpz_swap(y + 1, y + 2);
    } else if (is(rule, "cassaigne")) {
        fmpz_sub(y + 2, y + 2, y);
        fmpz_swap(y, y + 1);
    } else {
        return sorted_step(rule, y, size);
    }
    return true;
}
