/* The colours are those of Okabe and Ito, which colour-blind readers can tell apart. Dashes and
 * symbols carry the same distinction in grey print. */
#ifndef AMMIX_STYLE_H
#define AMMIX_STYLE_H

#include "plots/gnuplot/figure.h"

enum { SYMBOL_CROSS = 2, SYMBOL_OPEN_CIRCLE = 6, SYMBOL_DOT = 7 };

/* A variant, from 1, keeps the colour and takes a dash that no plain curve has. */
struct pen curve_pen(size_t index, size_t variant);

/* The same in Paul Tol's muted colours, for curves that must differ from all of those. */
struct pen guest_pen(size_t index, size_t variant);

struct pen source_pen(size_t index);

/* Thin and dotted, for a part of a curve that is not the stable state. */
struct pen faint_pen(struct pen pen);

/* Grey, for what guides the eye. */
struct pen guide_pen(size_t index);

static inline struct pen with_symbol(struct pen pen, int symbol) {
    pen.symbol = symbol;
    return pen;
}

#endif
