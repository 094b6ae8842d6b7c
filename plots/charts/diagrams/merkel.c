/* The Merkel chart: enthalpy against composition. */
#include "plots/charts/diagrams/cycle.h"
#include "plots/charts/diagrams/isolines.h"
#include "plots/charts/diagrams/lens.h"
#include "plots/charts/diagrams/traced_curve.h"
#include "plots/gnuplot/layout/scale.h"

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
                                  !(value < ask(model, bubble, AMMIX_T_FREEZE));
            (void)add_point(
                series, fraction_as(composition_display(request->units).quantity, bubble.values[2]),
                is_shown ? from_si(&h.unit, ask(model, bubble, h.quantity)) : (double)NAN);
        }
        series->label = new_guide_label(readable_value(T, value, DEFAULT_DIGITS));
        add_to_legend(figure, "liquid isotherm", MARK_LINE, guide_pen(0));
    }
}

/* At each pressure: the liquid, the tie line, and the vapour. */
static void add_isotherms(struct figure *figure, struct diagram_request *request,
                          const struct chosen_model *model, const struct grid_axis *pressures) {
    const struct grid_axis *held = request->isolines;
    const struct display across = composition_display(request->units);
    const struct pen pen = isoline_pen(request, model);
    for (size_t i = 0; i < held->count * pressures->count; i++) {
        const double T = axis_value(held, i / pressures->count);
        const double p = axis_value(pressures, i % pressures->count);
        const struct isoline line = {model,
                                     {{AMMIX_T, AMMIX_P, across.quantity}, {T, p}},
                                     0,
                                     1,
                                     false,
                                     across,
                                     display_of(AMMIX_H, request->units)};
        const char *condition = short_condition_text(display_of(AMMIX_T, request->units), held, T);
        const char *name =
            formatted("%s, %s, isotherm", condition,
                      short_condition_text(display_of(AMMIX_P, request->units), pressures, p));
        if (add_isoline(figure, request, &line, name, pen,
                        slanting(new_guide_label(label_for_condition(condition)->text)))) {
            add_to_legend(figure, "isotherm", MARK_LINE,
                          request->models.count > 1 ? guide_pen(0) : pen);
        } else {
            add_missing_curve(request, model, "isotherm", condition);
        }
    }
}

struct figure merkel_diagram(struct diagram_request *request, const struct grid_axis *pressures) {
    const struct display h = display_of(AMMIX_H, request->units);
    const struct display across = composition_display(request->units);
    struct figure figure = lens_diagram(request, pressures, LENS_ENTHALPY, h);
    double ends[2] = {HUGE_VAL, 0};
    for (size_t i = 0; i < pressures->count; i++) {
        ends[0] = fmin(ends[0], axis_value(pressures, i));
        ends[1] = fmax(ends[1], axis_value(pressures, i));
    }
    if (request->isolines) {
        require_few_curves(request->isolines);
        for (size_t i = 0; i < request->models.count; i++) {
            add_isotherms(&figure, request, request->models.item[i], pressures);
        }
        explain_lines(&figure, false);
    } else if (request->models.count == 1 && request->models.item[0]->handle &&
               has_any_point(&figure)) {
        add_liquid_isotherms(&figure, request, ends[0], ends[1]);
    }
    request->points_overlaid += overlay_measurements(
        &figure, figure.panels[0], request->data,
        &(struct selection){{pressures}, 1, .unsaturated_only = true}, across, h);
    add_cycle(&figure, request->cycle, across, h);
    figure.panel_height = request->models.count == 1 ? 12 : 7;
    return figure;
}
