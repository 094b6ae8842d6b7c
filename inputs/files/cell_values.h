/* The value that a row gives for a column, in SI and of ammonia. */
#ifndef AMMIX_CELL_VALUES_H
#define AMMIX_CELL_VALUES_H

#include "inputs/files/column_choice.h"
#include "inputs/files/error_codes.h"

struct cell_value {
    double value; /* NaN if the cell is empty, or holds an error that has been reported */
    enum value_verdict verdict;
};

/* From the current row. Ends the program if a twin column disagrees. */
struct cell_value read_value(struct data_file *file, const struct column_reader *reader);

/* Reports that a doubtful value, written as `cell`, has been taken for a number. */
void report_doubtful_value(struct data_file *file, size_t column, long line, const char *cell);
void report_error_code(struct data_file *file, size_t column, long line, const char *cell);

/* Whether the cell is a Q of -0.001 or 1.001, which EES gives for a subcooled liquid and a
 * superheated vapour. */
bool marks_one_phase(const struct data_file *file, size_t column);

/* A column without a heading sets a side table apart. */
bool are_in_one_table(const struct sheet *sheet, size_t a, size_t b);

#endif
