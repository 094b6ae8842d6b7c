/* A user's file of states or measurements, with its headings understood. */
#ifndef AMMIX_DATA_FILE_H
#define AMMIX_DATA_FILE_H

#include "inputs/files/conditions.h"
#include "inputs/files/file_parts.h"
#include "inputs/headings/heading.h"
#include "inputs/quantities/grid.h"
#include "tables/sheet/sheet.h"

/* What the user has said of all files, and which of it has been needed so far. */
struct file_rules {
    struct words maps;
    enum decimal_mark mark;
    enum unit_set missing_units; /* NO_UNIT_SET if a column must have its own */
    struct atmosphere *atmosphere;
    bool *is_map_used;
    bool has_supplied_unit;
    struct conditions conditions;
    struct part_rules parts;
};

/* Ends the program at a map that says nothing of its column. */
struct file_rules *new_file_rules(struct words maps, enum decimal_mark mark,
                                  enum unit_set missing_units, struct atmosphere *atmosphere);

/* Warns of those that no file has needed. */
void mention_unused_rules(const struct file_rules *rules);

struct data_file {
    struct sheet *sheet;
    struct heading *headings;
    bool *holds_lists;           /* such as [0.9, 0.1], of which the first entry is read */
    const char **supplied_units; /* of each column that has none of its own; else NULL */
    struct atmosphere *atmosphere;
    const struct conditions *conditions;
    const struct grid *constants; /* values for all rows */
    ammix_model *density_model;   /* opened for the first molarity */
};

/* With no name and no lines yet. */
struct sheet_request sheet_request_for(const struct file_rules *rules);

/* `checksum` may be NULL. */
struct file_parts tables_of_file(const char *path, struct file_rules *rules,
                                 struct checksum *checksum);

/* `constants` may be NULL. */
struct data_file open_data_file(const struct file_part *part, struct file_rules *rules,
                                const struct grid *constants);

/* Such as: T from "t/°C" */
const char *describe_column(const struct data_file *file, size_t column);

#endif
