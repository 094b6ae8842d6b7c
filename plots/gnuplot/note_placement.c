#include "plots/gnuplot/note_placement.h"

#include <math.h>

/* Half the size of a letter, in cm; and the clearance beyond which one place is as good as another.
 */
#define HALF_WIDTH 0.085
#define HALF_HEIGHT 0.17
#define AMPLE 0.25

struct spot {
    double x, y;
};

static double fraction_along(struct scale scale, bool is_inverse, double value) {
    if (is_inverse) {
        return (1 / value - 1 / scale.low) / (1 / scale.high - 1 / scale.low);
    }
    return scale.is_log ? log(value / scale.low) / log(scale.high / scale.low)
                        : (value - scale.low) / (scale.high - scale.low);
}

static struct spot spot_of(const struct frame *frame, const struct plot_point *point) {
    return (struct spot){frame->width * fraction_along(frame->x, frame->is_x_inverse, point->x),
                         frame->height * fraction_along(frame->y, false, point->y)};
}

static double half_width_of(const struct note *note) {
    return HALF_WIDTH * (double)display_width(note->text);
}

/* From the edge of a box; negative inside it, and NaN for a point that is not drawn. */
static double distance(struct spot centre, struct spot half_size, struct spot other) {
    return isnan(other.x + other.y) ? (double)NAN
                                    : fmax(fabs(other.x - centre.x) - half_size.x,
                                           fabs(other.y - centre.y) - half_size.y);
}

static double clearance_from_series(const struct frame *frame, const struct series *series,
                                    struct spot centre, struct spot half_size) {
    double least = AMPLE;
    struct spot last = {(double)NAN, (double)NAN};
    for (size_t i = 0; i < series->count; i++) {
        const struct spot here = spot_of(frame, &series->points[i]);
        least = fmin(least, distance(centre, half_size, here));
        if (series->kind == MARK_LINE) {
            least =
                fmin(least, distance(centre, half_size,
                                     (struct spot){(here.x + last.x) / 2, (here.y + last.y) / 2}));
        }
        last = here;
    }
    return least;
}

static double clearance(const struct panel *panel, const struct frame *frame,
                        const struct plot_point *const *placed, size_t index, struct spot centre) {
    const struct note *note = &panel->notes[index];
    const struct spot half_size = {half_width_of(note), HALF_HEIGHT};
    const double from_frame = fmin(fmin(centre.x, frame->width - centre.x) - half_size.x,
                                   fmin(centre.y, frame->height - centre.y) - half_size.y) -
                              0.08;
    if (!(from_frame > 0) || isnan(centre.x + centre.y)) {
        return -(double)INFINITY;
    }
    double least = AMPLE;
    for (size_t i = 0; i < panel->series_count; i++) {
        if (!note->curve || !strstr(panel->series[i]->name, note->curve)) {
            least = fmin(least, clearance_from_series(frame, panel->series[i], centre, half_size));
        }
    }
    for (size_t i = 0; i < index; i++) {
        if (placed[i]) {
            const double apart = distance(
                centre,
                (struct spot){half_size.x + half_width_of(&panel->notes[i]), 2 * HALF_HEIGHT},
                spot_of(frame, placed[i]));
            least = fmin(least, apart < 0 ? apart - 1 : apart); /* text over text is worst */
        }
    }
    return least;
}

const struct plot_point **place_notes(const struct panel *panel, const struct frame *frame) {
    const struct plot_point **placed = KEEP(const struct plot_point *, panel->note_count);
    for (size_t i = 0; i < panel->note_count; i++) {
        const struct series *places = panel->notes[i].places;
        double best = -(double)INFINITY;
        for (size_t j = 0; j < places->count; j++) {
            /* Of equals, the one nearest the middle of the list. */
            const double merit =
                clearance(panel, frame, placed, i, spot_of(frame, &places->points[j])) -
                0.05 * fabs((double)j / (double)places->count - 0.5);
            if (merit > best) {
                best = merit;
                placed[i] = &places->points[j];
            }
        }
    }
    return placed;
}
