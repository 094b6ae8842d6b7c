/* A report: one index.html that stands alone, with each table and figure also in files of its
 * own beside it. It writes into the open output folder. */
#ifndef AMMIX_PAGE_H
#define AMMIX_PAGE_H

#include "plots/gnuplot/figure/figure.h"
#include "tables/files/side_files.h"
#include "tables/table.h"

/* Starts as {0}. */
struct page {
    struct text opening, contents, body;
    int sections, tables, figures;
    bool is_in_gallery, lacks_pdf, folds_tables;
    struct side_files files;
    size_t outdated_pictures; /* of an earlier run, which stay where gnuplot is missing */
};

/* Titles and captions are plain text. */
void add_section(struct page *page, const char *title);

/* A filled template. */
void add_html(struct page *page, const char *html);

/* Also writes NAME.csv, NAME.md and NAME.tex. */
void add_table(struct page *page, const char *name, const char *caption, const struct table *table);

/* The same, but on screen only its caption shows until it is clicked. */
void add_folded_table(struct page *page, const char *name, const char *caption,
                      const struct table *table);

/* These have their own captions, and share NAME.md and NAME.tex. The caller adds NAME.csv. */
void add_tables(struct page *page, const char *name, struct tables tables);

/* What has been added so far stands before the list of contents. */
void end_opening(struct page *page);

/* Any other file of the report. Returns where it can be read until the report is finished. */
const char *add_plain_file(struct page *page, const char *name, const char *content);

/* A short page in the same style, with no sections. */
void add_second_page(struct page *page, const char *name, const char *title, const char *html);

/* Writes NAME.csv alone. `digits` may be 0. */
void add_csv_file(struct page *page, const char *name, const struct table *table, int digits);

/* Also writes NAME.svg, NAME.csv, NAME.gp and NAME-caption.txt. A figure with no points is left
 * out. */
void add_figure(struct page *page, const char *name, const char *caption,
                const struct figure *figure);

/* Writes index.html. */
void finish_page(struct page *page, const char *title);

#endif
