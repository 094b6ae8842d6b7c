/* Every readable column of a file of measurements, in memory and in SI. */
#ifndef AMMIX_MEASURED_ROWS_H
#define AMMIX_MEASURED_ROWS_H

#include "inputs/files/column_choice.h"

#define MOST_COMPARED_POINTS 2000000

struct measured_column {
    ammix_quantity quantity;
    size_t column; /* in the file; NO_COLUMN for a value from the command line */
    const char *description;
    double *values, *uncertainties; /* the second may be NULL */
    bool has_any;
    /* How it is printed: the most significant digits of any cell, and the finest last place. */
    int most_digits;
    double finest_step; /* in the file's unit */
    bool has_uneven;    /* a value whose second digit is neither 0 nor 5 */
};

struct source_rows {
    const char *name;
    bool is_named_for_file;
    size_t *rows;
    size_t count;
};

/* The cells, as text, of the column that a condition names. */
struct named_cells {
    size_t column; /* NO_COLUMN if the file has none */
    const char **cells;
};

struct measured_rows {
    struct data_file file;
    size_t count;
    long *lines;
    struct measured_column *columns;
    size_t column_count;
    struct source_rows *sources;
    size_t source_count;
    struct named_cells *named; /* for each of the file's conditions */
};

/* `constants` are values for all rows. A table that stands for a model has NULL there, and its
 * printed digits are noted. `source` names the rows that name none themselves. */
struct measured_rows read_measured_rows(struct data_file file, const struct grid *constants,
                                        const char *source);

/* The column of a quantity's family, if it holds any value; else NULL. */
const struct measured_column *measured_column_of(const struct measured_rows *rows,
                                                 ammix_quantity quantity);

#endif
