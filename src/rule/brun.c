/* The rules in which one coordinate loses a multiple of one other. */
#include "rule/rule.h"

static slong choose_largest_two(probe *p, slong *largest)
{
    *largest = probe_largest(p, -1);
    const slong second = probe_largest(p, *largest);
    probe_need(p, second);
    probe_emit(p, *largest);
    probe_emit(p, second);
    return second;
}

static void choose_brun(probe *p, const perron_rule *rule)
{
    (void)rule;
    slong largest = 0;
    choose_largest_two(p, &largest);
}

static void choose_multiple(probe *p, const perron_rule *rule)
{
    slong largest = 0;
    const slong second = choose_largest_two(p, &largest);
    probe_quotient(p, (ratio){largest, second, 1, 1}, rule->offset);
}

static void choose_nearest(probe *p, const perron_rule *rule)
{
    static const fmpq half = {1, 2};
    slong largest = 0;
    const slong second = choose_largest_two(p, &largest);
    const ratio r = {largest, second, 1, 1};
    probe_quotient(p, r, &half);
    const fmpz *below = probe_quotient(p, r, rule->offset);
    fmpz *nearest = p->digits->items + --p->digits->length - 1;
    if (!fmpz_equal(nearest, below))
        fmpz_neg(nearest, nearest);
}

static void choose_selmer(probe *p, const perron_rule *rule)
{
    (void)rule;
    const slong smallest = probe_smallest(p);
    probe_need(p, smallest);
    probe_emit(p, probe_largest(p, smallest));
    probe_emit(p, smallest);
}

static void act(mover *m, const fmpz *digit, slong length, const perron_rule *rule)
{
    (void)rule;
    if (length == 2) {
        move_subtract_once(m, digit[0], digit[1]);
        return;
    }
    /* For a negative digit, -y + |digit| x is the absolute value of y - |digit| x. */
    if (fmpz_sgn(digit + 2) < 0)
        move_negate(m, digit[0]);
    move_subtract(m, digit[0], digit[1], digit + 2);
}

static void choose_farey(probe *p, const perron_rule *rule)
{
    (void)rule;
    const form below_half = {2, p->active, (const slong[]){1, -2}};
    probe_need(p, 1);
    const bool is_below = probe_peek(p, below_half) > 0;
    probe_require(p, is_below ? below_half : (form){2, p->active, (const slong[]){-1, 2}},
                  is_below);
    probe_emit(p, !is_below);
}

static void act_farey(mover *m, const fmpz *digit, slong length, const perron_rule *rule)
{
    (void)length;
    (void)rule;
    move_subtract_once(m, 0, 1);
    if (!fmpz_is_zero(digit))
        move_swap(m, 0, 1);
}

const rule_family RULE_BRUN = {
    {"brun", "the largest coordinate loses the second largest", "(i, j): y_i loses y_j",
     "ergodic, with a known density; strongly convergent at d = 2 and 3", 1, PERRON_MAX_DIM},
    .is_additive = true,
    .ignores_zeros = true,
    .choose = choose_brun,
    .act = act};

const rule_family RULE_BRUN_MULT = {
    {"brun-mult", "the largest loses the second largest as often as it fits",
     "(i, j, m): y_i loses m y_j",
     "brun with its runs taken at once; Podsypanin's algorithm is a two-point extension of it", 1,
     PERRON_MAX_DIM},
    .ignores_zeros = true,
    .choose = choose_multiple,
    .act = act};

const rule_family RULE_BRUN_NEAREST = {
    {"brun-nearest", "the largest loses the nearest multiple of the second largest, and its sign",
     "(i, j, m): y_i becomes |y_i - |m| y_j|; m < 0 if that changed the sign",
     "known by simulation only", 1, PERRON_MAX_DIM},
    .ignores_zeros = true,
    .choose = choose_nearest,
    .act = act};

const rule_family RULE_SELMER = {
    {"selmer", "the largest coordinate loses the smallest", "(i, j): y_i loses y_j",
     "ergodic on an absorbing set, where it is conjugate to Moenkemeyer's algorithm", 1,
     PERRON_MAX_DIM},
    .is_additive = true,
    .choose = choose_selmer,
    .act = act};

const rule_family RULE_FAREY = {
    {"farey", "x' = x/(1-x) below 1/2, else (1-x)/x", "0 below 1/2, else 1",
     "the slow form of gauss; its invariant density 1/x has infinite mass", 1, 1},
    .is_additive = true,
    .has_cube = true,
    .choose = choose_farey,
    .act = act_farey};
