/* A table as people save it: finds the delimiter, the header and the decimal mark, then streams
 * the rows. What it cannot read for certain ends the program with a message. Every line below the
 * header is a row, or is in the sheet's reports, or is blank or a comment that holds no row. */
#ifndef AMMIX_SHEET_H
#define AMMIX_SHEET_H

#include "tables/cells/line_reports.h"
#include "tables/cells/range.h"
#include "tables/cells/record.h"
#include "tables/cells/remarks.h"
#include "tables/files/lines.h"
#include "tables/text/number.h"

enum column_role { COLUMN_UNKNOWN, COLUMN_OF_TEXT, COLUMN_OF_NUMBERS };

/* What a column says of a state. Titles of blocks may give the first three. */
enum state_part { PART_NONE, PART_T, PART_P, PART_COMPOSITION, PART_OTHER };

struct sheet_request {
    const char *name;
    struct line_reader *lines; /* kept to the rows of `cells` */
    char delimiter;            /* 0 if it is to be found */
    struct cell_range cells;
    enum decimal_mark mark; /* declared by the user, or MARK_UNKNOWN */
    bool may_lack_names;    /* where the columns are only to be listed */

    /* What the caller makes of a column with this cell as its heading. */
    enum column_role (*role_of)(const char *cell, size_t column, const void *context);
    enum state_part (*part_of)(const char *cell, size_t column, const void *context);
    const void *context;
    struct cell_remarks remarks;
};

/* For role_of, where the words alone are to count and not their place. */
enum { ANY_COLUMN = MOST_COLUMNS };

struct sheet {
    struct sheet_request request;
    const char *name; /* for messages */
    struct line_reader *lines;
    long header_line;
    bool is_header_commented;
    /* The first heading with the % before it, where nothing shows that to be a comment mark. */
    const char *first_with_percent_mark;
    bool may_have_comments; /* a workbook has none */
    size_t column_count;
    /* So many of the last are not in the file: their cells come from the titles of its blocks. */
    size_t title_count;
    struct text title_cells[PART_OTHER];
    struct words header_lines; /* those below its first, such as one of units */
    const char **headings;     /* with the units of a second header row joined on */
    const char **as_written;
    enum column_role *roles;
    bool *is_left_out; /* hidden, where only what is visible is to be read */
    size_t number_columns;
    bool has_references; /* such as "as 8", in a column of numbers among the first rows */
    enum decimal_mark mark;
    struct record *row;
    long row_line;
    struct line_reports reports; /* for the caller to add to, and to mention at the end */
    const char **labels;         /* the first cell of each of the first rows */
    size_t label_count;
    struct record *scratch;
    size_t remarks_met;
};

static inline size_t written_columns(const struct sheet *sheet) {
    return sheet->column_count - sheet->title_count;
}

static inline bool holds_numbers(const struct sheet *sheet, size_t column) {
    return column < sheet->column_count && sheet->roles[column] == COLUMN_OF_NUMBERS;
}

struct sheet *open_sheet(const struct sheet_request *request);

/* Moves sheet->row on to the next row that holds anything. */
bool next_row(struct sheet *sheet);

/* A cell of the current row: a number, empty or an error, or else the end of the program. */
struct cell_reading sheet_number(struct sheet *sheet, size_t column);

/* Such as: data.csv, line 7, column 2 ("p") */
const char *sheet_place(const struct sheet *sheet, long line, size_t column);

#endif
