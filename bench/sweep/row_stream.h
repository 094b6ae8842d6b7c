/* Computes and prints rows on all cores, in order and in constant memory. */
#ifndef AMMIX_ROW_STREAM_H
#define AMMIX_ROW_STREAM_H

#include "bench/options/options.h"
#include "inputs/models/model_answers.h"
#include "inputs/quantities/display.h"
#include "tables/sheet.h"

struct row_stream {
    const struct chosen_model *model;
    ammix_quantity given[3];
    unsigned flags;
    bool is_critical; /* then only the first input counts: a composition */
    const struct display *columns;
    size_t column_count;
    size_t expected_rows; /* for the progress line; 0 if unknown */
    /* Writes three values for each of up to `room` rows, and returns how many rows. A file
     * also gives each row's line, or 0 where it has reported the row itself. */
    size_t (*read)(void *source, double *values, long *lines, size_t room);
    void *source;
    struct sheet *sheet; /* NULL for a grid */
};

/* To -o or standard output, in the chosen format. Counts rows with no answer on standard error. */
void stream_rows(const struct row_stream *stream, const struct options *options);

#endif
