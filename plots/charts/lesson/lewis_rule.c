/* The Lewis rule beside the equations of state. */
#include "plots/charts/lesson/curves.h"

struct figure lewis_rule_figure(const struct lesson_models *models, double T, double x,
                                double highest_p) {
    const struct display p = lesson_display(models, AMMIX_P);
    const struct lesson_line line = pressure_line(models, T, x, highest_p);
    struct figure figure = {.x = line_axis(models, &line)};
    for (int component = 0; component < 2; component++) {
        struct panel *panel =
            add_component_panel(&figure, models, component, held_conditions(models, &line.at, 1));
        add_vapour_curve(&figure, panel, models, models->truth, &line, NULL);
        add_vapour_curve(&figure, panel, models, models->cubic, &line, NULL);
        struct series *rule =
            add_listed_series(&figure, panel, "Lewis rule", MARK_LINE, rule_pen());
        for (int step = 0; step <= STEPS; step += 2) {
            ammix_status status = AMMIX_OK;
            double phase = 0;
            const double pressure = state_on(&line, step).values[1];
            (void)add_point(
                rule, from_si(&p.unit, pressure),
                pure_phi(&models->lee_kesler, component, T, pressure, 0, &status, &phase));
        }
    }
    shade_metastable_vapour(&figure, models, &line);
    return figure;
}
