/* The images of the pieces (cylinder, cell), sorted into types. */
#include <stdlib.h>

#include "markov/alphabet.h"

typedef struct piece {
    slong type, cell, digit_class;
} piece;

static int by_type_and_cell(const void *left, const void *right)
{
    const piece *a = left, *b = right;
    if (a->type != b->type)
        return a->type < b->type ? -1 : 1;
    if (a->cell != b->cell)
        return a->cell < b->cell ? -1 : 1;
    return a->digit_class < b->digit_class ? -1 : 1;
}

static bool image_of_piece(bool *image, const perron_markov *m, const digit_class *c, slong source)
{
    bool any = false;
    for (slong k = 0; k < m->cell_count; k++)
        any |= image[k] = c->sources && c->sources[k] == source;
    return any && (!m->is_symmetric || m->cells[source].orthant == 0);
}

/* Types are numbered as they first occur: by digit, and then from the x1 axis upward and outward.
 */
static slong list_pieces(piece **pieces, perron_markov *m)
{
    const alphabet *a = m->alphabet;
    bool *image = flint_malloc((size_t)m->cell_count * 2);
    bool *is_source = image + m->cell_count;
    slong count = 0, capacity = 0;
    for (slong index = 0; index < a->keys.count; index++) {
        const digit_class *c = a->classes + index;
        memset(is_source, 0, (size_t)m->cell_count);
        for (slong k = 0; c->sources && k < m->cell_count; k++)
            if (c->sources[k] >= 0)
                is_source[c->sources[k]] = true;
        for (slong end = m->cell_count, start = end - 1; end > 0; end = start--) {
            while (start > 0 && m->cells[start - 1].sector == m->cells[start].sector)
                start--;
            for (slong k = start; k < end; k++)
                if (is_source[k] && image_of_piece(image, m, c, k)) {
                    *pieces = array_reserve(*pieces, &capacity, count + 1, sizeof(piece));
                    (*pieces)[count++] = (piece){index_add(&m->types, image), k, index};
                }
        }
    }
    flint_free(image);
    return count;
}

perron_status perron_markov_types(perron_markov *markov, perron_piece_type_fn deliver, void *user,
                                  perron_context *context)
{
    TRY(alphabet_prepare(markov, context));
    piece *pieces = NULL;
    const slong count = list_pieces(&pieces, markov);
    if (!pieces)
        return PERRON_OK;
    qsort(pieces, (size_t)count, sizeof *pieces, by_type_and_cell);
    slong *members = flint_malloc((size_t)markov->alphabet->keys.count * sizeof *members);
    digit_set digits = {0};
    cell_set image = {0};
    perron_status status = PERRON_OK;
    for (slong first = 0, end = 0; first < count && status == PERRON_OK; first = end) {
        const piece *p = pieces + first;
        for (; end < count && pieces[end].type == p->type && pieces[end].cell == p->cell; end++)
            members[end - first] = pieces[end].digit_class;
        const perron_piece_type row = {
            (size_t)p->type + 1, (size_t)p->cell,
            alphabet_describe(&digits, markov->alphabet, members, end - first),
            cell_set_fill(&image, index_key(&markov->types, p->type), markov->cell_count)};
        status = deliver(&row, user) ? context_report(context, "types", (double)end / (double)count)
                                     : context_cancelled(context);
    }
    digit_set_clear(&digits);
    flint_free(image.cells);
    flint_free(members);
    flint_free(pieces);
    return status;
}

size_t perron_markov_type_of(const perron_markov *markov, const int64_t *digit, size_t index)
{
    if (!markov->alphabet || index >= (size_t)markov->cell_count)
        return 0;
    bool *image = flint_malloc((size_t)markov->cell_count);
    const bool is_listed =
        image_of_piece(image, markov, alphabet_class_of(markov->alphabet, digit), (slong)index);
    const slong type = is_listed ? index_find(&markov->types, image) : -1;
    flint_free(image);
    return (size_t)(type + 1);
}
