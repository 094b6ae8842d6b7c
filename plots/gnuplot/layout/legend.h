/* Arranges a legend's entries in columns, and wraps the long ones. Lengths are in cm. */
#ifndef AMMIX_LEGEND_H
#define AMMIX_LEGEND_H

#include "plots/gnuplot/figure/figure.h"
#include "tables/text/typeface.h"

/* From the legend's upper left corner, rightward and downward. */
struct placed_entry {
    struct legend_entry entry;
    struct words lines;
    double left, top, sample_width;
};

struct legend {
    struct placed_entry *entries;
    size_t count;
    struct font font;
    double width, height;
};

/* The lowest arrangement within that width. */
struct legend arrange_legend(const struct legend_entry *entries, size_t count, double width,
                             struct font font);

/* With no name wrapped. */
struct legend legend_in_columns(const struct legend_entry *entries, size_t count, size_t columns,
                                struct font font);

/* With room for a subscript. */
static inline double line_height(struct font font) {
    return 1.3 * font.size;
}

/* Between a sample and its text. */
#define SAMPLE_GAP 0.12

#endif
