/* The tables that a file holds: itself if it is text, the chosen sheets of a workbook, or the sets
 * of a ThermoML file. The content tells which, not the name. */
#ifndef AMMIX_FILE_PARTS_H
#define AMMIX_FILE_PARTS_H

#include "tables/sheet/sheet.h"

/* The values of --sheet, --cells or --matrix. Each is for all files, or as FILE:VALUE for one. */
struct part_choices {
    struct words values;
    bool *is_used;
};

/* Which parts the user wants, and which of that has been needed so far. */
struct part_rules {
    struct part_choices sheets, cells, matrices;
    bool is_visible_only, has_met_workbook;
};

struct file_part {
    struct sheet_request request;
    const char *sheet_name; /* where several of a workbook are read; else NULL */
    const char *source;     /* that the file names itself; or NULL */
    const char *choice;     /* the option that picks this part alone */
    bool is_critical;
    bool is_one_of_many; /* that the user did not choose, so it may be passed over if it is of no
                            use */
};

struct file_parts {
    struct file_part *item;
    size_t count;
};

/* What follows in an option's value that begins with FILE: for this file; else NULL. */
const char *after_file_name(const char *path, const char *value);

/* `usual` has what the requests of all parts share. `checksum` may be NULL. */
struct file_parts parts_of_file(const char *path, struct sheet_request usual,
                                struct part_rules *rules, struct checksum *checksum);

/* Ends the program if there are several. */
struct file_part only_part(const char *path, struct file_parts parts);

#endif
