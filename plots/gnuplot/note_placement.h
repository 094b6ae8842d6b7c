#ifndef AMMIX_NOTE_PLACEMENT_H
#define AMMIX_NOTE_PLACEMENT_H

#include "plots/gnuplot/scale.h"

/* A panel's frame: its two scales, and its size in cm. */
struct frame {
    struct scale x, y;
    bool is_x_inverse;
    double width, height;
};

/* For each note, the one of its places that is clearest of curves, of the frame and of the notes
 * before it; NULL if none lies inside. */
const struct plot_point **place_notes(const struct panel *panel, const struct frame *frame);

#endif
