/* Lines into cells, by libcsv. */
#ifndef AMMIX_RECORD_H
#define AMMIX_RECORD_H

#include "tables/text/text.h"

#include <csv.h>

enum { MOST_COLUMNS = 4096 };

struct record {
    size_t count; /* without empty cells at the end; above MOST_COLUMNS the rest are dropped */
    size_t width; /* with them */
    const char *cell[MOST_COLUMNS];
    size_t first_column, end_column; /* only these are its cells; the second is 0 for all */
    /* For record.c. */
    struct csv_parser parser;
    size_t cells_met;
    char delimiter;
    bool is_open;
    size_t start[MOST_COLUMNS];
    struct text storage, tabbed, line;
};

#define ALL_DELIMITERS "\t;,| "

/* A space as the delimiter stands for any run of blanks. */
struct record *new_record(char delimiter);

/* Returns false while a quoted cell runs on into the next line. */
bool record_add_line(struct record *record, const char *line);

/* Reads the next record that holds anything from text in memory, and moves `*at` past it. Lines
 * that begin with # are passed over. False at the end. */
bool next_record_in(const char **at, struct record *record);

/* Forgets a quoted cell that never closed. */
void record_reset(struct record *record);

/* What follows "as" in a cell such as "as 8"; or NULL. */
const char *reference_in(const char *cell);

static inline const char *cell_at(const struct record *record, size_t column) {
    return column < record->count && column < MOST_COLUMNS ? record->cell[column] : "";
}

#endif
