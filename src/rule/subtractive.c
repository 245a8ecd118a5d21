/* The additive rules in which several subtractions make one step. */
#include "rule/rule.h"

static void choose_poincare(probe *p, const perron_rule *rule)
{
    (void)rule;
    slong order[PERRON_MAX_DIM + 1];
    probe_sort(p, order);
    probe_need(p, order[p->count - 1]);
    for (slong k = 0; k < p->count; k++)
        probe_emit(p, order[k]);
}

static void choose_fully_subtractive(probe *p, const perron_rule *rule)
{
    (void)rule;
    const slong smallest = probe_smallest(p);
    probe_need(p, smallest);
    probe_emit(p, smallest);
}

/* direction times (y[i] less the sum of the others) */
static form excess(slong *coefficients, const probe *p, slong i, slong direction)
{
    for (slong k = 0; k < p->count; k++)
        coefficients[k] = p->active[k] == i ? direction : -direction;
    return (form){p->count, p->active, coefficients};
}

/* Returns false if no coordinate is as large as the others together. */
static bool choose_dominant(probe *p)
{
    slong coefficients[PERRON_MAX_DIM + 1];
    slong largest = p->active[0];
    for (slong k = 1; k < p->count; k++)
        largest = probe_is_above(p, p->active[k], largest) ? p->active[k] : largest;
    if (probe_peek(p, excess(coefficients, p, largest, 1)) < 0) {
        for (slong k = 0; k < p->count; k++)
            probe_require(p, excess(coefficients, p, p->active[k], -1), true);
        return false;
    }
    probe_largest(p, -1);
    probe_require(p, excess(coefficients, p, largest, 1), false);
    /* The step must take something away. */
    for (slong k = 0; k < p->count; k++)
        coefficients[k] = p->active[k] != largest;
    const form others = {p->count, p->active, coefficients};
    if (probe_peek(p, others) == 0)
        probe_need(p, p->active[p->active[0] == largest]);
    probe_require(p, others, true);
    probe_emit(p, largest);
    return true;
}

static void choose_arnoux_rauzy(probe *p, const perron_rule *rule)
{
    (void)rule;
    if (!choose_dominant(p) && p->outcome == STEP_CERTAIN)
        p->outcome = STEP_DOMAIN;
}

static void choose_arp(probe *p, const perron_rule *rule)
{
    if (!choose_dominant(p))
        choose_poincare(p, rule);
}

static void act_by_length(mover *m, const fmpz *digit, slong length, const perron_rule *rule)
{
    (void)rule;
    for (slong k = 1; k < length; k++)
        move_subtract_once(m, digit[k - 1], digit[k]);
    for (slong k = 0; length == 1 && k < m->count; k++)
        if (m->active[k] != *digit)
            move_subtract_once(m, *digit, m->active[k]);
}

static void act_fully_subtractive(mover *m, const fmpz *digit, slong length,
                                  const perron_rule *rule)
{
    (void)length;
    (void)rule;
    for (slong k = 0; k < m->count; k++)
        if (m->active[k] != *digit)
            move_subtract_once(m, m->active[k], *digit);
}

static void choose_cassaigne(probe *p, const perron_rule *rule)
{
    (void)rule;
    for (slong i = 0; i < 3; i++)
        probe_need(p, i);
    const bool is_first = probe_is_above(p, 0, 2);
    probe_require_above(p, is_first ? 0 : 2, is_first ? 2 : 0);
    probe_emit(p, is_first ? 1 : 2);
}

static void act_cassaigne(mover *m, const fmpz *digit, slong length, const perron_rule *rule)
{
    (void)length;
    (void)rule;
    const slong loser = fmpz_is_one(digit) ? 0 : 2;
    move_subtract_once(m, loser, 2 - loser);
    move_swap(m, 1, 2 - loser);
}

const rule_family RULE_POINCARE = {{"poincare", "each coordinate loses the next smaller one",
                                    "the coordinates from the largest down",
                                    "no finite invariant measure; does not converge at d = 2", 1,
                                    PERRON_MAX_DIM},
                                   .measure = PERRON_MEASURE_INFINITE,
                                   .is_additive = true,
                                   .choose = choose_poincare,
                                   .act = act_by_length};

const rule_family RULE_FULLY_SUBTRACTIVE = {
    {"fully-subtractive", "all the others lose the smallest coordinate", "the smallest coordinate",
     "no finite invariant measure; does not converge for d >= 2", 1, PERRON_MAX_DIM},
    .measure = PERRON_MEASURE_INFINITE,
    .is_additive = true,
    .choose = choose_fully_subtractive,
    .act = act_fully_subtractive};

const rule_family RULE_ARNOUX_RAUZY = {
    {"arnoux-rauzy", "the largest coordinate loses the sum of the others", "the largest coordinate",
     "no finite invariant measure: for d >= 2 it goes on for ever only on a null set", 1,
     PERRON_MAX_DIM},
    .measure = PERRON_MEASURE_NULL_SET,
    .is_additive = true,
    .ignores_zeros = true,
    .choose = choose_arnoux_rauzy,
    .act = act_by_length};

const rule_family RULE_ARP = {
    {"arp", "arnoux-rauzy where it applies, else poincare", "that of the rule used",
     "ergodic and strongly convergent at d = 2; little is known for d >= 3", 1, PERRON_MAX_DIM},
    .is_additive = true,
    .ignores_zeros = true,
    .choose = choose_arp,
    .act = act_by_length};

const rule_family RULE_CASSAIGNE = {
    {"cassaigne", "(y0-y2, y2, y1) if y0 >= y2, else (y1, y0, y2-y0)", "1 or 2, for the branch",
     "conjugate to selmer, with a known density; its words have complexity 2n+1", 2, 2},
    .is_additive = true,
    .choose = choose_cassaigne,
    .act = act_cassaigne};
