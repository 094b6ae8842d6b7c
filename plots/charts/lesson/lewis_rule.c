/* The Lewis rule beside the equations of state. */
#include "plots/charts/lesson/lesson_curves.h"

struct figure lewis_rule_figure(const struct lesson_models *models, double T, double x,
                                double highest_p) {
    const struct display p = lesson_display(models, AMMIX_P);
    const struct inputs at = with_x(AMMIX_T, T, AMMIX_P, highest_p, x);
    const double span[2] = {highest_p / STEPS, highest_p};
    struct figure figure = {.x = axis_for(p)};
    set_range(&figure.x, 0, from_si(&p.unit, highest_p));
    for (int component = 0; component < 2; component++) {
        struct panel *panel =
            add_component_panel(&figure, models, component, held_conditions(models, &at, 1));
        add_vapour_curve(&figure, panel, models, models->truth, at, 1, span, NULL);
        add_vapour_curve(&figure, panel, models, models->cubic, at, 1, span, NULL);
        struct series *rule = add_listed_series(&figure, panel, "Lewis rule", MARK_LINE,
                                                (struct pen){"#777777", "(6,3,6,9)", 1.6, 0});
        for (int step = 0; step <= STEPS; step += 2) {
            ammix_status status = AMMIX_OK;
            double phase = 0;
            const double pressure = along_line(span[0], span[1], step);
            (void)add_point(
                rule, from_si(&p.unit, pressure),
                pure_phi(&models->lee_kesler, component, T, pressure, 0, &status, &phase));
        }
    }
    if (figure.has_faint_lines) {
        add_to_legend(&figure, "metastable", MARK_LINE, faint_pen(curve_pen(0)));
    }
    return figure;
}
