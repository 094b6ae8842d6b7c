/* A table for readers: in HTML, Markdown and LaTeX. */
#ifndef AMMIX_TABLE_MARKUP_H
#define AMMIX_TABLE_MARKUP_H

#include "tables/table.h"

const char *table_as_html_rows(const struct table *table);
const char *table_as_markdown(const struct table *table, const char *caption);

/* A table environment that needs the booktabs package. */
const char *table_as_latex(const struct table *table, const char *caption);

#endif
