/* The lines of a text file in any common encoding and with any line ends, as UTF-8. It streams,
 * and can look at the first lines before it starts. */
#ifndef AMMIX_LINES_H
#define AMMIX_LINES_H

#include "tables/files/checksum.h"
#include "tables/text/text.h"

enum { LONGEST_LINE = 1 << 20, PREVIEW_LINES = 1000 };

struct line_reader;

/* "-" is standard input. Refuses a workbook or any other binary file. */
struct line_reader *open_lines(const char *path, struct checksum *checksum);

enum content_kind { CONTENT_TEXT, CONTENT_ZIP, CONTENT_XML };

/* The same, but it also takes a ZIP archive or XML, which are then read with all_bytes. */
struct line_reader *open_any_file(const char *path, struct checksum *checksum,
                                  enum content_kind *kind);

/* Ends the program if there are more than `most`. */
struct text all_bytes(struct line_reader *reader, size_t most);

/* Lines that were made from a file of another kind, each with its number there. Starts as {0}. */
struct held_lines {
    struct held_line {
        const char *text;
        long number;
    } * item;
    size_t count;
};

struct line_reader *open_held_lines(struct held_lines lines);

/* Passes over all lines but these. Call before anything is read. */
void keep_to_lines(struct line_reader *reader, long first, long last);

/* That of UTF-8, which Excel writes. */
bool has_byte_order_mark(const struct line_reader *reader);

/* From the start again. Of a stream, which cannot go back, it has only the previewed lines. */
struct line_reader *reopened_lines(const struct line_reader *reader);

/* Line `index`, from 0, of the first PREVIEW_LINES; NULL past the end. Call before next_line. */
const char *preview_line(struct line_reader *reader, size_t index);

/* Of one that has been previewed. */
long previewed_number(const struct line_reader *reader, size_t index);

/* Valid until the next call; NULL at the end, where the file is closed. */
const char *next_line(struct line_reader *reader);

/* The first so far that is not UTF-8, and was taken for Windows-1252; or 0. */
long first_recoded_line(const struct line_reader *reader);

/* Of the line last returned, from 1. */
long line_number(const struct line_reader *reader);

#endif
