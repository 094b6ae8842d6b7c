/* A table of another program's results, as a model. It is never interpolated. */
#ifndef AMMIX_VALUE_TABLE_H
#define AMMIX_VALUE_TABLE_H

#include "inputs/value_tables/table_cells.h"

/* The views in order of T, p or x. Those that lack it come last. */
struct table_index {
    struct indexed_view {
        double key;
        struct row_view view;
    } * items;
    size_t count;    /* of those that have the key */
    double rounding; /* the widest */
};

struct value_table {
    struct reading *reading;
    struct file_content content;
    size_t view_count;
    struct table_index by[3]; /* AT_T, AT_P and AT_X */
};

/* `request` says how files are read; its paths do not count. */
const struct value_table *open_value_table(const char *path, const struct data_request *request);

bool table_has(const struct value_table *table, ammix_quantity quantity);

/* Like ammix_state, from the row whose printed values are nearest to the inputs. An input that is
 * AMMIX_NO_QUANTITY matches any row. */
ammix_status ask_table(const struct value_table *table, struct inputs inputs, size_t count,
                       const ammix_quantity *wanted, double *results);

/* The values that input number `free` has in the rows that match the other two, rising. */
double *values_along(const struct value_table *table, struct inputs inputs, int free,
                     size_t *count);

#endif
