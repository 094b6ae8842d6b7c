/* A table as a reader sees it, in whatever language: worded headings, and numbers that align. */
#ifndef AMMIX_PRINTED_TABLE_H
#define AMMIX_PRINTED_TABLE_H

#include "tables/table.h"
#include "tables/text/markup.h"

struct printed_cell {
    const char *text;
    const char *power; /* of ten, by which a number is multiplied; or NULL */
    /* What would bring its decimal point into line, such as ".00". */
    const char *padding;
    bool is_bold;
};

struct printed_column {
    const char *group;   /* or NULL */
    const char *heading; /* in markup if it is worded, else plain */
    bool is_worded, is_numeric, is_centred;
    struct printed_cell *cells;
};

/* `digits` may be 0. */
struct printed_column *printed_columns(const struct table *table, int digits);

/* How many columns from `first` on, and before `end`, share its group. */
size_t group_size(const struct printed_column *columns, size_t first, size_t end);

const char *heading_in(const struct printed_column *column, enum lettering lettering);

/* What stands below the table; empty if nothing does. */
const char *note_in(const struct table *table, enum lettering lettering);

/* Without its padding. */
const char *cell_in(const struct printed_cell *cell, enum lettering lettering);

#endif
