#include "output/grid.h"

#include <string.h>

/* A longer cell sticks out instead of widening its column. */
enum { MAX_WIDTH = 72, MAX_HELD_CELLS = 1 << 14 };

static bool is_shown(const grid *g, const column *c)
{
    const bool for_people = g->format == TABLE || g->format == LATEX;
    return !c->is_hidden && c->audience != (for_people ? PROGRAMS : PEOPLE);
}

/* How many cells a column fills: JSON and GP keep a list whole. */
static size_t cells_of(const grid *g, const column *c)
{
    if (!is_shown(g, c))
        return 0;
    return c->span && g->format != JSON && g->format != GP ? c->span : 1;
}

void grid_init(grid *g, FILE *file, format f, column *columns, size_t count)
{
    *g = (grid){.file = file, .format = f, .columns = columns, .count = count};
    for (size_t i = 0; i < count; i++)
        g->shown += cells_of(g, columns + i);
    g->widths = allocate(g->shown, sizeof *g->widths);
    g->is_left = allocate(g->shown, sizeof *g->is_left);
    for (size_t i = 0, at = 0; i < count; i++)
        for (size_t k = 0; k < cells_of(g, columns + i); k++)
            g->widths[at++] = columns[i].width;
}

void grid_clear(grid *g)
{
    free(g->columns);
    free(g->widths);
    free(g->is_left);
    free(g->held);
    *g = (grid){0};
}

static size_t display_width(const char *text)
{
    size_t width = 0;
    for (; *text; text++)
        width += ((unsigned char)*text & 0xc0U) != 0x80;
    return width;
}

static void hold(grid *g, char *cell)
{
    size_t *width = g->widths + g->held_count % g->shown;
    const size_t own = display_width(cell);
    *width = own > *width && own <= MAX_WIDTH ? own : *width;
    g->held = grow(g->held, g->held_count, sizeof cell);
    g->held[g->held_count++] = cell;
}

void grid_flush(grid *g)
{
    for (size_t i = 0; i < g->held_count; i++) {
        const size_t at = i % g->shown;
        const size_t own = display_width(g->held[i]);
        const int padding = own < g->widths[at] ? (int)(g->widths[at] - own) : 0;
        const bool is_last = at + 1 == g->shown;
        fprintf(g->file, "%*s%s%*s%s", g->is_left[at] ? 0 : padding, "", g->held[i],
                g->is_left[at] && !is_last ? padding : 0, "", is_last ? "\n" : "  ");
        free(g->held[i]);
    }
    g->held_count = 0;
}

static void separate(const grid *g, size_t at)
{
    static const char *const separators[] = {
        [TABLE] = "", [JSON] = ", ", [CSV] = ",", [TSV] = "\t", [LATEX] = " & ", [GP] = ", "};
    if (at)
        fputs(separators[g->format], g->file);
}

static void write_title(grid *g, const column *c, size_t index)
{
    const bool for_people = g->format == TABLE || g->format == LATEX;
    const char *name = for_people && c->title ? c->title : c->key;
    const bool is_numbered = c->span > 1 || (c->span && !for_people);
    if (g->format == LATEX && c->latex) {
        fprintf(g->file, is_numbered ? "$%s_{%zu}$" : "$%s$", c->latex, index + 1);
        return;
    }
    char *title =
        is_numbered && g->format != GP ? format_text("%s%zu", name, index + 1) : copy_text(name);
    if (g->format == TABLE) {
        hold(g, title);
    } else {
        write_text(g->file, title, g->format);
        free(title);
    }
}

void grid_begin(grid *g)
{
    if (g->format == JSON)
        return;
    if (g->format == LATEX) {
        fputs("\\begin{tabular}{", g->file);
        for (size_t at = 0; at < g->shown; at++)
            putc('r', g->file);
        fputs("}\n\\hline\n", g->file);
    }
    if (g->format == GP)
        fputs("/* ", g->file);
    for (size_t i = 0, at = 0; i < g->count; i++)
        for (size_t k = 0; k < cells_of(g, g->columns + i); k++) {
            separate(g, at++);
            write_title(g, g->columns + i, k);
        }
    static const char *const endings[] = {
        [TABLE] = "", [CSV] = "\n", [TSV] = "\n", [LATEX] = " \\\\\n\\hline\n", [GP] = " */"};
    fputs(endings[g->format], g->file);
}

static void write_cell(grid *g, const column *c, const value *v, size_t at)
{
    separate(g, at);
    if (g->format == JSON)
        fprintf(g->file, "\"%s\": ", c->key);
    if (g->format != TABLE) {
        value_write(g->file, v, g->format);
    } else if (v->kind == VALUE_WORD) {
        hold(g, format_text("%ld", v->word));
    } else if (v->kind == VALUE_EXACT || v->kind == VALUE_NUMBER) {
        hold(g, copy_text(v->text));
    } else {
        char *text = NULL;
        size_t length = 0;
        FILE *stream = open_text(&text, &length);
        value_write(stream, v, TABLE);
        fclose(stream);
        g->is_left[at] |= v->kind == VALUE_TEXT || v->kind == VALUE_LIST;
        hold(g, text);
    }
}

void grid_row(grid *g, const value *cells)
{
    if (g->format == JSON || g->format == GP)
        fprintf(g->file, "%s\n    %c", g->rows ? "," : "", g->format == JSON ? '{' : '[');
    const value missing = value_null();
    for (size_t i = 0, at = 0; i < g->count; i++) {
        const column *c = g->columns + i;
        const bool spreads = c->span && g->format != JSON && g->format != GP;
        for (size_t k = 0; k < cells_of(g, c); k++) {
            const value *v = cells + i;
            if (spreads)
                v = v->kind == VALUE_LIST && k < v->count ? v->items + k : &missing;
            write_cell(g, c, v, at++);
        }
    }
    static const char *const endings[] = {
        [TABLE] = "", [JSON] = "}", [CSV] = "\n", [TSV] = "\n", [LATEX] = " \\\\\n", [GP] = "]"};
    fputs(endings[g->format], g->file);
    g->rows++;
    if (g->held_count > MAX_HELD_CELLS)
        grid_flush(g);
}

void grid_end(grid *g)
{
    grid_flush(g);
    if (g->format == LATEX)
        fputs("\\hline\n\\end{tabular}\n", g->file);
}
