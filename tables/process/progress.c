#include "tables/process/progress.h"

#include "tables/process/failure.h"
#include "tables/system/system.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

/* Global, as standard error is. */
static bool is_shown;

void show_progress_line(const char *format, ...) {
    const bool is_for_page = is_called_by("page");
    if (!is_for_page && !is_terminal(stderr)) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    char line[256];
    (void)vsnprintf(line, sizeof line, format, arguments);
    /* In one write, or it would flicker. */
    (void)fprintf(stderr, is_for_page ? "progress: %s\n" : "\r%s\033[K", line);
    (void)fflush(stderr);
    va_end(arguments);
    is_shown = !is_for_page;
}

void end_progress(void) {
    (void)fputs(is_shown ? "\r\033[K" : "", stderr);
    (void)fflush(stderr);
    is_shown = false;
}
