/* A table as a reader sees it, in whatever language: worded headings, and numbers that align. */
#ifndef AMMIX_PRINTED_TABLE_H
#define AMMIX_PRINTED_TABLE_H

#include "tables/table.h"
#include "tables/text/markup.h"

/* Between the ends of a range; the second is for a column with negative numbers. */
#define RANGE_DASH "–"
#define RANGE_WORD " to "

struct printed_cell {
    const char *text;  /* of a range, as far as its upper end */
    const char *upper; /* that end, or empty */
    const char *power; /* of ten, by which a number is multiplied; or NULL */
    /* Blanks that bring the decimal points into line, each as the markup that is as wide, such as
     * ".00": before the text, before the upper end, and after all. */
    const char *lead, *gap, *padding;
    bool is_bold;
};

struct printed_column {
    const char *group;   /* or NULL */
    const char *heading; /* in markup if it is worded, else plain */
    bool is_worded, is_numeric, is_centred;
    struct printed_cell *cells;
};

/* `digits` may be 0. With `shares_decimals`, the numbers of a column get as many as one another. */
struct printed_column *printed_columns(const struct table *table, int digits, bool shares_decimals);

/* What follows its whole part. */
const char *tail_of(const char *number);

/* How many columns from `first` on, and before `end`, share its group. */
size_t group_size(const struct printed_column *columns, size_t first, size_t end);

const char *heading_in(const struct printed_column *column, enum lettering lettering);

/* What stands below the table; empty if nothing does. */
const char *note_in(const struct table *table, enum lettering lettering);

/* With its blanks, where the language has any. */
const char *cell_in(const struct printed_cell *cell, enum lettering lettering);

#endif
