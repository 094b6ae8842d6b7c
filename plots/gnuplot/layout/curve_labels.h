/* Puts each label on its own curve, where it covers nothing else. */
#ifndef AMMIX_CURVE_LABELS_H
#define AMMIX_CURVE_LABELS_H

#include "plots/gnuplot/layout/canvas.h"

struct placed_label {
    const char *text;
    double x, y;          /* of its centre, on the axes */
    double width, height; /* in cm, of the gap that it cuts in its curve */
    double angle;         /* in degrees */
    double corners[4][2]; /* of that gap, on the axes, if the angle is not 0 */
};

struct placed_labels {
    struct placed_label *item;
    size_t count;
    bool is_crowded; /* a curve that needs its label shows, and has no room for it */
};

struct placed_labels place_labels(const struct panel *panel, struct canvas *canvas,
                                  struct font font);

#endif
