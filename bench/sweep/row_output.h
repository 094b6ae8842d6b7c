/* Where the rows of a sweep go: a stream, a workbook, or a table for print, whose layout needs all
 * of them at once. */
#ifndef AMMIX_ROW_OUTPUT_H
#define AMMIX_ROW_OUTPUT_H

#include "bench/sweep/row_format.h"
#include "tables/files/output.h"
#include "tables/workbook/writer.h"

struct row_output {
    const struct row_format *format;
    const char *header;           /* until it is written */
    struct output_stream *stream; /* or NULL */
    struct workbook_writer *workbook;
    struct table table;
};

/* `path` is NULL for standard output. `name` is that of a workbook's sheet. */
struct row_output open_row_output(const struct row_format *format, const char *path,
                                  const char *name);
void write_rows(struct row_output *output, const char *text, size_t length);
void close_row_output(struct row_output *output);

#endif
