/* A user's text, made safe to stand as that same text in each output language. */
#ifndef AMMIX_ESCAPE_H
#define AMMIX_ESCAPE_H

#include "tables/text/text.h"

const char *escape_html(const char *text);
const char *escape_markdown(const char *text);

/* These three add their own quotes where needed. */
const char *quote_json(const char *text);
const char *quote_for_shell(const char *text);

/* A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
const char *quote_csv(const char *text);
const char *without_formula_guard(const char *cell);

/* Control characters become spaces, and bytes that are not UTF-8 the replacement character. */
const char *on_one_line(const char *text);
const char *as_valid_utf8(const char *text);

/* The same as three above, for streams of rows. A number is no formula, whatever its sign. */
void add_json_string(struct text *out, const char *text);
void add_csv_cell(struct text *out, const char *text, bool is_number);
void add_on_one_line(struct text *out, const char *text);

#endif
