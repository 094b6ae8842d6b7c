/* Axes and pens for quantities and models. */
#ifndef AMMIX_LABELS_H
#define AMMIX_LABELS_H

#include "inputs/models/model_choice.h"
#include "inputs/quantities/display.h"
#include "inputs/quantities/grid.h"
#include "plots/gnuplot/figure/style.h"
#include "tables/text/template.h"

/* A sentence of a caption, in plain text. */
#define CAPTION(...) FILL_LINE("plots/charts/captions.txt", __VA_ARGS__)

/* In the markup of tables/text/markup.h, with `tag` as one more subscript unless it is empty. */
const char *symbol_markup(ammix_quantity quantity, const char *tag);

/* In plain text, for a legend. */
const char *symbol_text(ammix_quantity quantity);

/* "symbol / unit" */
const char *label_with_unit(const char *symbol, const char *unit_text);

struct axis axis_for(struct display display);

/* Such as "−20 °C" or "150000 Pa", from SI. */
const char *readable_value(struct display display, double value, int digits);

/* Such as "p = 1 bar". */
const char *condition_text(struct display display, double value);

/* The same to three digits, or as many more as set it apart from the axis's other values. */
const char *short_condition_text(struct display display, const struct grid_axis *axis,
                                 double value);

/* Its text is the value alone, and its key the whole condition. */
const struct curve_label *label_for_condition(const char *condition);

/* Names the reference in the legend, if it is a model. */
void name_reference(struct figure *figure, const struct chosen_model *reference);

static inline struct pen model_pen(const struct chosen_model *model) {
    struct pen pen = model->guest ? guest_pen(model->guest - 1) : curve_pen(model->index);
    pen.owner = model;
    return pen;
}

static inline struct pen model_marker(const struct chosen_model *model) {
    return (struct pen){model_pen(model).colour, "solid", 0.8,
                        source_pen(model->guest ? model->guest + 6 : model->index).symbol, model};
}

/* x, or w in a set of mass units. */
static inline struct display composition_display(enum unit_set units) {
    return display_of(is_mass_set(units) ? AMMIX_W : AMMIX_X, units);
}

#endif
