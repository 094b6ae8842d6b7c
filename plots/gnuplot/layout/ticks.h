/* The scale of an axis, with as many labelled ticks as its length has room for. */
#ifndef AMMIX_TICKS_H
#define AMMIX_TICKS_H

#include "plots/gnuplot/layout/scale.h"
#include "tables/text/typeface.h"

struct ticks {
    struct scale scale;
    const char *list;   /* as gnuplot's `set xtics` takes it */
    const char *format; /* likewise */
    double widest;      /* of the labels */
};

enum direction { ACROSS, UPWARD, COLOURS };

/* Lengths are in cm. */
struct ticks ticks_for(const struct figure *figure, const struct panel *panel,
                       enum direction direction, double length, struct font font);

#endif
