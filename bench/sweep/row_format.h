/* The text of the rows of a sweep, in any format. */
#ifndef AMMIX_ROW_FORMAT_H
#define AMMIX_ROW_FORMAT_H

#include "bench/sweep/sweep_columns.h"

enum { MOST_SHOWN_COLUMNS = 256 };

/* For a workbook and for print, each cell is one of these letters, its text and a zero byte. */
enum { NUMBER_CELL = 'n', TEXT_CELL = 't' };

struct cell_format {
    const char *before; /* a delimiter, or a JSON key */
    size_t before_length;
    size_t width; /* in text */
};

struct row_format {
    enum table_format format;
    bool is_in_cells; /* as above */
    int digits;
    int cell_digits; /* LaTeX rounds a whole column at once, so it gets all */
    struct sweep_columns columns;
    struct cell_format *cells;
    const char *header;
    size_t most_bytes; /* of a row, without what it carries */
};

/* `digits` may be 0. */
struct row_format row_format_for(struct sweep_columns columns, enum table_format format,
                                 int digits);

/* Appends the cells that a row of the sheet carries, each ended by a zero byte. `kept` holds its
 * cells, or is NULL for the current row. */
void add_carried_cells(struct text *carried, const struct row_format *format,
                       const struct sheet *sheet, const char *const *kept);

struct computed_row {
    const struct inputs *inputs;
    const double *results; /* one for each column that is not carried */
    ammix_status status;
    bool is_first;
};

/* Moves `*carried` past the cells of this row. Returns the new end. Any thread may call it. */
char *put_row(const struct row_format *format, struct computed_row row, const char **carried,
              char *end);

#endif
