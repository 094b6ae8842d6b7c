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

#endif
