/* The vapour's fugacity coefficients against T, p or x. */
#include "plots/charts/lesson/curves.h"

/* In the fraction of water, on a log scale, if the vapour is stable only when nearly dry. */
static struct lesson_line composition_line(const struct lesson_models *models, struct inputs at) {
    const double sliver = 0.2;
    const struct inputs dew = {{AMMIX_T, AMMIX_P, AMMIX_Q}, {at.values[0], at.values[1], 1}, 0};
    const double water = ask(models->truth->handle, dew, AMMIX_X_H2O | AMMIX_OF_VAPOUR);
    if (!(water > 0 && water < sliver)) {
        return (struct lesson_line){at, 2, 0, 1};
    }
    at.given[2] = AMMIX_X_H2O;
    return (struct lesson_line){at, 2, log_start_below(water), 1, true};
}

struct figure fugacity_figure(const struct lesson_models *models, struct inputs at, int along,
                              double from, double to) {
    const struct pen thick_grey = thick_pen();
    const struct lesson_line line = along == 1
                                        ? pressure_line(models, at.values[0], at.values[2], to)
                                    : along == 2 ? composition_line(models, at)
                                                 : (struct lesson_line){at, along, from, to};
    struct figure figure = {.x = line_axis(models, &line)};
    struct series *substitute = NULL;
    for (int component = 0; component < 2; component++) {
        struct panel *panel =
            add_component_panel(&figure, models, component, held_conditions(models, &at, along));
        substitute = add_series(panel, "cubic: liquid root only", MARK_LINE, thick_grey);
        add_vapour_curve(&figure, panel, models, models->truth, &line, NULL);
        add_vapour_curve(&figure, panel, models, models->cubic, &line, substitute);
    }
    shade_metastable_vapour(&figure, models, &line);
    for (size_t i = 0; i < substitute->count; i++) {
        if (!isnan(substitute->points[i].y)) {
            add_to_legend(&figure, "liquid root only", MARK_LINE, thick_grey);
            set_range(&figure.panels[0]->y, -0.08, 1.05); /* or water's would lie on the frame */
        }
    }
    return figure;
}
