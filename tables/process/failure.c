#include "tables/process/failure.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _OPENMP
#include <omp.h>
#endif

/* Global, because fail() is called from every layer. It is NULL between runs. */
static jmp_buf *catcher;

bool has_caller(void) {
    const char *caller = getenv("AMMIX_CALLER");
    return caller && *caller;
}

bool is_called_by(const char *name) {
    const char *caller = getenv("AMMIX_CALLER");
    return caller && strcmp(caller, name) == 0;
}

static void __attribute__((format(printf, 2, 0)))
say(const char *kind, const char *format, va_list arguments) {
    char line[16384];
    (void)vsnprintf(line, sizeof line, format, arguments);
    /* A user's text may hold a newline or a terminal's escape. */
    for (char *c = line; *c; c++) {
        if ((unsigned char)*c < ' ') {
            *c = ' ';
        }
    }
    (void)fflush(stdout);
    (void)fprintf(stderr, "%s: %s\n", has_caller() ? kind : "ammix", line);
    (void)fflush(stderr);
}

void notify(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say("warning", format, arguments);
    va_end(arguments);
}

void inform(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say("note", format, arguments);
    va_end(arguments);
}

static bool is_in_parallel_region(void) {
#ifdef _OPENMP
    return omp_get_level() > 0;
#else
    return false;
#endif
}

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    /* Several threads may meet the same fault. The first one speaks, and the others wait here. */
#pragma omp critical(failure)
    {
        say("error", format, arguments);
        va_end(arguments);
        if (!catcher || is_in_parallel_region()) {
            exit(EXIT_BAD_INPUT);
        }
    }
    longjmp(*catcher, 1);
}

int catch_failure(int (*work)(int count, char **arguments), int count, char **arguments) {
    jmp_buf here;
    if (setjmp(here) != 0) {
        catcher = NULL;
        return EXIT_BAD_INPUT;
    }
    catcher = &here;
    const int code = work(count, arguments);
    catcher = NULL;
    return code;
}
