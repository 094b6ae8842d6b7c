/* The page of `ammix compare`, whose body also serves the main report. */
#ifndef AMMIX_COMPARISON_REPORT_H
#define AMMIX_COMPARISON_REPORT_H

#include "reports/provenance/provenance.h"
#include "validation/compare/comparison.h"

enum figure_width { WIDTH_TO_SUIT, WIDTH_SINGLE, WIDTH_DOUBLE };

/* {AMMIX_NO_QUANTITY} leaves every choice open. */
struct comparison_look {
    ammix_quantity against;
    enum figure_width width;
    int digits;
};

/* PREFIXstatistics, PREFIXdeviations.csv, and a deviation figure of each property. */
void add_comparison(struct page *page, const struct comparison *comparison,
                    const struct comparison_look *look, const char *prefix);

/* Into the open output folder. `title` may be NULL. */
void write_comparison_report(const struct comparison *comparison,
                             const struct comparison_look *look,
                             const struct provenance *provenance, const char *title);

#endif
