/* Side files are those that ammix writes and the user did not name: a figure's CSV and script, and
 * all that is in a report's folder. One is replaced only if ammix wrote it and nobody changed it.
 *
 * One file of each set, the keeper, ends in a comment with checksums of itself and the others.
 * Release 1.0.0 wrote none, and a keeper may be deleted; a file is then judged by its looks. */
#ifndef AMMIX_SIDE_FILES_H
#define AMMIX_SIDE_FILES_H

#include "tables/text/text.h"

struct side_files;

/* Whether the earlier file of that name looks as ammix writes it. */
typedef bool recogniser(const struct text *earlier, const char *name, const struct side_files *set);

struct side_file {
    const char *name;
    recogniser *looks_ours; /* NULL for a kind that only its checksum vouches for */
    bool holds_date; /* gnuplot alone remakes it with a new date, so its looks have the last word */
};

/* Starts with the keeper and its syntax for a comment. */
struct side_files {
    struct side_file keeper;
    const char *comment_start, *comment_end;
    struct side_file *others;
    size_t count;
};

/* Returns its staged path. */
const char *add_side_file(struct side_files *set, struct side_file file);

/* When all are staged: objects to replacing what is the user's, and adds the checksums. */
void seal_side_files(const struct side_files *set);

/* The earlier file of a name in the output folder. It is empty if there is none. */
struct text earlier_content(const char *name);

#endif
