/* A figure made ready to draw: laid out, and with each family of curves either labelled or
 * coloured. */
#ifndef AMMIX_ARRANGEMENT_H
#define AMMIX_ARRANGEMENT_H

#include "plots/gnuplot/layout/curve_labels.h"

struct arrangement {
    struct figure figure; /* a copy, with the colours and keys that it came to need */
    struct layout layout;
    struct placed_labels *labels; /* by panel */
};

/* Without `has_colour` a label that finds no room is left out. */
struct arrangement arrange(const struct figure *figure, enum typeface face, bool has_colour);

#endif
