#include "real/token.h"

#include <string.h>

/* Far past every limit, and far from overflow. */
static const long EXPONENT_CAP = 1000000000L;

/* Longer spellings come before their prefixes. */
static const struct symbol {
    const char *spelling;
    token_kind kind;
    const char *name;
} SYMBOLS[] = {
    {"+/-", TOKEN_PLUS_MINUS, NULL}, {"+-", TOKEN_PLUS_MINUS, NULL}, {"+−", TOKEN_PLUS_MINUS, NULL},
    {"±", TOKEN_PLUS_MINUS, NULL},   {"+", TOKEN_PLUS, NULL},        {"-", TOKEN_MINUS, NULL},
    {"−", TOKEN_MINUS, NULL},        {"–", TOKEN_MINUS, NULL},       {"**", TOKEN_POWER, NULL},
    {"^", TOKEN_POWER, NULL},        {"*", TOKEN_TIMES, NULL},       {"×", TOKEN_TIMES, NULL},
    {"·", TOKEN_TIMES, NULL},        {"⋅", TOKEN_TIMES, NULL},       {"/", TOKEN_DIVIDE, NULL},
    {"÷", TOKEN_DIVIDE, NULL},       {"⁄", TOKEN_DIVIDE, NULL},      {"(", TOKEN_OPEN, NULL},
    {")", TOKEN_CLOSE, NULL},        {",", TOKEN_COMMA, NULL},       {"√", TOKEN_RADICAL, "sqrt"},
    {"∛", TOKEN_RADICAL, "cbrt"},    {"π", TOKEN_NAME, "pi"},        {"φ", TOKEN_NAME, "phi"},
    {"ϕ", TOKEN_NAME, "phi"},        {"ζ", TOKEN_NAME, "zeta"},      {"Γ", TOKEN_NAME, "gamma"},
    {"²", TOKEN_SUPERSCRIPT, "2"},   {"³", TOKEN_SUPERSCRIPT, "3"}};

/* Advances past `prefix` if the text starts with it. */
static bool skip(const char **text, const char *prefix)
{
    const size_t length = strlen(prefix);
    if (strncmp(*text, prefix, length) != 0)
        return false;
    *text += length;
    return true;
}

static const char *skip_spaces(const char *text)
{
    do
        text += strspn(text, " \t\r\n");
    while (skip(&text, "\u00a0") || skip(&text, "\u2009") || skip(&text, "\u202f"));
    return text;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static bool skip_ellipsis(const char **text)
{
    return skip(text, "...") || skip(text, "…");
}

/* Reads e-3 or, as PARI/GP writes it, " E-3". An e that starts a name is left alone. */
static const char *read_exponent(token *number, const char *text)
{
    const char *next = text;
    const bool spaced = skip(&next, " E");
    if (!spaced && !skip(&next, "e") && !skip(&next, "E"))
        return text;
    const bool negative = skip(&next, "-") || skip(&next, "−");
    if (!negative)
        skip(&next, "+");
    if (!is_digit(*next)) {
        if (!spaced && !is_letter(text[1])) {
            number->kind = TOKEN_INVALID;
            number->name = "the exponent has no digits (for a multiple of e, write 2*e)";
        }
        return text;
    }
    long size = 0;
    for (; is_digit(*next); next++)
        size = size < EXPONENT_CAP ? 10 * size + (*next - '0') : size;
    number->exponent += negative ? -size : size;
    number->is_decimal = true;
    return next;
}

static token read_number(const char *text)
{
    token number = {.kind = TOKEN_NUMBER, .start = text};
    text += strspn(text, "0123456789");
    if (text[0] == '.' && text[1] != '.') {
        const size_t decimals = strspn(++text, "0123456789");
        text += decimals;
        number.exponent = -(long)decimals;
        number.is_decimal = true;
    }
    number.digits_end = text;
    number.is_cut_off = skip_ellipsis(&text);
    text = read_exponent(&number, text);
    number.is_cut_off |= skip_ellipsis(&text);
    const char *percent = skip_spaces(text);
    if (*percent == '%') {
        text = percent + 1;
        number.exponent -= 2;
        number.is_decimal = true;
    }
    number.end = text;
    return number;
}

token token_read(const char *text)
{
    text = skip_spaces(text);
    if (is_digit(text[0]) || (text[0] == '.' && is_digit(text[1])))
        return read_number(text);
    token result = {.kind = TOKEN_END, .start = text, .end = text};
    if (!*text)
        return result;
    if (is_letter(*text)) {
        while (is_letter(*result.end) || is_digit(*result.end))
            result.end++;
        result.kind = TOKEN_NAME;
        result.name = text;
        result.name_length = (size_t)(result.end - text);
        return result;
    }
    for (size_t i = 0; i < sizeof SYMBOLS / sizeof *SYMBOLS; i++) {
        if (!skip(&result.end, SYMBOLS[i].spelling))
            continue;
        result.kind = SYMBOLS[i].kind;
        result.name = SYMBOLS[i].name;
        result.name_length = result.name ? strlen(result.name) : 0;
        if (result.kind == TOKEN_SUPERSCRIPT && result.name)
            result.exponent = result.name[0] - '0';
        return result;
    }
    result.kind = TOKEN_INVALID;
    do
        result.end++;
    while (((unsigned char)*result.end & 0xC0U) == 0x80 && result.end - text < 4);
    return result;
}

size_t token_column(const char *text, const char *place)
{
    size_t column = 1;
    for (; text < place; text++)
        column += ((unsigned char)*text & 0xC0U) != 0x80;
    return column;
}
