/* One table of measurements, and what its columns have been found to hold. */
#ifndef AMMIX_READING_H
#define AMMIX_READING_H

#include "inputs/measurements/rows.h"
#include "inputs/quantities/amounts.h"

/* Which files to read, and what the user says that they hold. */
struct data_request {
    struct words paths;
    struct file_rules *rules;
    struct words given; /* the inputs of each state; empty to go by the columns */
    unsigned flags;
    bool has_branch;      /* else the answer nearest to the measurement counts */
    bool is_critical;     /* all of them hold critical points */
    bool may_hold_states; /* one file may fix states and measure nothing, as that of a cycle does */
    size_t critical_files;        /* or so many of the last do */
    struct amounts uncertainties; /* for values that have none in their file */
};

enum content { SATURATED, SINGLE_PHASE, WITH_QUALITY, CRITICAL, AS_GIVEN, FREEZING };

typedef const struct measured_column *column_ref;

struct reading {
    const struct data_request *request;
    const char *path, *title;
    const struct published_set *published; /* NULL for a user's file */
    struct checksum *checksum;
    struct measured_rows rows;
    enum unit_set units;
    enum content content;
    bool is_critical, is_named_critical;
    bool may_lack_columns;          /* as one of the sets of a ThermoML file may */
    column_ref T, p, quality, x, y; /* x is the liquid's or the whole's */
    column_ref given[3];
    size_t given_count;
};

/* Sets the content and the columns that are conditions. Ends the program where a column that
 * matters is missing or cannot be read for certain. If it may lack columns, returns the quantity of
 * a missing one instead, and otherwise AMMIX_NO_QUANTITY. */
ammix_quantity recognise_content(struct reading *reading);

/* If no such column holds a value: NULL if it may lack columns, and else the end of the program. */
column_ref required_column(const struct reading *reading, ammix_quantity quantity);

bool is_condition(const struct reading *reading, column_ref column);

/* Then a point needs only its composition, which is its third input. */
static inline bool holds_freezing_points(const struct reading *reading) {
    return reading && reading->content == FREEZING;
}

/* Such as "bubble points". */
const char *content_in_words(const struct reading *reading);

/* More than three quantities of the whole mixture, of which no row has more than three. */
bool holds_only_states(const struct reading *reading);

#endif
