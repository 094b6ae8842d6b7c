/* A table in any format, those for print among them. */
#ifndef AMMIX_TABLE_MARKUP_H
#define AMMIX_TABLE_MARKUP_H

#include "tables/table.h"

/* `digits` may be 0. */
const char *table_in(const struct table *table, enum table_format format, int digits);

/* One after the other, in LaTeX or Markdown. */
const char *tables_in(struct tables tables, enum table_format format, int digits);

/* What stands inside an HTML table element. */
const char *table_as_html_rows(const struct table *table);

static inline bool is_for_print(enum table_format format) {
    return format == FORMAT_LATEX || format == FORMAT_MARKDOWN;
}

#endif
