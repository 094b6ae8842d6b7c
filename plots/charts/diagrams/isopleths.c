#include "plots/charts/diagrams/isopleths.h"

#include "plots/charts/diagrams/traced_curve.h"

/* Its values are T, p, Q and the freezing point. It is cut off where its liquid is frozen. */
static struct trace *unfrozen_envelope(struct diagram_request *request,
                                       const struct chosen_model *model, ammix_quantity composition,
                                       double value, struct display T, struct display p) {
    const struct display shown[4] = {
        T,
        p,
        display_of(AMMIX_Q, UNITS_SI),
        {.quantity = AMMIX_T_FREEZE | AMMIX_OF_LIQUID, .unit = T.unit}};
    struct trace *trace = traced(request, model, composition, value, shown);
    for (size_t i = 0; i < trace->count; i++) {
        double *point = trace->values[i];
        point[1] = point[0] < point[3] ? (double)NAN : point[1];
    }
    return trace;
}

struct figure isopleth_diagram(struct diagram_request *request,
                               const struct grid_axis *compositions, bool bubble_only) {
    const struct display T = display_of(AMMIX_T, request->units);
    const struct display p = display_of(AMMIX_P, request->units);
    struct figure figure = {.x = axis_for(T), .y = axis_for(p), .panel_height = 7};
    (void)add_panel(&figure, NULL);
    require_few_curves(compositions);
    for (size_t i = 0; i < compositions->count; i++) {
        const double value = axis_value(compositions, i);
        const char *condition = short_condition_text(
            display_of(compositions->quantity, request->units), compositions, value);
        /* One label says what the numbers are. */
        const struct curve_label *label =
            i == 0 ? new_curve_label(condition, condition) : label_for_condition(condition);
        for (size_t j = 0; j < request->models.count; j++) {
            const struct chosen_model *model = request->models.item[j];
            const struct trace *envelope =
                unfrozen_envelope(request, model, compositions->quantity, value, T, p);
            bool exists = false;
            for (int is_dew = 0; is_dew <= !bubble_only; is_dew++) {
                const struct trace line = boundary_of(
                    envelope, is_dew, model->handle && is_equation_of_state(model->handle));
                const struct curve_look look = {
                    formatted("%s, %s line", condition, is_dew ? "dew" : "bubble"), label,
                    bubble_only ? PLAIN_CURVE
                    : is_dew    ? DEW_LINE
                                : BUBBLE_LINE};
                exists = add_trace(&figure, model, look, &line, 0) || exists;
            }
            if (!exists) {
                add_missing_curve(request, model, "saturated states", condition);
            }
        }
    }
    explain_lines(&figure, !bubble_only);
    return figure;
}

void overlay_isopleth_data(struct diagram_request *request, const struct grid_axis *compositions,
                           struct figure *figure) {
    const struct selection selection = {{compositions}, 1, true};
    request->points_overlaid += overlay_measurements(
        figure, figure->panels[0], request->data, &selection, display_of(AMMIX_T, request->units),
        display_of(AMMIX_P, request->units));
}
