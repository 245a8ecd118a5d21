#include "markov/automaton.h"

/* States times classes times cells: some seconds. */
static const double MAX_WORK = 1e11;

/* Moore's refinement. Blocks are numbered by their first state. */
static void minimise(automaton *a)
{
    const slong count = a->states.count;
    a->merged = flint_calloc(2 * (size_t)count, sizeof *a->merged);
    int32_t *signature = flint_malloc((size_t)(a->letters + 1) * sizeof *signature);
    for (slong blocks = 1, before = 0; blocks != before;) {
        key_index seen = {.key_size = (size_t)(a->letters + 1) * sizeof *signature};
        for (slong state = 0; state < count; state++) {
            for (slong letter = 0; letter <= a->letters; letter++) {
                const slong to = letter < a->letters ? a->next[state * a->letters + letter] : state;
                signature[letter] = to < 0 ? -1 : (int32_t)a->merged[to];
            }
            a->merged[count + state] = index_add(&seen, signature);
        }
        memcpy(a->merged, a->merged + count, (size_t)count * sizeof *a->merged);
        before = blocks;
        blocks = seen.count;
        index_clear(&seen);
    }
    flint_free(signature);
}

perron_status automaton_init(automaton *a, perron_markov *m, perron_context *context)
{
    const slong cells = m->cell_count;
    *a = (automaton){.states = {.key_size = (size_t)cells}};
    TRY(alphabet_prepare(m, context));
    a->letters = m->alphabet->keys.count;
    bool *to = flint_malloc((size_t)cells);
    memset(to, true, (size_t)cells);
    index_add(&a->states, to);
    slong capacity = 0;
    perron_status status = PERRON_OK;
    for (slong state = 0; state < a->states.count && status == PERRON_OK; state++) {
        a->next = array_reserve(a->next, &capacity, (state + 1) * a->letters, sizeof *a->next);
        for (slong letter = 0; letter < a->letters; letter++) {
            const digit_class *c = m->alphabet->classes + letter;
            const bool goes_on =
                c->sources && class_step(to, c, index_key(&a->states, state), cells);
            a->next[state * a->letters + letter] =
                goes_on ? (int32_t)index_add(&a->states, to) : -1;
        }
        status = (double)a->states.count * (double)(a->letters * cells) > MAX_WORK
                     ? FAIL(context, PERRON_LIMIT,
                            "the automaton has over %ld states, which is past the limit on work; "
                            "single words can still be checked",
                            (long)a->states.count - 1)
                     : context_report(context, "automaton", -1);
    }
    flint_free(to);
    if (status == PERRON_OK)
        minimise(a);
    return status;
}

void automaton_clear(automaton *a)
{
    index_clear(&a->states);
    flint_free(a->next);
    flint_free(a->merged);
}

static bool deliver_edges(const automaton *a, const perron_markov *m, slong state,
                          perron_transition_fn deliver, void *user)
{
    slong *members = flint_malloc((size_t)a->letters * sizeof *members);
    digit_set digits = {0};
    cell_set cells = {0};
    cell_set_fill(&cells, index_key(&a->states, state), m->cell_count);
    bool goes_on = true;
    for (slong to = 0; to < a->states.count && goes_on; to++) {
        slong count = 0;
        for (slong letter = 0; letter < a->letters; letter++) {
            const slong next = a->next[state * a->letters + letter];
            if (next >= 0 && a->merged[next] == to)
                members[count++] = letter;
        }
        if (count)
            goes_on = deliver(
                &(perron_transition){(size_t)a->merged[state], (size_t)to, &cells.shown,
                                     alphabet_describe(&digits, m->alphabet, members, count)},
                user);
    }
    digit_set_clear(&digits);
    flint_free(cells.cells);
    flint_free(members);
    return goes_on;
}

perron_status perron_markov_automaton(perron_markov *markov, perron_transition_fn deliver,
                                      void *user, perron_context *context)
{
    automaton a;
    perron_status status = automaton_init(&a, markov, context);
    for (slong state = 0, shown = 0; status == PERRON_OK && state < a.states.count; state++)
        if (a.merged[state] == shown) {
            shown++;
            status =
                deliver_edges(&a, markov, state, deliver, user)
                    ? context_report(context, "automaton", (double)state / (double)a.states.count)
                    : context_cancelled(context);
        }
    automaton_clear(&a);
    return status;
}
