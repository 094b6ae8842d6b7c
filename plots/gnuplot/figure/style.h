/* Most colours are those of Okabe and Ito and of Paul Tol, which colour-blind readers can tell
 * apart. Dashes and symbols carry the same distinction in grey print. */
#ifndef AMMIX_STYLE_H
#define AMMIX_STYLE_H

#include "plots/gnuplot/figure/figure.h"

enum { SYMBOL_CROSS = 2, SYMBOL_OPEN_CIRCLE = 6, SYMBOL_DOT = 7 };

#define BLACK "#000000"
#define BAND_COLOUR "#DDDDDD"
#define LEFT_OUT_COLOUR "#A0A0A0"

struct pen curve_pen(size_t index);

/* For curves that must differ from all of those. */
struct pen guest_pen(size_t index);

/* The colour of one of a family of curves, from cold to warm; and a pen that also has dashes. */
const char *family_colour(size_t index, size_t count);
struct pen family_pen(size_t index, size_t count);

struct pen source_pen(size_t index);

/* For sources that have two kinds of point: the same shape, filled or open. */
struct pen paired_source_pen(size_t index, bool is_filled);

static inline struct pen left_out_pen(void) {
    return (struct pen){LEFT_OUT_COLOUR, "solid", 0.9, SYMBOL_CROSS};
}

/* Small and pale, for a point that is extrapolated. */
struct pen pale_marker(struct pen pen);

/* Thin and dotted, for a part of a curve that is not the stable state. */
struct pen faint_pen(struct pen pen);

/* A bubble line is heavy, and a dew line light. */
struct pen boundary_pen(struct pen pen, bool is_dew);

/* Grey, for what guides the eye. */
struct pen guide_pen(size_t index);

static inline struct pen with_symbol(struct pen pen, int symbol) {
    pen.symbol = symbol;
    return pen;
}

static inline struct pen with_colour(struct pen pen, const char *colour) {
    pen.colour = colour;
    return pen;
}

#endif
