/* A file with a state in each row. The leftmost columns that fix a state serve wherever they are
 * filled, and any other row is solved from the three inputs that it has. */
#ifndef AMMIX_STATE_TABLE_H
#define AMMIX_STATE_TABLE_H

#include "inputs/columns/choice.h"
#include "inputs/state_tables/surplus_inputs.h"

struct state_request {
    const char *path;
    struct file_rules *rules;
    struct words given;           /* the only columns to use; or empty */
    const struct grid *constants; /* values for all rows */
    unsigned flags;
};

struct state_table {
    struct data_file file;
    struct checksum *checksum;
    const char *reading; /* which columns are the usual inputs */
    struct inputs usual; /* the constants follow the columns, and have their values */
    size_t usual_columns;
    struct column_reader readers[3];
    bool is_strict, has_other_inputs;
    bool takes_references;        /* only one that is read whole can */
    struct line_reports overfull; /* mentioned only if some row has other inputs */
    struct surplus surplus;
};

/* Says how it reads the file. `checksum` may be NULL. */
struct state_table *open_state_table(const struct state_request *request,
                                     struct checksum *checksum);

/* False at the end. A row that fixes no state is in the sheet's reports, and has a NaN. */
bool next_state(struct state_table *table, struct inputs *inputs);

/* The values of the surplus quantities in a row's `count` cells; NaN where it has none. */
void read_surplus(const struct state_table *table, const char *const *cells, size_t count,
                  double *values);

static inline bool is_complete(const struct inputs *inputs) {
    return !isnan(inputs->values[0]) && !isnan(inputs->values[1]) && !isnan(inputs->values[2]);
}

/* Stands for an input that a cell such as "as 8" takes from another point. */
#define AWAITED ((double)INFINITY)

static inline bool is_awaited(double value) {
    return value == AWAITED;
}

#endif
