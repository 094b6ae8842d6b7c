/* Where the parts of a figure lie, in cm from its lower left corner. The legend has a strip of its
 * own above the panels, or the place of a missing panel, so that it can never cover data. The
 * arrangement moves it inside a frame that has room. */
#ifndef AMMIX_LAYOUT_H
#define AMMIX_LAYOUT_H

#include "plots/gnuplot/layout/legend.h"
#include "plots/gnuplot/layout/ticks.h"

/* Of one column of a journal, and of both; and the height of its page, less a caption. */
#define SINGLE_WIDTH 8.5
#define DOUBLE_WIDTH 17.0
#define GREATEST_HEIGHT 22.9

#define CM_PER_POINT (2.54 / 72)

/* Across an axis label, and between the labels of ticks and their axis. */
#define LABEL_STRIP 0.58
#define TICK_GAP 0.25

/* Of the arrow that stands for a point off the scale. */
#define ARROW_LENGTH 0.22

/* Of the bar of a colour scale. */
#define BAR_GAP 0.2
#define BAR_WIDTH 0.25

struct box {
    double left, right, bottom, top;
};

struct layout {
    double width, height;
    size_t columns, rows;
    struct font large, small; /* of the title and the axis labels; of all else but the legend */
    struct words title;
    struct words *panel_titles; /* with their letters */
    struct ticks *x, *y;        /* by panel */
    struct ticks z;
    struct box panels; /* around all their frames */
    double panel_width, panel_height, column_gap, row_gap;
    double y_margin; /* left of a frame, for its ticks and its label */
    struct legend legend;
    double legend_left, legend_top;
    size_t unlisted; /* entries for which the legend has no room */
};

/* Ends the program if the panels cannot fit a page. */
struct layout lay_out(const struct figure *figure, enum typeface face);

/* Such as "(a)". */
const char *panel_letter(size_t index);

struct box panel_box(const struct layout *layout, size_t index);

/* Whether a panel's upright scale has numbers: it does unless that on its left is the same. */
bool has_y_numbers(const struct figure *figure, const struct layout *layout, size_t index);

/* Of the bar of the colour scale. */
double bar_height(const struct layout *layout);

#endif
