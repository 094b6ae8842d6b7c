/* Raoult's law beside the real p-x-y diagram. */
#include "plots/charts/lesson/lesson_curves.h"

struct figure raoult_figure(const struct lesson_models *models, double T) {
    struct chosen_model cubic = *models->cubic;
    struct chosen_model *both[] = {models->truth, &cubic};
    const enum unit_set units = models->units == NO_UNIT_SET ? UNITS_MOLAR : models->units;
    struct diagram_request request = {{both, 2}, units, NULL, 0};
    cubic.title = plain_title(&cubic);
    cubic.guest = 0;
    struct figure figure =
        txy_or_pxy_diagram(&request, grid_from_text(formatted("T=%.17g", T)).axes);
    const struct display p = display_of(AMMIX_P, units);
    const double pure[2] = {ask(models->truth->handle, with_x(AMMIX_T, T, AMMIX_Q, 0, 0), AMMIX_P),
                            ask(models->truth->handle, with_x(AMMIX_T, T, AMMIX_Q, 0, 1), AMMIX_P)};
    for (int side = 0; side < 2; side++) {
        struct series *series =
            add_listed_series(&figure, figure.panels[0], "Raoult's law", MARK_LINE, guide_pen(1));
        for (int step = 0; step <= STEPS; step += 2) {
            const double x = pow(along_line(0, 1, step), 3);
            const double total = (1 - x) * pure[0] + x * pure[1];
            (void)add_point(series,
                            fraction_as(composition_display(units).quantity,
                                        side ? fmin(x * pure[1] / total, 1) : x),
                            from_si(&p.unit, total));
        }
    }
    return figure;
}
