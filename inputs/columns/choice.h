/* Which column of a file gives a quantity. A choice between two is never made in silence. */
#ifndef AMMIX_COLUMNS_CHOICE_H
#define AMMIX_COLUMNS_CHOICE_H

#include "inputs/files/data_file.h"

#define NO_COLUMN ((size_t)-1)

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

/* Whether the two can be set against each other with nothing but their own cells. */
bool are_comparable(const struct heading *chosen, const struct heading *other);

/* Names every other column for that quantity, or ends the program if one may be the right one. */
struct column_reader reader_for(struct data_file *file, size_t column);

/* Says that `other` is not read, because `chosen` is. */
void mention_rival(const struct data_file *file, size_t chosen, size_t other);

#endif
