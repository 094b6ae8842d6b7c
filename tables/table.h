/* A table in memory: columns with names and units, and cells of numbers or text. */
#ifndef AMMIX_TABLE_H
#define AMMIX_TABLE_H

#include "tables/text/text.h"

enum table_format {
    FORMAT_TEXT,
    FORMAT_CSV,
    FORMAT_JSON,
    FORMAT_LATEX, /* this and the next are for print; reports/page/ writes them */
    FORMAT_MARKDOWN,
    FORMAT_CSV_SEMICOLON, /* with decimal commas */
    FORMAT_WORKBOOK       /* tables/workbook/ writes it */
};

/* By this mark at its start, Excel knows that a file is UTF-8. */
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

static inline bool is_csv(enum table_format format) {
    return format == FORMAT_CSV || format == FORMAT_CSV_SEMICOLON;
}

struct table_column {
    const char *name;
    const char *unit;   /* empty for text and counts */
    int reading_digits; /* when it is for a person to read; 0 for the default */
    /* For print; each may be NULL. Neighbours with the same group stand under it together. */
    const char *heading;       /* in the markup of tables/text/markup.h */
    const char *plain_heading; /* in its place, for text that may be a user's */
    const char *group;
    bool holds_ranges;
};

struct table_cell {
    const char *text; /* NULL for a number */
    double number;    /* NaN for no value */
    bool is_verbatim; /* `text` is a number that keeps the digits it has */
    bool is_bold;     /* in print */
};

/* Starts as {0}. Add the columns, then the cells row by row. */
struct table {
    struct table_column *columns;
    size_t column_count;
    struct table_cell *cells;
    size_t cell_count;
    /* For print; each may be NULL. The key, in markup, defines the columns, and the note stands
     * below the table. The name goes into its label. */
    const char *caption, *key, *note, *name;
    bool ends_in_total; /* its last row sums up the others */
};

void add_column(struct table *table, const char *name, const char *unit, int reading_digits);

/* Columns of text or counts, from a comma-separated list. */
void add_plain_columns(struct table *table, const char *names);

/* Gives each column a heading for print, such as "Standard error" for standard_error. */
void word_headings(struct table *table);

/* One that is only printed. */
void add_printed_column(struct table *table, const char *group, const char *heading);

void add_number(struct table *table, double number);
void add_text(struct table *table, const char *text);
void add_verbatim(struct table *table, const char *number);
void add_count(struct table *table, size_t count);

static inline size_t row_count(const struct table *table) {
    return table->column_count ? table->cell_count / table->column_count : 0;
}

static inline const struct table_cell *table_cell(const struct table *table, size_t row,
                                                  size_t column) {
    return &table->cells[row * table->column_count + column];
}

/* Several, as one command may print. */
struct tables {
    struct table *item;
    size_t count;
};

/* "name [unit]", or the bare name. */
const char *column_heading(const struct table_column *column);

bool is_numeric_column(const struct table *table, size_t column);

enum { DEFAULT_DIGITS = 10, PRINTED_DIGITS = 6 };

/* With `digits` 0, as the column is best read. */
const char *cell_text(const struct table *table, size_t row, size_t column, int digits);

/* JSON is an array of one object a row, with the headings as keys. `digits` may be 0. */
const char *table_as(const struct table *table, enum table_format format, int digits);
const char *row_as_json(const struct table *table, size_t row, int digits);

#endif
