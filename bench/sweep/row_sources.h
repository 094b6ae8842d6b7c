/* The inputs of a sweep, row by row: from a grid, or from a file. */
#ifndef AMMIX_ROW_SOURCES_H
#define AMMIX_ROW_SOURCES_H

#include "bench/sweep/row_stream.h"
#include "inputs/quantities/grid.h"

/* Each sets the stream's inputs and its source. */
void feed_from_grid(struct row_stream *stream, const struct grid *grid);

/* From --input. `constants` are values for all rows. */
void feed_from_file(struct row_stream *stream, const struct options *options,
                    const struct grid *constants);

#endif
