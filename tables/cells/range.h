/* A rectangle of cells, in a spreadsheet's notation. */
#ifndef AMMIX_CELLS_RANGE_H
#define AMMIX_CELLS_RANGE_H

#include "tables/text/text.h"

/* Rows count from 1 and columns from 0. {0} stands for the whole sheet. */
struct cell_range {
    long first_row, last_row;
    size_t first_column, end_column;
};

/* Such as A3:F1003, $A$3:$F$9, A:F, 8:28, or A3:F for all rows from the third. False if it is none.
 */
bool parse_cell_range(const char *text, struct cell_range *range);

const char *range_text(struct cell_range range);

/* Such as AB12. Either part may be absent, and is then 0; a column counts from 1 here. Returns the
 * end. */
const char *scan_cell_name(const char *text, size_t *column, long *row);

static inline bool is_whole_sheet(struct cell_range range) {
    return range.first_row == 0;
}

#endif
