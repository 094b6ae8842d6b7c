#include "tables/cells/line_reports.h"

#include "tables/text/escape.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    MOST_RANGES = 200, /* about a screenful */
    LONGEST_REASON = 2000,
    LONGEST_EXAMPLE = 60
};

static void add_line(struct line_report *report, long line) {
    struct line_range *last = report->range_count ? &report->ranges[report->range_count - 1] : NULL;
    if (last && line <= last->last + 1) {
        last->last = line;
    } else if (report->range_count < MOST_RANGES) {
        APPEND(report->ranges, report->range_count) = (struct line_range){line, line};
    } else {
        report->unlisted++;
    }
}

static struct line_report *report_for(struct line_reports *reports, const char *example,
                                      const char *reason) {
    size_t place = 0;
    while (place < reports->count && !is_same(reports->item[place].reason, reason)) {
        place++;
    }
    if (place == reports->count) {
        APPEND(reports->item, reports->count) = (struct line_report){
            formatted("%s", reason),
            example ? on_one_line(formatted("%.*s", LONGEST_EXAMPLE, example)) : NULL};
    }
    return &reports->item[place];
}

void report_line(struct line_reports *reports, long line, const char *example,
                 const char *reason_format, ...) {
    char reason[LONGEST_REASON];
    va_list arguments;
    va_start(arguments, reason_format);
    (void)vsnprintf(reason, sizeof reason, reason_format, arguments);
    va_end(arguments);
    add_line(report_for(reports, example, reason), line);
}

void note_line(struct line_reports *reports, long line, const char *format, ...) {
    char reason[LONGEST_REASON];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    struct line_report *report = report_for(reports, NULL, reason);
    report->is_note = true;
    add_line(report, line);
}

static bool is_one_line(const struct line_report *report) {
    return report->range_count == 1 && report->ranges->first == report->ranges->last;
}

const char *lines_in_words(const struct line_report *report) {
    struct text list = {0};
    for (size_t i = 0; i < report->range_count; i++) {
        const struct line_range *range = &report->ranges[i];
        text_add_item(&list, ", ", formatted("%ld", range->first));
        if (range->last > range->first) {
            text_add_format(&list, range->last > range->first + 1 ? "-%ld" : ", %ld", range->last);
        }
    }
    if (report->unlisted > 0) {
        text_add_format(&list, " and %zu more", report->unlisted);
    }
    return formatted("%s %s", is_one_line(report) ? "line" : "lines", text_string(&list));
}

const char *report_in_words(const struct line_report *report) {
    const char *example = !report->example      ? ""
                          : is_one_line(report) ? formatted(" (%s)", report->example)
                                                : formatted(" (first %s)", report->example);
    return formatted("%s%s: %s", lines_in_words(report), example, report->reason);
}

void mention_line_reports(const char *file, const struct line_reports *reports) {
    for (size_t i = 0; i < reports->count; i++) {
        (reports->item[i].is_note ? inform : notify)("%s, %s", file,
                                                     report_in_words(&reports->item[i]));
    }
}
