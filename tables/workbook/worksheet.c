#include "tables/workbook/worksheet.h"

#include "tables/cell_range.h"
#include "tables/number.h"
#include "tables/record.h"
#include "tables/workbook/cell_text.h"

#include <stdlib.h>

struct cell {
    long row;
    size_t column;
    size_t text; /* its place in the pool */
};

struct worksheet {
    struct workbook *workbook;
    struct cell *cells;
    size_t count;
    struct text pool;
    struct cell_range *merges;
    size_t merge_count;
    /* Of the cell that is being read. */
    long row;
    size_t next_column;
    struct raw_cell raw;
    struct string_reader value;
};

static void add_cell(struct worksheet *sheet, struct cell cell) {
    if (cell.column >= MOST_COLUMNS) {
        fail("%s, row %ld, has more than the limit of %d columns; keep those that are needed",
             sheet->workbook->package.name, cell.row, MOST_COLUMNS);
    }
    APPEND(sheet->cells, sheet->count) = cell;
}

/* A row or a cell that does not say where it is follows the one before. */
static void start_element(void *context, const char *name, const char **attributes) {
    struct worksheet *sheet = context;
    size_t column = 0;
    long row = 0;
    struct cell_range range;
    start_in_string(&sheet->value, name);
    if (is_same(name, "c") || is_same(name, "row")) {
        const char *type = attribute_of(attributes, "t");
        (void)scan_cell_name(attribute_of(attributes, "r"), &column, &row);
        sheet->row = row ? row : sheet->row + (*name == 'r');
        sheet->next_column = *name == 'r' ? 0 : column ? column : sheet->next_column + 1;
        sheet->raw = (struct raw_cell){(char)(is_same(type, "str") ? 'f' : *type),
                                       strtoul(attribute_of(attributes, "s"), NULL, 10)};
        sheet->value.text.length = 0;
    } else if (is_same(name, "mergeCell") &&
               parse_cell_range(attribute_of(attributes, "ref"), &range)) {
        APPEND(sheet->merges, sheet->merge_count) = range;
    }
}

static void end_element(void *context, const char *name, const char *text) {
    struct worksheet *sheet = context;
    end_in_string(&sheet->value, is_same(name, "v") ? "t" : name, text);
    sheet->raw.has_formula = sheet->raw.has_formula || is_same(name, "f");
    if (is_same(name, "c") && sheet->next_column > 0) {
        const size_t start = sheet->pool.length;
        sheet->raw.value = text_string(&sheet->value.text);
        add_cell_text(&sheet->pool, sheet->workbook, &sheet->raw);
        if (sheet->pool.length > start) {
            text_add_bytes(&sheet->pool, "", 1);
            add_cell(sheet, (struct cell){sheet->row, sheet->next_column - 1, start});
            count_unpacked(&sheet->workbook->package,
                           sheet->raw.type == 's' ? sheet->pool.length - start : 0);
        }
    }
}

static int compare_places(const void *first, const void *second) {
    const struct cell *a = first;
    const struct cell *b = second;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row)
                            : (a->column > b->column) - (a->column < b->column);
}

static void sort_cells(struct worksheet *sheet) {
    for (size_t i = 1; i < sheet->count; i++) {
        if (compare_places(&sheet->cells[i - 1], &sheet->cells[i]) > 0) {
            qsort(sheet->cells, sheet->count, sizeof *sheet->cells, compare_places);
            return;
        }
    }
}

/* A merged cell holds for all its rows. A heading holds for all its columns too; a number does not,
 * and neither does a title or a remark, which stands alone at the left of its row. */
static void fill_merged_cells(struct worksheet *sheet) {
    const size_t own = sheet->count;
    size_t leftmost = MOST_COLUMNS;
    for (size_t i = 0; i < own; i++) {
        leftmost = sheet->cells[i].column < leftmost ? sheet->cells[i].column : leftmost;
    }
    for (size_t i = 0; i < sheet->merge_count && own > 0; i++) {
        const struct cell_range range = sheet->merges[i];
        const struct cell *found = bsearch(&(struct cell){range.first_row, range.first_column},
                                           sheet->cells, own, sizeof *found, compare_places);
        if (!found) {
            continue;
        }
        const struct cell first = *found;
        const bool is_alone = first.column == leftmost &&
                              (found + 1 == sheet->cells + own || found[1].row != first.row);
        const bool is_heading =
            !is_alone && read_cell(sheet->pool.data + first.text, MARK_POINT).kind == CELL_TEXT;
        const long last_row = is_alone ? first.row
                              : range.last_row < sheet->cells[own - 1].row
                                  ? range.last_row
                                  : sheet->cells[own - 1].row;
        for (long row = first.row; row <= last_row; row++) {
            for (size_t column = first.column + (row == first.row);
                 column < (is_heading ? range.end_column : first.column + 1); column++) {
                count_unpacked(&sheet->workbook->package,
                               sizeof first + strlen(sheet->pool.data + first.text));
                if (!bsearch(&(struct cell){row, column}, sheet->cells, own, sizeof first,
                             compare_places)) {
                    add_cell(sheet, (struct cell){row, column, first.text});
                }
            }
        }
    }
    sort_cells(sheet);
}

static void add_quoted(struct text *line, const char *cell) {
    const bool needs_quotes = strchr(cell, '"');
    text_add(line, needs_quotes ? "\"" : "");
    for (size_t length = 0; *cell; cell += length) {
        length = *cell == '"' ? 1 : strcspn(cell, "\"");
        text_add_bytes(line, *cell == '"' ? "\"\"" : cell, *cell == '"' ? 2 : length);
    }
    text_add(line, needs_quotes ? "\"" : "");
}

struct held_lines worksheet_lines(struct workbook *workbook, size_t index) {
    struct worksheet sheet = {workbook};
    struct held_lines lines = {0};
    struct text line = {0};
    if (!parse_part(&workbook->package, workbook->sheet_paths.item[index],
                    (struct xml_handlers){start_element, end_element, &sheet})) {
        fail("%s is damaged: its sheet \"%s\" is not there; save it again", workbook->package.name,
             workbook->sheet_names.item[index]);
    }
    sort_cells(&sheet);
    fill_merged_cells(&sheet);
    for (size_t i = 0, column = 0; i < sheet.count; i++) {
        const struct cell *cell = &sheet.cells[i];
        if (i == 0 || compare_places(cell - 1, cell) != 0) {
            count_unpacked(&workbook->package, cell->column - column);
            for (; column < cell->column; column++) {
                text_add(&line, "\t");
            }
            add_quoted(&line, sheet.pool.data + cell->text);
        }
        if (line.length > LONGEST_LINE) {
            fail("%s, row %ld, is longer than the limit of %d bytes; check that it is a table",
                 workbook->package.name, cell->row, LONGEST_LINE);
        }
        if (i + 1 == sheet.count || cell[1].row != cell->row) {
            APPEND(lines.item, lines.count) =
                (struct held_line){copy_of_bytes(line.data, line.length), cell->row};
            line.length = column = 0;
        }
    }
    return lines;
}
