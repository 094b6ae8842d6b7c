#include "inputs/columns/carried.h"

#include "tables/text/escape.h"

/* A spreadsheet keeps no more. */
enum { SPREADSHEET_DIGITS = 15 };

size_t column_named(const struct data_file *file, const char *name) {
    /* The whole heading, then its name in the same letter case, and then in any. */
    for (size_t i = 0; i < 3 * file->sheet->column_count; i++) {
        const size_t column = i % file->sheet->column_count;
        const char *heading = file->sheet->headings[column];
        if (i == column ? is_same(heading, name) || is_same(carried_heading(file, column), name)
                        : is_heading_named(heading, name) &&
                              (i >= 2 * file->sheet->column_count || starts_with(heading, name))) {
            return column;
        }
    }
    return NO_COLUMN;
}

const char *carried_heading(const struct data_file *file, size_t column) {
    const char *heading = without_formula_guard(file->sheet->headings[column]);
    const struct heading read = read_heading(heading);
    const bool is_unlike_results = read.has_foreign_unit || read.is_glued || read.scale_in_words ||
                                   ammix_derivative_parts(read.quantity, (ammix_quantity[3]){0});
    const enum heading_kind kind = is_unlike_results ? HEADING_UNKNOWN : read.kind;
    const bool is_result = (kind >= HEADING_QUANTITY && kind != HEADING_UNNAMED) ||
                           is_same(heading, "status") || is_same(heading, "phase") ||
                           is_same(heading, "answers");
    return !*heading   ? formatted("column %zu", column + 1)
           : is_result ? formatted("given %s", heading)
                       : heading;
}

bool is_plain_number(const char *cell, enum decimal_mark mark, double *value) {
    const struct cell_reading reading = read_cell(cell, mark);
    *value = reading.value;
    for (int digits = SPREADSHEET_DIGITS; digits <= MOST_DIGITS && reading.kind == CELL_NUMBER;
         digits++) {
        char printed[NUMBER_TEXT_SIZE];
        (void)format_number(reading.value, digits, printed);
        if (strchr(printed, '.') && strchr(cell, ',')) {
            *strchr(printed, '.') = ',';
        }
        if (is_same(printed, cell)) {
            return digits == SPREADSHEET_DIGITS || strpbrk(cell, ".,");
        }
    }
    return false;
}

size_t column_among(const struct data_file *file, const char *names) {
    const struct words words = split_escaped(names, ',');
    for (size_t i = 0; i < words.count; i++) {
        const size_t column = column_named(file, words.item[i]);
        if (column != NO_COLUMN && file->headings[column].kind == HEADING_UNKNOWN) {
            return column;
        }
    }
    return NO_COLUMN;
}
