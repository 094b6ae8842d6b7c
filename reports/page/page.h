/* A report: one index.html that stands alone, with each table and figure also in files of its
 * own beside it. It writes into the open output folder. */
#ifndef AMMIX_PAGE_H
#define AMMIX_PAGE_H

#include "plots/gnuplot/figure.h"
#include "tables/side_files.h"
#include "tables/table.h"

/* Starts as {0}. */
struct page {
    struct text body, contents;
    int sections, tables, figures;
    bool is_in_gallery;
    struct side_files files;
    size_t outdated_pictures; /* of an earlier run, which stay where gnuplot is missing */
};

/* Titles and captions are plain text. */
void add_section(struct page *page, const char *title);

/* A filled template. */
void add_html(struct page *page, const char *html);

/* Also writes NAME.csv, NAME.md and NAME.tex. */
void add_table(struct page *page, const char *name, const char *caption, const struct table *table);

/* Writes NAME.csv alone, or anew. `digits` may be 0. */
void add_csv_file(struct page *page, const char *name, const struct table *table, int digits);

/* Also writes NAME.svg, NAME.csv and NAME.gp. A figure with no points is left out. */
void add_figure(struct page *page, const char *name, const char *caption,
                const struct figure *figure);

/* Writes index.html. `opening` is HTML that stands before the list of contents. */
void finish_page(struct page *page, const char *title, const char *opening);

#endif
