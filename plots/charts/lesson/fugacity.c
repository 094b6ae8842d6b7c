/* The vapour's fugacity coefficients against T, p or x. */
#include "plots/charts/lesson/lesson_curves.h"

struct figure fugacity_figure(const struct lesson_models *models, struct inputs at, int along,
                              double from, double to) {
    const struct pen thick_grey = {"#AAAAAA", "solid", 2.6, 0};
    const struct display across = lesson_display(models, at.given[along]);
    const double span[2] = {from, to};
    struct figure figure = {.x = axis_for(across)};
    struct series *substitute = NULL;
    set_range(&figure.x, along == 1 ? 0 : from_si(&across.unit, from), from_si(&across.unit, to));
    for (int component = 0; component < 2; component++) {
        struct panel *panel =
            add_component_panel(&figure, models, component, held_conditions(models, &at, along));
        substitute = add_series(panel, "cubic: liquid root only", MARK_LINE, thick_grey);
        add_vapour_curve(&figure, panel, models, models->truth, at, along, span, NULL);
        add_vapour_curve(&figure, panel, models, models->cubic, at, along, span, substitute);
    }
    if (figure.has_faint_lines) {
        add_to_legend(&figure, "metastable", MARK_LINE, faint_pen(curve_pen(0)));
    }
    for (size_t i = 0; i < substitute->count; i++) {
        if (!isnan(substitute->points[i].y)) {
            add_to_legend(&figure, "liquid root only", MARK_LINE, thick_grey);
            set_range(&figure.panels[0]->y, -0.08, 1.05); /* or water's would lie on the frame */
        }
    }
    return figure;
}
