#include "tables/progress.h"

#include "tables/system/system.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

static bool is_shown;

void show_progress_line(const char *format, ...) {
    if (!is_terminal(stderr)) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    (void)fputc('\r', stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputs("\033[K", stderr);
    va_end(arguments);
    is_shown = true;
}

void end_progress(void) {
    (void)fputs(is_shown ? "\r\033[K" : "", stderr);
    is_shown = false;
}
