#include "progress.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

static const double SHOW_AFTER = 1;
static const double REFRESH_EVERY = 0.2;
/* A call inside FLINT cannot be cancelled, so the program ends after this long without a report. */
enum { GRACE_SECONDS = 2, EXIT_INTERRUPTED = 130 };

static atomic_bool interrupted;

static struct {
    char name[96];
    double began, first_steps;
    double refreshed;
    bool is_showing, has_advised;
} line = {.first_steps = -1};

static void on_signal(int number)
{
    if (number == SIGALRM)
        _exit(EXIT_INTERRUPTED);
    if (!atomic_exchange(&interrupted, true))
        alarm(GRACE_SECONDS);
}

void progress_catch_signals(void)
{
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGALRM, &action, NULL);
    progress_clock();
}

bool progress_is_interrupted(void)
{
    if (!atomic_load(&interrupted))
        return false;
    alarm(0);
    return true;
}

double progress_clock(void)
{
    static struct timespec start;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (!start.tv_sec && !start.tv_nsec)
        start = now;
    return (double)(now.tv_sec - start.tv_sec) + 1e-9 * (double)(now.tv_nsec - start.tv_nsec);
}

void progress_begin(const char *name)
{
    snprintf(line.name, sizeof line.name, "%s", name);
    line.first_steps = -1;
}

void progress_erase(void)
{
    if (line.is_showing)
        fputs("\r\033[K", stderr);
    line.is_showing = false;
}

void say(const char *template, ...)
{
    va_list arguments;
    va_start(arguments, template);
    progress_erase();
    fputs("perron: ", stderr);
    vfprintf(stderr, template, arguments);
    fputs("\n", stderr);
    va_end(arguments);
}

static void show(const perron_progress *progress, double now)
{
    fprintf(stderr, "%s", *line.name ? line.name : progress->task);
    if (progress->fraction >= 0)
        fprintf(stderr, ": %.0f%%", 100 * progress->fraction);
    const double pace =
        (progress->fraction * progress->steps - line.first_steps) / (now - line.began);
    if (progress->steps > 0 && pace > 0) {
        const double left = (1 - progress->fraction) * progress->steps / pace;
        fprintf(stderr, ", %.2g steps/s, %.0f %s left", pace,
                left < 120 ? left : left / (left < 7200 ? 60 : 3600),
                left < 120 ? "s" : (left < 7200 ? "min" : "h"));
    }
    line.is_showing = true;
}

bool progress_report(const perron_progress *progress, void *user)
{
    if (progress_is_interrupted())
        return false;
    if (!user)
        return true;
    if (progress->advice && !line.has_advised) {
        say("%s", progress->advice);
        line.has_advised = true;
    }
    const double now = progress_clock();
    if (line.first_steps < 0) {
        line.first_steps = progress->fraction * progress->steps;
        line.began = now;
    }
    if (now - line.refreshed < REFRESH_EVERY)
        return true;
    line.refreshed = now;
    progress_erase();
    const bool is_written = output_flush(user);
    /* A JSON row ends without a line end, and the progress line would overwrite it. */
    const bool shares_a_line =
        isatty(STDOUT_FILENO) && (output_format(user) == JSON || output_format(user) == GP);
    if (now >= SHOW_AFTER && isatty(STDERR_FILENO) && !shares_a_line)
        show(progress, now);
    return is_written;
}
