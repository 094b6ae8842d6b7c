/* Measures a table's columns, and shares them out among blocks that each fit the width. */
#ifndef AMMIX_LATEX_BLOCKS_H
#define AMMIX_LATEX_BLOCKS_H

#include "reports/page/printed_table.h"

/* In points, less a little for widths that are not known exactly. The narrowest pages are those of
 * elsarticle's 3p, with 222 in a column and 468 across both, and of article, with 345. */
#define COLUMN_WIDTH 220.0
#define PAGE_WIDTH 342.0
#define SPREAD_WIDTH 464.0

/* The gap and the size of the type are those of the template. */
#define COLUMN_GAP 6.0
static const struct font table_type = {FACE_TEX, 8};

struct block {
    struct printed_column *columns;
    double *least, *natural; /* widths */
    size_t count;
    size_t keys; /* the first so many name a row, and stand in every block */
    double room;
};

/* Markup cannot be broken, except before its unit. */
struct words heading_lines(const struct printed_column *column, double width);

struct block measured_table(const struct table *table, int digits, double room);

double span_of_columns(const double *widths, size_t first, size_t count);

/* As many as tell each row from the one above, while they leave half the width to the others. */
size_t count_keys(const struct block *all, size_t rows);

/* A group stays together if any block can hold it. */
size_t end_of_block(const struct block *all, size_t first);

/* Groups are to be compared, so all leave the first block if that costs no further one. */
size_t end_of_first_block(const struct block *all);

/* Spare width goes first to the columns that need least of it. */
struct block block_of(const struct block *all, size_t first, size_t end);

#endif
