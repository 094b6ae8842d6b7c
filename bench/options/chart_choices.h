/* Which chart the options of `ammix plot` ask for, and of what. */
#ifndef AMMIX_CHART_CHOICES_H
#define AMMIX_CHART_CHOICES_H

#include "bench/options/options.h"
#include "plots/gnuplot/figure/figure.h"

#define CHART_KINDS                                                                                \
    "deviation, map, parity, txy, pxy, xy, envelope, hx, ph, ts, duhring, critical or property"

/* The kind is the first word. */
struct figure chosen_chart(const struct options *options);

#endif
