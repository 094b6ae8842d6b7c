/* Axes and pens for quantities and models. */
#ifndef AMMIX_LABELS_H
#define AMMIX_LABELS_H

#include "inputs/models/model_choice.h"
#include "inputs/quantities/display.h"
#include "plots/gnuplot/style.h"

/* In the markup of plots/gnuplot/figure.h, with `tag` as one more subscript unless it is empty. */
const char *symbol_markup(ammix_quantity quantity, const char *tag);

/* In plain text, for a legend. */
const char *symbol_text(ammix_quantity quantity);

/* "symbol / unit" */
const char *label_with_unit(const char *symbol, const char *unit_text);

struct axis axis_for(struct display display);

/* Such as "p = 1 bar". */
const char *condition_text(struct display display, double value);

static inline struct pen model_pen(const struct chosen_model *model) {
    return model->guest ? guest_pen(model->guest - 1, 0) : curve_pen(model->index, 0);
}

static inline struct pen model_marker(const struct chosen_model *model) {
    return (struct pen){model_pen(model).colour, "solid", 0.8,
                        source_pen(model->index + 7 * model->guest).symbol};
}

/* x, or w in a set of mass units. */
static inline struct display composition_display(enum unit_set units) {
    return display_of(is_mass_set(units) ? AMMIX_W : AMMIX_X, units);
}

#endif
