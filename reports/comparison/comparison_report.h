/* The page of `ammix compare`, whose body also serves the main report. */
#ifndef AMMIX_COMPARISON_REPORT_H
#define AMMIX_COMPARISON_REPORT_H

#include "plots/charts/comparison/look.h"
#include "reports/provenance/provenance.h"
#include "validation/compare/comparison.h"

enum figure_width { WIDTH_TO_SUIT, WIDTH_SINGLE, WIDTH_DOUBLE };

/* {0} leaves every choice open. */
struct comparison_look {
    struct chart_look charts;
    enum figure_width width;
    int digits;
    const struct comparison *counterpart; /* whose figures these will be set against; or NULL */
};

/* The tables for a paper, and every result in PREFIXstatistics.csv. `digits` may be 0. */
void add_statistics_tables(struct page *page, const struct comparison *comparison, bool shows_rms,
                           int digits, const char *prefix);

/* Of the table with a row for each state. */
const char *points_caption(const struct comparison *comparison);

/* A warning for each source that may have been misread. */

void add_doubts(struct page *page, const struct measurements *data);

/* How the files were read, and what was left out. */
void add_readings(struct page *page, const struct comparison *comparison, int digits,
                  const char *prefix);

/* Says so if there are too many for a page. */
bool can_draw_points(const struct comparison *comparison);

/* The doubts, the readings, those tables, and PREFIXdeviations.csv. */
void add_statistics(struct page *page, const struct comparison *comparison, bool shows_rms,
                    const struct comparison_look *look, const char *prefix);

/* One for each property, and a map too on a grid of two inputs. */
void add_deviation_figures(struct page *page, const struct comparison *comparison,
                           const struct comparison_look *look, const char *prefix);

/* Both of those. */
void add_comparison(struct page *page, const struct comparison *comparison,
                    const struct comparison_look *look, const char *prefix);

/* Into the open output folder. `title` may be NULL, and the tables may have no columns. */
void write_comparison_report(const struct comparison *comparison,
                             const struct comparison_look *look,
                             const struct provenance *provenance, const char *title,
                             const struct table *points, const struct table *duties);

#endif
