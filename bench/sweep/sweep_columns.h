/* The columns of a sweep: results, and those that are carried over from the user's file. */
#ifndef AMMIX_SWEEP_COLUMNS_H
#define AMMIX_SWEEP_COLUMNS_H

#include "bench/options/options.h"
#include "inputs/columns/carried.h"

struct sweep_column {
    struct display display; /* a carried one has only its name, the whole heading */
    size_t carried;         /* its column in the file, or NO_COLUMN */
};

struct sweep_columns {
    struct sweep_column *item;
    size_t count;
};

/* From --columns, or else the comma-separated `otherwise`; and from --keep. `file` may be NULL. */
struct sweep_columns chosen_sweep_columns(const struct options *options, const char *otherwise,
                                          const struct data_file *file);

#endif
