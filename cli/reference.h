/* The manual page, the shell completion and the command reference, made from the commands. */
#ifndef CLI_REFERENCE_H
#define CLI_REFERENCE_H

#include <stdbool.h>
#include <stdio.h>

/* Returns false unless `kind` is man, bash or markdown. */
bool reference_write(FILE *file, const char *kind);

#endif
