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
    struct line_reports overfull; /* mentioned only if some row has other inputs */
    struct surplus surplus;
};

/* Says how it reads the file. `checksum` may be NULL. */
struct state_table *open_state_table(const struct state_request *request,
                                     struct checksum *checksum);

/* False at the end. A row that fixes no state is in the sheet's reports, and has a NaN. */
bool next_state(struct state_table *table, struct inputs *inputs);

/* The current row's values of the surplus quantities; NaN where it has none. */
void read_surplus(const struct state_table *table, double *values);

static inline bool is_complete(const struct inputs *inputs) {
    return !isnan(inputs->values[0]) && !isnan(inputs->values[1]) && !isnan(inputs->values[2]);
}

/* All of it in memory, with the text of every cell. */
struct state_rows {
    const struct state_table *table;
    struct state_row {
        struct inputs inputs;
        long line;
        const char **cells;
    } * item;
    size_t count;
};

/* Ends the program if there are no rows, or more than `most`. A row whose values contradict each
 * other by `model`, which may be NULL, is in the sheet's reports. */
struct state_rows *read_state_rows(const struct state_request *request, const ammix_model *model,
                                   size_t most);

#endif
