#include "tables/workbook/worksheet.h"

#include "tables/cells/record.h"
#include "tables/text/number.h"
#include "tables/workbook/cell_list.h"
#include "tables/workbook/cell_text.h"
#include "tables/workbook/strings.h"

#include <stdlib.h>

#define HIDDEN_BUT_READ                                                                            \
    "hidden in the workbook, and read all the same; --visible-only leaves it out"
#define HIDDEN_AND_LEFT_OUT "hidden in the workbook, and left out by --visible-only"

struct reading {
    struct workbook *workbook;
    struct cell_list cells;
    struct cell_range *merges;
    size_t merge_count;
    bool is_column_hidden[MOST_COLUMNS];
    long *hidden_rows;
    size_t hidden_row_count;
    /* An array formula stands in its first cell only: the last row that one fills, by column. */
    long end_of_array[MOST_COLUMNS];
    /* Of the cell that is being read. */
    long row;
    size_t next_column;
    struct raw_cell raw;
    struct string_reader value;
};

/* One of no height or width is as good as hidden. */
static bool is_hidden(const char **attributes, const char *size_name) {
    double size = 1;
    return is_true(attributes, "hidden") ||
           (parse_number(attribute_of(attributes, size_name), &size) && size == 0);
}

static void hide_columns(struct reading *sheet, const char **attributes) {
    const size_t last = strtoul(attribute_of(attributes, "max"), NULL, 10);
    for (size_t i = strtoul(attribute_of(attributes, "min"), NULL, 10);
         i > 0 && i <= last && i <= MOST_COLUMNS; i++) {
        count_unpacked(&sheet->workbook->package, 1);
        sheet->is_column_hidden[i - 1] = true;
    }
}

static void note_array(struct reading *sheet, struct cell_range range) {
    for (size_t i = range.first_column; i < range.end_column && i < MOST_COLUMNS; i++) {
        count_unpacked(&sheet->workbook->package, 1);
        sheet->end_of_array[i] = range.last_row;
    }
}

/* A row or a cell that does not say where it is follows the one before. */
static void start_row_or_cell(struct reading *sheet, bool is_row, const char **attributes) {
    const char *type = attribute_of(attributes, "t");
    size_t column = 0;
    long row = 0;
    (void)scan_cell_name(attribute_of(attributes, "r"), &column, &row);
    sheet->row = row ? row : sheet->row + is_row;
    sheet->next_column = is_row ? 0 : column ? column : sheet->next_column + 1;
    sheet->raw = (struct raw_cell){(char)(is_same(type, "str") ? 'f' : *type),
                                   strtoul(attribute_of(attributes, "s"), NULL, 10),
                                   !is_row && sheet->next_column <= MOST_COLUMNS &&
                                       sheet->row <= sheet->end_of_array[sheet->next_column - 1]};
    (void)take_string(&sheet->value);
    if (is_row && is_hidden(attributes, "ht")) {
        APPEND(sheet->hidden_rows, sheet->hidden_row_count) = sheet->row;
    }
}

static void start_element(void *context, const char *name, const char **attributes) {
    struct reading *sheet = context;
    struct cell_range range;
    if (is_same(name, "c") || is_same(name, "row")) {
        start_row_or_cell(sheet, *name == 'r', attributes);
    } else if (is_same(name, "col") && is_hidden(attributes, "width")) {
        hide_columns(sheet, attributes);
    } else if (is_same(name, "f") && !is_same(attribute_of(attributes, "t"), "shared") &&
               parse_cell_range(attribute_of(attributes, "ref"), &range)) {
        note_array(sheet, range);
    } else if (is_same(name, "mergeCell") &&
               parse_cell_range(attribute_of(attributes, "ref"), &range)) {
        APPEND(sheet->merges, sheet->merge_count) = range;
    } else {
        start_in_string(&sheet->value, name, attributes);
    }
}

static void end_element(void *context, const char *name, const char *text) {
    struct reading *sheet = context;
    struct text *pool = &sheet->cells.pool;
    end_in_string(&sheet->value, is_same(name, "v") ? "t" : name, text);
    sheet->raw.has_formula = sheet->raw.has_formula || is_same(name, "f");
    if (is_same(name, "c") && sheet->next_column > 0) {
        const size_t start = pool->length;
        sheet->raw.value = take_string(&sheet->value);
        add_cell_text(pool, sheet->workbook, &sheet->raw);
        if (pool->length > start) {
            text_add_bytes(pool, "", 1);
            add_cell(&sheet->cells, (struct cell){sheet->row, sheet->next_column - 1, start,
                                                  remark_on_cell(sheet->workbook, &sheet->raw)});
            count_unpacked(&sheet->workbook->package,
                           sheet->raw.type == 's' ? pool->length - start : 0);
        }
    }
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

/* Of the cells from `first` to before `end`, which share a row. */
static const char *line_of(struct cell_list *cells, size_t first, size_t end, struct text *line) {
    line->length = 0;
    for (size_t i = first, column = 0; i < end; i++) {
        const struct cell *cell = &cells->item[i];
        count_unpacked(cells->package, cell->column - column);
        for (; column < cell->column; column++) {
            text_add(line, "\t");
        }
        add_quoted(line, cells->pool.data + cell->text);
        if (line->length > LONGEST_LINE) {
            fail("%s, row %ld, is longer than the limit of %d bytes; check that it is a table",
                 cells->package->name, cell->row, LONGEST_LINE);
        }
    }
    return copy_of_bytes(text_string(line), line->length);
}

static int compare_rows(const void *first, const void *second) {
    return (*(const long *)first > *(const long *)second) -
           (*(const long *)first < *(const long *)second);
}

static void remark_hidden(struct worksheet *sheet, const struct workbook *workbook, long row,
                          size_t column) {
    APPEND(sheet->remarks.item, sheet->remarks.count) = (struct cell_remark){
        row, column, workbook->is_visible_only ? HIDDEN_AND_LEFT_OUT : HIDDEN_BUT_READ,
        workbook->is_visible_only};
}

static void add_rows(struct worksheet *sheet, struct reading *reading) {
    const struct cell *cells = reading->cells.item;
    struct text line = {0};
    if (reading->hidden_row_count > 0) {
        qsort(reading->hidden_rows, reading->hidden_row_count, sizeof(long), compare_rows);
    }
    for (size_t first = 0, end = 0; first < reading->cells.count; first = end) {
        const long row = cells[first].row;
        const bool is_row_hidden = reading->hidden_row_count > 0 &&
                                   bsearch(&row, reading->hidden_rows, reading->hidden_row_count,
                                           sizeof row, compare_rows);
        if (is_row_hidden) {
            remark_hidden(sheet, reading->workbook, row, WHOLE_ROW);
        }
        for (; end < reading->cells.count && cells[end].row == row; end++) {
            if (cells[end].remark) {
                APPEND(sheet->remarks.item, sheet->remarks.count) =
                    (struct cell_remark){row, cells[end].column, cells[end].remark, false};
            }
        }
        if (!is_row_hidden || !reading->workbook->is_visible_only) {
            APPEND(sheet->lines.item, sheet->lines.count) =
                (struct held_line){line_of(&reading->cells, first, end, &line), row};
        }
    }
}

struct worksheet read_worksheet(struct workbook *workbook, size_t index) {
    struct reading *reading = KEEP(struct reading, 1);
    struct worksheet sheet = {{0}};
    reading->workbook = workbook;
    reading->cells = new_cell_list(&workbook->package);
    if (!parse_part(&workbook->package, workbook->sheet_paths.item[index],
                    (struct xml_handlers){start_element, end_element, reading})) {
        fail("%s is damaged: its sheet \"%s\" is not there; save it again", workbook->package.name,
             workbook->sheet_names.item[index]);
    }
    sort_cells(&reading->cells);
    merge_cells(&reading->cells, reading->merges, reading->merge_count);
    for (size_t i = 0; i < MOST_COLUMNS; i++) {
        if (reading->is_column_hidden[i]) {
            remark_hidden(&sheet, workbook, WHOLE_COLUMN, i);
        }
    }
    add_rows(&sheet, reading);
    return sheet;
}
