/* Which lines of a file need a word, and why. Runs of lines are folded into ranges. */
#ifndef AMMIX_LINE_REPORTS_H
#define AMMIX_LINE_REPORTS_H

#include "tables/text/text.h"

struct line_range {
    long first, last;
};

struct line_report {
    const char *reason;
    const char *example; /* a cell of the first line, or NULL */
    struct line_range *ranges;
    size_t range_count;
    bool is_note;    /* nothing is amiss */
    size_t unlisted; /* lines past the last range that a message has room for */
};

/* Starts as {0}. */
struct line_reports {
    struct line_report *item;
    size_t count;
};

/* Lines of one reason come in rising order. Memory grows with the reasons, not with the lines. */
void report_line(struct line_reports *reports, long line, const char *example,
                 const char *reason_format, ...) PRINTF_LIKE(4);

/* The same, where nothing is amiss. */
void note_line(struct line_reports *reports, long line, const char *format, ...) PRINTF_LIKE(3);

/* Such as "line 5" or "lines 2-7, 9". */
const char *lines_in_words(const struct line_report *report);

/* Such as: line 3 (#REF!): "T" holds an error */
const char *report_in_words(const struct line_report *report);

/* One message for each reason. */
void mention_line_reports(const char *file, const struct line_reports *reports);

#endif
