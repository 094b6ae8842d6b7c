/* A table of a caller's bubble or dew curve, which an inverse searches in place of the function.
 * It is a mosaic of tiles, each a Chebyshev series in x and in the place along the curve; see
 * Trefethen, Approximation Theory and Approximation Practice (2013). The tiles of one strip of x
 * are made when it is first needed. They depend on nothing but the function, so no result depends
 * on which call or thread came first. */
#ifndef AMMIX_CURVE_TABLE_H
#define AMMIX_CURVE_TABLE_H

#include "core/model.h"

#include <stdatomic.h>

/* Enough for a polynomial of the tenth degree in w, and for a vapour pressure curve. */
enum { STRIPS = 8, TILES = 9, X_TERMS = 16, PLACE_TERMS = 10 };

struct tile {
    bool is_smooth; /* else it has a hole, a pole, a jump or a kink, and is not used */
    double terms[X_TERMS][PLACE_TERMS];
};

struct strip {
    struct tile tiles[TILES];
};

/* All zeros is an empty table. */
struct curve_table {
    atomic_int progress[STRIPS];
    struct strip strips[STRIPS];
};

/* What is tabulated: a height that varies by about 1, or NaN, between the rising `edges`. */
struct surface {
    double (*height)(const void *context, double place, struct composition z);
    const void *context;
    const double *edges; /* TILES + 1 of them */
};

/* The curve of one composition. */
struct section {
    const double *edges;
    bool is_smooth[TILES];
    double terms[TILES][PLACE_TERMS];
};

/* A smooth tile is within about this of the height. It leaves room for the rounding in a polynomial
 * whose terms cancel. */
#define TABLE_ERROR 1e-8

void cut_section(struct curve_table *table, const struct surface *surface, struct composition z,
                 struct section *section);

/* NaN where the tile is not smooth. */
double height_in_section(const struct section *section, double place);

/* The height's slope at a place in a smooth tile. NaN if the table cannot tell whether the curve
 * crosses that height there: where it is nearly level, or at the edge of the tile. */
double clear_slope(const struct section *section, double place);

#endif
