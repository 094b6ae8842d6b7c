/* A table of two ways, as handbooks print them: one quantity runs down its first column, another
 * across its top, and a third fills its cells. */
#ifndef AMMIX_MATRIX_H
#define AMMIX_MATRIX_H

#include "tables/sheet/sheet.h"

struct matrix {
    size_t top; /* the index of the previewed line that has the values across */
    char delimiter;
    const char *corner;
    struct words across;     /* their numbers alone */
    const char *across_name; /* where each is written like x=0.1; else empty */
    const char *across_unit; /* where each is written like 10 %; else empty */
    struct words titles;     /* the lines above, the nearest first */
};

/* False if the first lines are no matrix, or if a header stands above it or the caller knows the
 * columns of its top. Call before anything else is read. */
bool find_matrix(const struct sheet_request *request, struct matrix *matrix);

/* The same table with a row for each filled cell, under these three headings: down, across, cells.
 */
struct sheet_request matrix_as_rows(const struct sheet_request *request,
                                    const struct matrix *matrix, const char *const headings[3]);

#endif
