/* What a workbook knows of its cells beyond their values, such as that a row is hidden. */
#ifndef AMMIX_CELLS_REMARKS_H
#define AMMIX_CELLS_REMARKS_H

#include <stdbool.h>
#include <stddef.h>

#define WHOLE_ROW ((size_t)-1)
enum { WHOLE_COLUMN = 0 };

struct cell_remark {
    long row;      /* from 1, or WHOLE_COLUMN */
    size_t column; /* from 0, or WHOLE_ROW */
    const char *reason;
    bool is_left_out; /* of a whole row or column */
};

/* In the order of their rows. Starts as {0}. */
struct cell_remarks {
    struct cell_remark *item;
    size_t count;
};

#endif
