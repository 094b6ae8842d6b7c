/* The rows of a sweep as a table for print, whose layout needs all of them at once. */
#ifndef AMMIX_PRINTED_ROWS_H
#define AMMIX_PRINTED_ROWS_H

#include "inputs/quantities/display.h"

enum { PRINTED_DIGITS = 6 };

/* `csv` has the rows, with no header and no quoted cell. */
void add_printed_rows(struct table *table, const struct display *columns, size_t count,
                      const char *csv);

#endif
