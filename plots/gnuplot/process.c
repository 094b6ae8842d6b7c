#include "plots/gnuplot/process.h"

#include "tables/files/files.h"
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

static bool lacks_cairo(const char *program) {
    char *arguments[] = {formatted("%s", program), formatted("--default-settings"), formatted("-e"),
                         formatted("set print '-'; print GPVAL_TERMINALS"), NULL};
    struct text terminals = {0};
    const enum run_outcome outcome = run_program(arguments, take_printed, &terminals);
    return outcome == RUN_NOT_FOUND ? bundled_program("gnuplot") != NULL
                                    : find_in(&terminals, " svg ") && !find_in(&terminals, "cairo");
}

/* NULL if only a gnuplot without cairo is there. A bundled one is known to suit the scripts, so
 * one from PATH draws only what it cannot. */
static const char *program_for(const char *terminal) {
    /* Global, so that a run asks once for all its figures. */
    static struct {
        bool is_known;
        const char *program;
    } with_cairo;
    const char *bundled = bundled_program("gnuplot");
    if (is_same(terminal, "svg") || is_same(terminal, "sketch")) {
        return bundled ? formatted("%s", bundled) : "gnuplot";
    }
    if (!with_cairo.is_known) {
        clear_at_end_of_run(&with_cairo, sizeof with_cairo);
        with_cairo.is_known = true;
        with_cairo.program = bundled && !lacks_cairo(bundled) ? formatted("%s", bundled)
                             : lacks_cairo("gnuplot")         ? NULL
                                                              : "gnuplot";
    }
    return with_cairo.program;
}

bool is_beyond_gnuplot(const char *terminal) {
    return !program_for(terminal);
}

bool run_gnuplot(const char *script, const char *terminal, struct text *printed) {
    /* Global, so that a run says it once for all its figures. */
    static bool is_missing;
    const char *program = program_for(terminal);
    if (!program) {
        fail("this gnuplot draws only SVG, so nothing was written; end the name in .svg, "
             "or " FULL_GNUPLOT_ADVICE);
    }
    /* With no start-up file of the user's. */
    char *arguments[] = {formatted("%s", program), formatted("--default-settings"),
                         as_argument(script), NULL};
    if (is_missing) {
        return false;
    }
    const enum run_outcome outcome = run_program(arguments, take_printed, printed);
    if (outcome == RUN_NOT_STARTED) {
        fail("cannot start gnuplot: %s; close some programs", strerror(errno));
    }
    if (outcome == RUN_FAILED) {
        fail("gnuplot could not draw the figure, so nothing was written; it needs room on the "
             "disk, and version 5.4 or later");
    }
    is_missing = outcome == RUN_NOT_FOUND;
    if (is_missing) {
        clear_at_end_of_run(&is_missing, sizeof is_missing);
        notify("gnuplot was not found, so no picture is drawn; install it (on Debian: apt-get "
               "install gnuplot-nox) and run it on each .gp script");
    }
    return !is_missing;
}
