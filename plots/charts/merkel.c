/* The Merkel chart: enthalpy against composition. */
#include "plots/charts/lens.h"
#include "plots/gnuplot/scale.h"

/* The saturated liquid at round temperatures, as far as it boils below the highest isobar. */
static void add_liquid_isotherms(struct figure *figure, const struct diagram_request *request,
                                 double lowest_p, double highest_p) {
    enum { POINTS = 101 };
    const ammix_model *model = request->models.item[0]->handle;
    const struct display T = display_of(AMMIX_T, request->units);
    const struct display h = display_of(AMMIX_H, request->units);
    const double coldest =
        from_si(&T.unit, ask(model, with_x(AMMIX_P, lowest_p, AMMIX_Q, 0, 0.7), AMMIX_T));
    const double hottest =
        from_si(&T.unit, ask(model, with_x(AMMIX_P, fmin(highest_p, 2e7), AMMIX_Q, 0, 0), AMMIX_T));
    const double step = round_step((hottest - coldest) / 6);
    for (int i = 0; (ceil(coldest / step) + i) * step < hottest; i++) {
        const double value = to_si(&T.unit, (ceil(coldest / step) + i) * step);
        const char *condition = formatted("%s, isotherm", condition_text(T, value));
        struct series *series = add_series(figure->panels[0], condition, MARK_LINE, guide_pen(0));
        for (int j = 0; j < POINTS; j++) {
            const struct inputs bubble =
                with_x(AMMIX_T, value, AMMIX_Q, 0, (double)j / (POINTS - 1));
            const bool is_shown = ask(model, bubble, AMMIX_P) <= highest_p &&
                                  value >= ask(model, bubble, AMMIX_T_FREEZE);
            (void)add_point(
                series, fraction_as(composition_display(request->units).quantity, bubble.values[2]),
                is_shown ? from_si(&h.unit, ask(model, bubble, h.quantity)) : (double)NAN);
        }
        series->label = new_guide_label(readable_value(T, value, DEFAULT_DIGITS));
        add_to_legend(figure, "liquid isotherm", MARK_LINE, guide_pen(0));
    }
}

struct figure merkel_diagram(struct diagram_request *request, const struct grid_axis *pressures) {
    struct figure figure =
        lens_diagram(request, pressures, LENS_ENTHALPY, display_of(AMMIX_H, request->units));
    const double ends[2] = {axis_value(pressures, 0), axis_value(pressures, pressures->count - 1)};
    if (request->models.count == 1 && request->models.item[0]->handle && has_any_point(&figure)) {
        add_liquid_isotherms(&figure, request, fmin(ends[0], ends[1]), fmax(ends[0], ends[1]));
    }
    figure.panel_height = request->models.count == 1 ? 12 : 7;
    return figure;
}
