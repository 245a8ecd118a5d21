/* The list of commands, and all the text that is made from it. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "command.h"

/* The syntax of numbers, as indented lines. */
extern const char HELP_NUMBERS[];

/* From index 0 until NULL. */
const command *command_at(size_t index);
/* Returns NULL after saying which command may have been meant. */
const command *find_command(const char *name);

void help_overview(FILE *file);
void help_command(FILE *file, const command *c);

#endif
