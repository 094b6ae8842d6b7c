/* Computes and prints rows on all cores, in order and in constant memory. */
#ifndef AMMIX_ROW_STREAM_H
#define AMMIX_ROW_STREAM_H

#include "bench/sweep/sweep_columns.h"
#include "inputs/models/solved_rows.h"

struct row_stream {
    const struct chosen_model *model;
    /* The rows come from one of these two. */
    const struct grid *grid;
    struct state_table *table;
    struct inputs usual; /* the inputs of a grid, or those that most rows have */
    bool is_critical;    /* then only the first input counts: a composition */
    struct sweep_columns columns;
    /* Of a table whose points refer to one another, which is read whole; else NULL. */
    const struct state_rows *rows;
    const struct solved_row *solved;
};

struct row_stream stream_of_grid(const struct chosen_model *model, const struct grid *grid,
                                 unsigned flags);

/* To -o or standard output, in the chosen format. Counts rows with no answer on standard error. */
void stream_rows(const struct row_stream *stream, const struct options *options);

#endif
