#include "output/formula.h"

static void write_term(FILE *file, mpz_srcptr coefficient, const char *name)
{
    if (mpz_sgn(coefficient) == 0)
        return;
    const bool is_negative = mpz_sgn(coefficient) < 0;
    if (ftell(file) > 0)
        fputs(is_negative ? " - " : " + ", file);
    else if (is_negative)
        putc('-', file);
    if (mpz_cmpabs_ui(coefficient, 1) != 0 || !*name) {
        mpz_t size;
        mpz_init(size);
        mpz_abs(size, coefficient);
        gmp_fprintf(file, "%Zd%s", size, *name ? "*" : "");
        mpz_clear(size);
    }
    fputs(name, file);
}

static value close_formula(FILE *file, char *const *text, const char *ending)
{
    fprintf(file, "%s%s", ftell(file) > 0 ? "" : "0", ending);
    fclose(file);
    return (value){.kind = VALUE_TEXT, .text = *text};
}

value value_polynomial(mpz_srcptr coefficients, size_t count)
{
    char *text = NULL;
    size_t length = 0;
    FILE *file = open_text(&text, &length);
    for (size_t power = count; power-- > 0;) {
        char name[32];
        snprintf(name, sizeof name, "x^%zu", power);
        if (power < 2)
            name[power] = '\0';
        write_term(file, coefficients + power, name);
    }
    return close_formula(file, &text, "");
}

value value_combination(mpz_srcptr coefficients, size_t count, bool has_constant,
                        const char *ending)
{
    char *text = NULL;
    size_t length = 0;
    FILE *file = open_text(&text, &length);
    for (size_t i = 0; i < count; i++) {
        char name[32] = "";
        if (i > 0 || !has_constant)
            snprintf(name, sizeof name, "x%zu", i + !has_constant);
        write_term(file, coefficients + i, name);
    }
    return close_formula(file, &text, ending);
}
