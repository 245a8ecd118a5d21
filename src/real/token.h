/* Splits the text of a number or a polynomial into tokens. */
#ifndef REAL_TOKEN_H
#define REAL_TOKEN_H

#include <stdbool.h>
#include <stddef.h>

typedef enum token_kind {
    TOKEN_END,
    TOKEN_NUMBER,
    TOKEN_NAME,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_POWER,
    TOKEN_PLUS_MINUS,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COMMA,
    TOKEN_RADICAL,     /* √ or ∛, with the function in `name` */
    TOKEN_SUPERSCRIPT, /* ² or ³, with the power in `exponent` */
    TOKEN_INVALID      /* with the reason in `name`, or NULL for a stray character */
} token_kind;

typedef struct token {
    token_kind kind;
    const char *start, *end;
    const char *name;
    size_t name_length;
    /* A number is the digits in [start, digits_end), without the point, times 10^exponent. */
    const char *digits_end;
    long exponent;
    bool is_decimal; /* written with a point, an exponent or % */
    bool is_cut_off; /* followed by an ellipsis */
} token;

/* The token at or after `text`. */
token token_read(const char *text);

/* The position of `place` in `text`, in characters from 1. */
size_t token_column(const char *text, const char *place);

#endif
