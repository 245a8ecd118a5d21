/* How each format spells one value. */
#include <math.h>
#include <string.h>

#include "output/value.h"

/* Below this a standard error is rounding noise: the value follows from an identity. */
static const double NEGLIGIBLE_ERROR = 1e-11;

static void write_quoted(FILE *file, const char *text, format f)
{
    putc('"', file);
    for (; *text; text++) {
        if ((unsigned char)*text >= ' ')
            fprintf(file, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
        else if (f == JSON)
            fprintf(file, "\\u%04x", (unsigned)*text);
        else
            putc(' ', file);
    }
    putc('"', file);
}

static void write_cell(FILE *file, const char *text, format f)
{
    const bool quotes = strpbrk(text, f == CSV ? "\",;\r\n\t" : "\"") != NULL;
    if (quotes)
        putc('"', file);
    /* A spreadsheet would run the cell as a formula. */
    if (*text && strchr("=+-@\t\r", *text))
        putc('\'', file);
    for (; *text; text++) {
        if (*text == '"')
            putc('"', file);
        putc(f == TSV && (unsigned char)*text < ' ' ? ' ' : *text, file);
    }
    if (quotes)
        putc('"', file);
}

static void write_latex(FILE *file, const char *text)
{
    static const char *const spelled[128] = {['\\'] = "\\textbackslash{}",
                                             ['^'] = "\\textasciicircum{}",
                                             ['~'] = "\\textasciitilde{}",
                                             ['<'] = "\\textless{}",
                                             ['>'] = "\\textgreater{}",
                                             ['|'] = "\\textbar{}",
                                             ['['] = "{[}",
                                             ['*'] = "{*}"};
    for (; *text; text++) {
        const unsigned char c = (unsigned char)*text;
        if (c < 128 && spelled[c])
            fputs(spelled[c], file);
        else
            fprintf(file, "%s%c", strchr("#$%&_{}", c) ? "\\" : "", c < ' ' ? ' ' : c);
    }
}

void write_text(FILE *file, const char *text, format f)
{
    if (f == JSON || f == GP)
        write_quoted(file, text, f);
    else if (f == CSV || f == TSV)
        write_cell(file, text, f);
    else if (f == LATEX)
        write_latex(file, text);
    else
        for (; *text; text++)
            putc((unsigned char)*text < ' ' ? ' ' : *text, file);
}

static void write_latex_number(FILE *file, const char *number)
{
    const char *exponent = strchr(number, 'e');
    if (exponent)
        fprintf(file, "$%.*s\\cdot10^{%ld}$", (int)(exponent - number), number,
                strtol(exponent + 1, NULL, 10));
    else
        fprintf(file, "$%s$", number);
}

/* JSON carries every bit. Elsewhere the error has two digits, and the mean ends where it does. */
static void write_estimate(FILE *file, const value *v, format f)
{
    const char *math = f == LATEX ? "$" : "";
    if (f == JSON) {
        fprintf(file, "%.17g", v->mean);
    } else if (!(v->error > NEGLIGIBLE_ERROR)) {
        fprintf(file, "%s%.10g%s", math, fabs(v->mean) > NEGLIGIBLE_ERROR ? v->mean : 0, math);
    } else {
        const int decimals = (int)fmax(0, 1 - floor(log10(v->error * 1.005)));
        fprintf(file, "%s%.*f", math, decimals, v->mean);
        if (f == TABLE || f == LATEX)
            fprintf(file, " %s %.*f%s", f == LATEX ? "\\pm" : "±", decimals, v->error, math);
    }
}

static void write_items(FILE *file, const value *list, format f, bool brackets)
{
    const bool is_cell = f == CSV || f == TSV;
    if (brackets)
        fputs(f == LATEX ? "(" : "[", file);
    for (size_t i = 0; i < list->count; i++) {
        if (i)
            fputs(is_cell ? " " : ", ", file);
        if (list->items[i].kind == VALUE_LIST)
            write_items(file, list->items + i, f, true);
        else
            value_write(file, list->items + i, f);
    }
    if (brackets)
        fputs(f == LATEX ? ")" : "]", file);
}

void value_write(FILE *file, const value *v, format f)
{
    static const char *const nothing[] = {
        [TABLE] = "-", [JSON] = "null", [CSV] = "", [TSV] = "", [LATEX] = "--", [GP] = "[]"};
    switch (v->kind) {
    case VALUE_NULL:
        fputs(nothing[f], file);
        break;
    case VALUE_BOOL:
        if (f == TABLE || f == LATEX)
            fputs(*v->text == 't' ? "yes" : "no", file);
        else if (f == GP)
            putc(*v->text == 't' ? '1' : '0', file);
        else
            fputs(v->text, file);
        break;
    case VALUE_NUMBER:
    case VALUE_EXACT:
        if (f == LATEX) {
            write_latex_number(file, v->text);
        } else if (f == JSON && v->kind == VALUE_EXACT) {
            putc('"', file);
            fputs(v->text, file);
            putc('"', file);
        } else {
            fputs(v->text, file);
        }
        break;
    case VALUE_ESTIMATE:
        write_estimate(file, v, f);
        break;
    case VALUE_TEXT:
        write_text(file, v->text, f);
        break;
    case VALUE_LIST:
        write_items(file, v, f, f == JSON || f == GP);
        break;
    }
}
