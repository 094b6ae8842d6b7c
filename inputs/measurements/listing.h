/* A user's file as ammix understands it. */
#ifndef AMMIX_MEASUREMENTS_LISTING_H
#define AMMIX_MEASUREMENTS_LISTING_H

#include "inputs/files/data_file.h"

/* A row for each column of each table in the file, even one that cannot be read. */
struct table table_of_columns(const char *path, struct file_rules *rules, enum unit_set units);

/* The rows of its one table, with each known column in these units. */
struct table table_of_rows(const char *path, struct file_rules *rules, enum unit_set units);

#endif
