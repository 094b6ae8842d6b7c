/* What one line of a sheet is: a row, or a comment. */
#ifndef AMMIX_SHEET_LINE_KINDS_H
#define AMMIX_SHEET_LINE_KINDS_H

#include "tables/sheet/sheet.h"

/* What follows the comment mark that a line begins with (#, %, ! or //); or NULL. */
const char *comment_in(const char *line);

/* Of the result of comment_in: as in #1, and unlike "# 1". */
bool is_glued_to_mark(const char *comment);

enum line_kind {
    LINE_ROW,              /* or a blank, or a note */
    LINE_MARKED_ROW,       /* its label begins with a comment mark, as #1 does */
    LINE_COMMENTED_ROW,    /* a comment that may hold a row */
    LINE_COMMENTED_HEADER, /* a comment that names other columns or units */
    LINE_COMMENT
};

enum line_kind kind_of_line(const struct sheet *sheet, const char *line);

/* One that keeps to the columns of the request. */
struct record *record_for(const struct sheet_request *request, char delimiter);

/* Parses the record that starts with `first` at a previewed line. Returns the index after it, or 0.
 */
size_t preview_record(struct line_reader *lines, size_t index, const char *first,
                      struct record *record);

/* Such as ----- or |---|--:|, as drawn under a header. */
bool is_rule(const struct record *record);

/* Of a unit in a row of units. */
const char *without_brackets(const char *cell);

/* With either decimal mark. */
bool is_number(const char *cell);

size_t count_numbers(const struct record *record);
size_t count_headings(const struct sheet_request *request, const struct record *record);

/* The cells of one line, in the sheet's scratch record. */
const struct record *cells_of(const struct sheet *sheet, const char *line);

/* Whether its columns of numbers, from `first` on, hold a value and no text. */
bool has_row_shape(const struct sheet *sheet, const struct record *record, size_t first);

/* The numbers and error marks that stand in columns of numbers. */
size_t values_in(const struct sheet *sheet, const struct record *record);

/* The same of one line, taking its quotation marks for plain characters. It is 0 for a
 * line too short to be a row. */
size_t values_on_line(const struct sheet *sheet, const char *line);

/* Of a record on several lines, whose quoted cells hold `swallowed` values: ends the program if
 * those are a row's, and otherwise reports the lines. */
void check_quoted_lines(struct sheet *sheet, long first, long last, size_t swallowed);

/* Ends the program if two ditto marks on the current row's line have joined its cells. */
void refuse_joined_cells(const struct sheet *sheet, const char *line);

#endif
