/* The values in a table of another program's results, on whatever basis they are asked for. */
#ifndef AMMIX_TABLE_CELLS_H
#define AMMIX_TABLE_CELLS_H

#include "inputs/measurements/measurements.h"

/* A row seen as one state. A row that holds both phases is also a bubble point and a dew point. */
struct row_view {
    size_t row;
    ammix_quantity side; /* AMMIX_OF_LIQUID or AMMIX_OF_VAPOUR if that is all there is; else 0 */
};

/* NaN where the table has none. The true value lies between the other two, given the digits. */
struct table_value {
    double value, lowest, highest;
};

struct table_value value_in_table(const struct file_content *table, struct row_view view,
                                  ammix_quantity quantity);

/* The phase that the row's own columns describe, if it is a bubble or a dew point; else 0. */
ammix_quantity side_of_row(const struct file_content *table, size_t row);

#endif
