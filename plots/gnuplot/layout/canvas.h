/* A map of what is drawn in a panel, in small cells, for finding room for labels and a legend. */
#ifndef AMMIX_CANVAS_H
#define AMMIX_CANVAS_H

#include "plots/gnuplot/layout/layout.h"

/* In cm: the size of a cell in the map of what is drawn, and half that of a symbol. */
#define CELL 0.03
#define HALF_SYMBOL 0.09

/* Stands in a cell for what no label may cover. */
extern const struct curve_label obstacle;

struct spot {
    double x, y;
};

/* The places on a series, a cell apart. */
struct path {
    struct spot *spots;
    size_t count;
};

struct canvas {
    struct scale x, y;
    double width, height;
    long columns, rows;
    const struct curve_label **cells; /* whose curve is in each; NULL if none is */
    struct path *paths;               /* by series */
};

struct cell_span {
    long left, right, bottom, top;
};

struct canvas draw_panel(const struct figure *figure, const struct layout *layout, size_t index);

bool is_inside(const struct canvas *canvas, struct spot spot, struct spot margin);

struct cell_span span_of(const struct canvas *canvas, struct spot centre, struct spot half);

void mark(struct canvas *canvas, struct cell_span span, const struct curve_label *owner);

/* Finds the empty place nearest to a corner that holds a box of twice `half`, and marks it. False
 * if there is none. */
bool take_empty_corner(struct canvas *canvas, struct spot half, struct spot *centre);

#endif
