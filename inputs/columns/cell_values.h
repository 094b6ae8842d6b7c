/* The value that a row gives for a column, in SI and of ammonia. */
#ifndef AMMIX_CELL_VALUES_H
#define AMMIX_CELL_VALUES_H

#include "inputs/columns/choice.h"
#include "inputs/columns/error_codes.h"

struct cell_value {
    double value; /* NaN if the cell is empty, or holds an error that has been reported */
    enum value_verdict verdict;
};

/* In SI, and on the column's scale if it is a composition. */
static inline double value_in(const struct heading *heading, struct cell_reading cell) {
    return cell.is_percent ? cell.value / 100 : to_si(&heading->unit, cell.value);
}

/* From the current row. Ends the program if a twin column disagrees. */
struct cell_value read_value(struct data_file *file, const struct column_reader *reader);

/* Reports that a doubtful value, written as `cell`, has been taken for a number. */
void report_doubtful_value(struct data_file *file, size_t column, long line, const char *cell);
void report_error_code(struct data_file *file, size_t column, long line, const char *cell);

/* The solute's fraction in the current row, from a value on the column's scale. */
double fraction_on_scale(struct data_file *file, size_t column, double value);

/* Whether the cell is a Q that stands for one phase: -0.001 or 1.001 as EES writes it, or a word
 * such as REFPROP's Subcooled. */
bool is_mark_of_one_phase(const struct data_file *file, size_t column, const char *text);

static inline bool marks_one_phase(const struct data_file *file, size_t column) {
    return is_mark_of_one_phase(file, column, cell_at(file->sheet->row, column));
}

/* A column without a heading sets a side table apart. */
bool are_in_one_table(const struct sheet *sheet, size_t a, size_t b);

#endif
