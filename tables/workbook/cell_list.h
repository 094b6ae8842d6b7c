/* The filled cells of one sheet. */
#ifndef AMMIX_CELL_LIST_H
#define AMMIX_CELL_LIST_H

#include "tables/cells/range.h"
#include "tables/workbook/package.h"

struct cell {
    long row;
    size_t column;
    size_t text;        /* its place in the pool */
    const char *remark; /* or NULL */
};

struct cell_list {
    struct package *package;
    struct cell *item;
    size_t count;
    struct text pool; /* it begins with an empty text */
};

struct cell_list new_cell_list(struct package *package);

void add_cell(struct cell_list *cells, struct cell cell);

/* Row by row. Of two in one place, one stays. */
void sort_cells(struct cell_list *cells);

/* Gives each cell of the ranges what the sheet shows there. The list is sorted, and stays so. */
void merge_cells(struct cell_list *cells, const struct cell_range *ranges, size_t count);

#endif
