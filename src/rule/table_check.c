/* Whether a table's branches tile its domain, by exact linear programming. */
#include "core/simplex.h"
#include "core/text.h"
#include "rule/table.h"

/* Seconds of work; a table that needs more is cut up far finer than a rule has reason to be. */
enum { MAX_WORK = 1 << 28 };

/* A cone, as a stack of inequalities. */
typedef struct region {
    const branch_table *table;
    inequality *stack;
    slong count, capacity;
    slong work;
    text witness; /* a point of the last region found to have one */
} region;

static void push(region *r, const inequality *c, bool negated)
{
    r->stack = array_reserve(r->stack, &r->capacity, r->count + 1, sizeof *r->stack);
    inequality *top = r->stack + r->count++;
    *top = *c;
    top->is_strict ^= negated;
    for (slong i = 0; negated && i < r->table->size; i++)
        top->coefficients[i] = -c->coefficients[i];
}

static void push_branch(region *r, const branch *b)
{
    for (slong k = 0; k < b->condition_count; k++)
        push(r, b->conditions + k, false);
}

static void write_witness(region *r, const fmpq *point)
{
    const slong n = r->table->size;
    fmpz *integers = _fmpz_vec_init(n + 1);
    _fmpq_vec_get_fmpz_vec_fmpz(integers, integers + n, point, n);
    text_reset(&r->witness);
    for (slong i = 0; i < n; i++) {
        char *digits = fmpz_get_str(NULL, 10, integers + i);
        text_format(&r->witness, "%s%s", i ? ", " : "", digits);
        flint_free(digits);
    }
    _fmpz_vec_clear(integers, n + 1);
}

/* A cone that has a point has one where every strict inequality holds with 1 to spare. */
static bool has_point(region *r)
{
    const slong n = r->table->size;
    r->work += (r->count + 16) * n * n * 4;
    fmpz_mat_t rows;
    fmpz_mat_init(rows, r->count, n + 1);
    for (slong k = 0; k < r->count; k++) {
        for (slong i = 0; i < n; i++)
            fmpz_set_si(matrix_row(rows, k) + i, -r->stack[k].coefficients[i]);
        fmpz_set_si(matrix_row(rows, k) + n, r->stack[k].is_strict);
    }
    fmpz *smallest = _fmpz_vec_init(n);
    fmpq *point = _fmpq_vec_init(n);
    for (slong i = 0; i < n; i++)
        fmpz_set_si(smallest + i, -1);
    /* Hadamard's bound for a vertex. */
    const bool found = simplex_maximise(point, rows, smallest, (ulong)(16 * n));
    if (found)
        write_witness(r, point);
    _fmpq_vec_clear(point, n);
    _fmpz_vec_clear(smallest, n);
    fmpz_mat_clear(rows);
    return found;
}

static bool meets(region *r, const branch *b, const inequality *negated)
{
    const slong mark = r->count;
    push_branch(r, b);
    if (negated)
        push(r, negated, true);
    const bool found = r->work <= MAX_WORK && has_point(r);
    r->count = mark;
    return found;
}

/* Whether some point of the region, which has one, lies in no branch from `first` on. */
static bool has_gap(region *r, slong first)
{
    const branch_table *table = r->table;
    while (first < table->count && !meets(r, table->branches + first, NULL))
        first++;
    if (first == table->count)
        return r->work <= MAX_WORK && has_point(r);
    const branch *b = table->branches + first;
    const slong mark = r->count;
    bool found = false;
    for (slong k = 0; k < b->condition_count && !found; k++) {
        push(r, b->conditions + k, true);
        found = r->work <= MAX_WORK && has_point(r) && has_gap(r, first + 1);
        r->count--;
        push(r, b->conditions + k, false);
    }
    r->count = mark;
    return found;
}

static perron_status check_branch(region *r, slong index, perron_context *context)
{
    const branch *b = r->table->branches + index;
    if (!meets(r, b, NULL) && r->work <= MAX_WORK)
        return FAIL(context, PERRON_BAD_INPUT, "line %zu: no point meets the branch's conditions",
                    b->line);
    for (slong i = 0; i < r->table->size; i++) {
        inequality image = {.is_strict = false};
        memcpy(image.coefficients, b->inverse[i], sizeof image.coefficients);
        if (meets(r, b, &image))
            return FAIL(
                context, PERRON_BAD_INPUT,
                "line %zu: the branch makes coordinate %ld negative at y = (%s); the matrix "
                "must be the A of y = A y'",
                b->line, (long)i, r->witness.chars);
    }
    const slong mark = r->count;
    push_branch(r, b);
    for (slong other = 0; other < index; other++)
        if (meets(r, r->table->branches + other, NULL))
            return FAIL(context, PERRON_BAD_INPUT,
                        "line %zu: the branch overlaps that of line %zu at y = (%s); on a shared "
                        "boundary, one inequality must be strict",
                        b->line, r->table->branches[other].line, r->witness.chars);
    r->count = mark;
    return context_report(context, "checking the rule", -1);
}

perron_status table_check(const branch_table *table, perron_context *context)
{
    region r = {.table = table};
    for (slong i = 0; i < table->size; i++) {
        inequality positive = {.is_strict = true};
        positive.coefficients[i] = 1;
        push(&r, &positive, false);
        if (table->is_sorted && i + 1 < table->size) {
            positive.coefficients[i + 1] = -1;
            positive.is_strict = false;
            push(&r, &positive, false);
        }
    }
    perron_status status = PERRON_OK;
    for (slong k = 0; k < table->count && status == PERRON_OK; k++)
        status = check_branch(&r, k, context);
    if (status == PERRON_OK && has_gap(&r, 0))
        status = FAIL(context, PERRON_BAD_INPUT, "the branches leave a gap: none holds y = (%s)",
                      r.witness.chars);
    else if (status == PERRON_OK && r.work > MAX_WORK)
        status = FAIL(context, PERRON_LIMIT,
                      "the branches are too intricate to check within the limit on work");
    flint_free(r.stack);
    text_clear(&r.witness);
    return status;
}
