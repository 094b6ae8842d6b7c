/* Writes an .xlsx workbook, by libxlsxwriter. Numbers are numbers, and text is never a formula. */
#ifndef AMMIX_WORKBOOK_WRITER_H
#define AMMIX_WORKBOOK_WRITER_H

#include "tables/table.h"

struct workbook_writer;

/* It appears at `path` whole, when it is closed, or not at all. */
struct workbook_writer *start_workbook(const char *path);

/* Starts a sheet with the headings of the table; its rows are not written. */
void start_worksheet(struct workbook_writer *writer, const char *name, const struct table *table);

/* The cells follow row by row. An empty text and NaN leave theirs empty. */
void write_text_cell(struct workbook_writer *writer, const char *text);
void write_number_cell(struct workbook_writer *writer, double value);

/* A whole table as one sheet. `digits` may be 0. */
void write_worksheet(struct workbook_writer *writer, const char *name, const struct table *table,
                     int digits);

void finish_workbook(struct workbook_writer *writer);

static inline bool is_workbook_name(const char *path) {
    return path && has_ending(path, ".xlsx");
}

#endif
