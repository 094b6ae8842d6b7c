/* A user's file of states or measurements, with its columns understood. */
#ifndef AMMIX_DATA_FILE_H
#define AMMIX_DATA_FILE_H

#include "bench/cli/grid.h"
#include "bench/input/heading.h"
#include "tables/sheet.h"

#define NO_COLUMN ((size_t)-1)

struct data_file {
    struct sheet *sheet;
    struct heading *headings;
    bool *is_ignored; /* by --map */
};

/* Applies --map, --data-units and --decimal. `checksum` may be NULL. */
struct data_file open_data_file(const char *path, const struct options *options,
                                struct checksum *checksum);

/* x and w are one family, as are a molar and a mass unit. */
ammix_quantity family_of(ammix_quantity quantity);

/* The column of a quantity's family, that quantity itself if there is a choice; or NO_COLUMN. */
size_t find_column(const struct data_file *file, ammix_quantity quantity);

/* Ends the program if a column looks like that quantity but cannot be read for certain. */
void refuse_doubtful_column(const struct data_file *file, ammix_quantity quantity);

/* Ends the program with the cause and the cure if there is no such column. */
size_t require_column(const struct data_file *file, ammix_quantity quantity);

/* One column to read, with any others that hold the same and must agree with it. */
struct column_reader {
    size_t column;
    size_t *twins;
    size_t twin_count;
};

struct column_reader reader_for(const struct data_file *file, size_t column);

/* From the current row, in SI and of ammonia; NaN if the cell is empty. */
double read_value(struct data_file *file, const struct column_reader *reader);

/* Such as: T from "t/°C" */
const char *describe_column(const struct data_file *file, size_t column);

#endif
