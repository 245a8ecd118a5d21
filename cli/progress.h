/* Interrupts, the progress line, and messages on stderr. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "output/output.h"

/* From now on SIGINT and SIGTERM cancel the work instead of ending the program at once. */
void progress_catch_signals(void);
bool progress_is_interrupted(void);

/* The callback for a context. `user` is an output to flush now and then, or NULL for silence. */
bool progress_report(const perron_progress *progress, void *user);
/* Names the piece of work that the next reports are about. */
void progress_begin(const char *name);
/* Seconds since the first call. */
double progress_clock(void);

/* Writes "perron: ..." and a line end on stderr. */
void say(const char *template, ...) PRINTF_LIKE(1, 2);
/* Takes the progress line off the terminal. */
void progress_erase(void);

#endif
