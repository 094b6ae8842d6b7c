#include "tables/workbook/cell_list.h"

#include "tables/cells/record.h"
#include "tables/text/number.h"

#include <stdlib.h>

enum { EMPTY_TEXT = 0 };

struct cell_list new_cell_list(struct package *package) {
    struct cell_list cells = {package};
    text_add_bytes(&cells.pool, "", 1);
    return cells;
}

void add_cell(struct cell_list *cells, struct cell cell) {
    if (cell.column >= MOST_COLUMNS) {
        fail("%s, row %ld, has more than the limit of %d columns; keep those that are needed",
             cells->package->name, cell.row, MOST_COLUMNS);
    }
    APPEND(cells->item, cells->count) = cell;
}

static int compare_places(const void *first, const void *second) {
    const struct cell *a = first;
    const struct cell *b = second;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row)
                            : (a->column > b->column) - (a->column < b->column);
}

void sort_cells(struct cell_list *cells) {
    for (size_t i = 1; i < cells->count; i++) {
        if (compare_places(&cells->item[i - 1], &cells->item[i]) > 0) {
            qsort(cells->item, cells->count, sizeof *cells->item, compare_places);
            break;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < cells->count; i++) {
        if (kept == 0 || compare_places(&cells->item[kept - 1], &cells->item[i]) != 0) {
            cells->item[kept++] = cells->item[i];
        }
    }
    cells->count = kept;
}

/* Of the `count` sorted ones, the index of the first at or after that place. */
static size_t first_from(const struct cell_list *cells, size_t count, long row, size_t column) {
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        const bool is_before =
            compare_places(&cells->item[middle], &(struct cell){row, column}) < 0;
        low = is_before ? middle + 1 : low;
        count = is_before ? count : middle;
    }
    return low;
}

static struct cell *cell_in(const struct cell_list *cells, size_t count, long row, size_t column) {
    const size_t index = first_from(cells, count, row, column);
    return index < count && cells->item[index].row == row && cells->item[index].column == column
               ? &cells->item[index]
               : NULL;
}

/* LibreOffice, and the format painter of Excel, leave values under a merged cell. */
static void clear_covered_cells(struct cell_list *cells, struct cell_range range) {
    const struct cell *first = cell_in(cells, cells->count, range.first_row, range.first_column);
    const char *shown = cells->pool.data + (first ? first->text : EMPTY_TEXT);
    for (size_t i = first_from(cells, cells->count, range.first_row, range.first_column + 1);
         i < cells->count && cells->item[i].row <= range.last_row; i++) {
        struct cell *cell = &cells->item[i];
        count_unpacked(cells->package, 1);
        if (cell->column >= range.first_column && cell->column < range.end_column) {
            cell->remark =
                is_same(cells->pool.data + cell->text, shown)
                    ? NULL
                    : "has another value under a merged cell; what the sheet shows is read";
            cell->text = EMPTY_TEXT;
        }
    }
}

static bool is_last_in_row(const struct cell_list *cells, size_t count, const struct cell *cell) {
    const struct cell *next = cell + 1;
    while (next < cells->item + count && next->row == cell->row && next->text == EMPTY_TEXT) {
        next++;
    }
    return next == cells->item + count || next->row != cell->row;
}

/* A merged cell holds for all its rows. A heading holds for all its columns too; a number does not,
 * and neither does a title or a remark, which stands alone at the left of its row. */
static void spread_cell(struct cell_list *cells, size_t own, struct cell_range range,
                        size_t leftmost) {
    const struct cell *found = cell_in(cells, own, range.first_row, range.first_column);
    if (!found) {
        return;
    }
    const struct cell first = *found;
    const bool is_text = read_cell(cells->pool.data + first.text, MARK_POINT).kind == CELL_TEXT;
    if (is_text && first.column == leftmost && is_last_in_row(cells, own, found)) {
        return;
    }
    for (long row = first.row; row <= range.last_row && row <= cells->item[own - 1].row; row++) {
        for (size_t column = first.column; column < (is_text ? range.end_column : first.column + 1);
             column++) {
            struct cell *covered = cell_in(cells, own, row, column);
            count_unpacked(cells->package, sizeof first + strlen(cells->pool.data + first.text));
            if (covered) {
                covered->text = first.text;
            } else {
                add_cell(cells, (struct cell){row, column, first.text, first.remark});
            }
        }
    }
}

void merge_cells(struct cell_list *cells, const struct cell_range *ranges, size_t count) {
    const size_t own = cells->count;
    size_t leftmost = MOST_COLUMNS;
    for (size_t i = 0; i < own; i++) {
        leftmost = cells->item[i].column < leftmost ? cells->item[i].column : leftmost;
    }
    for (size_t i = 0; i < count; i++) {
        clear_covered_cells(cells, ranges[i]);
    }
    for (size_t i = 0; i < count; i++) {
        spread_cell(cells, own, ranges[i], leftmost);
    }
    sort_cells(cells);
}
