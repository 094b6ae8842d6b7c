#include "tables/process/failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static void __attribute__((format(printf, 1, 0))) say(const char *format, va_list arguments) {
    char line[16384];
    (void)vsnprintf(line, sizeof line, format, arguments);
    /* A user's text may hold a newline or a terminal's escape. */
    for (char *c = line; *c; c++) {
        if ((unsigned char)*c < ' ') {
            *c = ' ';
        }
    }
    (void)fflush(stdout);
    (void)fprintf(stderr, "ammix: %s\n", line);
}

void notify(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    exit(EXIT_BAD_INPUT);
}
