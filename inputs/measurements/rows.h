/* Every readable column of a file of measurements, in memory and in SI. */
#ifndef AMMIX_MEASUREMENTS_ROWS_H
#define AMMIX_MEASUREMENTS_ROWS_H

#include "inputs/columns/choice.h"

#define MOST_COMPARED_POINTS 2000000

struct measured_column {
    ammix_quantity quantity;
    size_t column; /* in the file; NO_COLUMN for a value from the command line */
    const char *description;
    double *values, *uncertainties; /* the second may be NULL */
    /* Those that no fluid can have, and that are NaN above. Another unit may explain them. */
    struct impossible_value {
        size_t row;
        double value;
    } * impossible;
    size_t impossible_count;
    bool has_any;
    bool has_percent_signs; /* in its cells, which overrule any unit */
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
    struct named_cells *named; /* for each of the file's conditions, then each grouped column */
    struct text spaced;        /* room for one cell, so that a row costs no memory */
};

/* The printed digits are noted for a table that stands for a model. `source` names the rows that
 * name none themselves. */
struct measured_rows read_measured_rows(struct data_file file, bool notes_digits,
                                        const char *source);

/* The column of a quantity's family, if it holds any value; else NULL. */
const struct measured_column *measured_column_of(const struct measured_rows *rows,
                                                 ammix_quantity quantity);

#endif
