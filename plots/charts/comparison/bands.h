/* Bands about zero in a deviation plot, and about the diagonal of a parity plot. */
#ifndef AMMIX_BANDS_H
#define AMMIX_BANDS_H

#include "plots/charts/comparison/scatter.h"

/* They rise. A width is half that of the band, in the displayed unit of deviations. */
struct bands {
    double widths[MOST_BANDS];
    const char *names[MOST_BANDS];
    size_t count;
};

/* As the look asks, once the points are in the figure. It explains them in the caption. */
struct bands bands_for(struct scatter *scatter);

/* Each fixes the ranges that it needs. */
void add_deviation_bands(struct figure *figure, struct bands bands);
void add_parity_bands(struct scatter *scatter, struct bands bands);

#endif
