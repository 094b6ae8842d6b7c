#include "plots/gnuplot/process.h"

#include "tables/system/system.h"

#include <errno.h>

static bool take_printed(void *printed, const char *bytes, size_t length) {
    text_add_bytes(printed, bytes, length);
    return true;
}

/* The script finds its own folder from this, by the last forward slash. */
static char *as_argument(const char *script) {
    char *path = formatted("%s%s", root_length(script) ? "" : "./", script);
    for (char *c = path; (c = strpbrk(c, folder_separators)); c++) {
        *c = '/';
    }
    return path;
}

bool run_gnuplot(const char *script, struct text *printed) {
    /* Global, so that a run says it once for all its figures. */
    static bool is_missing;
    /* With no start-up file of the user's. */
    char *arguments[] = {formatted("gnuplot"), formatted("--default-settings"), as_argument(script),
                         NULL};
    if (is_missing) {
        return false;
    }
    const enum run_outcome outcome = run_program(arguments, take_printed, printed);
    if (outcome == RUN_NOT_STARTED) {
        fail("cannot start gnuplot: %s; close some programs", strerror(errno));
    }
    if (outcome == RUN_FAILED) {
        fail("gnuplot could not draw the figure, so nothing was written; it needs room on the "
             "disk, and version 5.4 or later, with cairo");
    }
    is_missing = outcome == RUN_NOT_FOUND;
    if (is_missing) {
        clear_at_end_of_run(&is_missing, sizeof is_missing);
        notify("gnuplot was not found, so no picture is drawn; install it (on Debian: apt-get "
               "install gnuplot-nox) and run it on each .gp script");
    }
    return !is_missing;
}
