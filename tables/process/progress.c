#include "tables/process/progress.h"

#include "tables/system/system.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

/* Global, as standard error is. */
static bool is_shown;

void show_progress_line(const char *format, ...) {
    if (!is_terminal(stderr)) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    char line[256];
    (void)vsnprintf(line, sizeof line, format, arguments);
    (void)fprintf(stderr, "\r%s\033[K", line); /* in one write, or it would flicker */
    (void)fflush(stderr);
    va_end(arguments);
    is_shown = true;
}

void end_progress(void) {
    (void)fputs(is_shown ? "\r\033[K" : "", stderr);
    (void)fflush(stderr);
    is_shown = false;
}
