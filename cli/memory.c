#include "memory.h"

#include <string.h>

static void *checked(void *memory)
{
    if (!memory) {
        fputs("perron: out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *grow(void *items, size_t count, size_t size)
{
    const int is_full = (count & (count - 1)) == 0;
    return is_full ? checked(realloc(items, (count ? 2 * count : 1) * size)) : items;
}

mpz_ptr new_integers(size_t count)
{
    mpz_ptr integers = allocate(count, sizeof *integers);
    for (size_t i = 0; i < count; i++)
        mpz_init(integers + i);
    return integers;
}

void free_integers(mpz_ptr integers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mpz_clear(integers + i);
    free(integers);
}

char *copy_text(const char *text)
{
    return checked(strdup(text));
}

char *format_text_list(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = allocate(size, 1);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *format_text(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = format_text_list(format, arguments);
    va_end(arguments);
    return text;
}

FILE *open_text(char **text, size_t *length)
{
    return checked(open_memstream(text, length));
}
