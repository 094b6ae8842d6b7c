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

/* Lengths are in cm. `panel` is NULL for the axis that runs across. */
struct ticks ticks_for(const struct figure *figure, const struct panel *panel, double length,
                       struct font font);

/* Of a number as gnuplot prints it at a tick. */
double tick_width(double value, struct font font);

#endif
