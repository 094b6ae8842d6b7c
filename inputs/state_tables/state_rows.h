/* A table of states in memory. A cell such as "as 8" takes its value from another point, by
 * whichever model is asked. */
#ifndef AMMIX_STATE_ROWS_H
#define AMMIX_STATE_ROWS_H

#include "inputs/state_tables/state_table.h"

#define NO_ROW ((size_t)-1)

struct state_row {
    struct inputs inputs; /* one that waits for another row's state is infinite */
    size_t sources[3];    /* that row, or NO_ROW */
    long line;
    const char **cells;
};

struct state_rows {
    struct state_table *table;
    struct state_row *item;
    size_t count;
    size_t *order; /* in which they can be solved; NULL if no row waits for another */
};

/* All that is left of the table. Ends the program if there are no rows or more than `most`, or if
 * their references lead nowhere or in a circle. */
struct state_rows *read_state_rows(struct state_table *table, size_t most);

#endif
