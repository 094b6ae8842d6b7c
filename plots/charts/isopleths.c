#include "plots/charts/isopleths.h"

#include "plots/charts/traced_curve.h"

/* Cuts an envelope off where its liquid is frozen, and keeps only the bubble line if asked. */
static struct trace *unfrozen_envelope(const struct chosen_model *model,
                                       const struct grid_axis *compositions, size_t index,
                                       struct display T, struct display p, bool bubble_only) {
    const struct display shown[4] = {
        T,
        p,
        display_of(AMMIX_Q, UNITS_SI),
        {.quantity = AMMIX_T_FREEZE | AMMIX_OF_LIQUID, .unit = T.unit}};
    struct trace *trace =
        traced(model, compositions->quantity, axis_value(compositions, index), shown);
    for (size_t i = 0; i < trace->count; i++) {
        double *point = trace->values[i];
        point[1] = point[0] < point[3] || (bubble_only && point[2] > 0) ? (double)NAN : point[1];
    }
    return trace;
}

struct figure isopleth_diagram(struct diagram_request *request,
                               const struct grid_axis *compositions, enum unit_set T_units,
                               bool bubble_only) {
    const struct display T = display_of(AMMIX_T, T_units);
    const struct display p = display_of(AMMIX_P, request->units);
    struct figure figure = {.x = axis_for(T), .y = axis_for(p), .panel_height = 7};
    struct panel *panel = add_panel(&figure, NULL);
    require_few_curves(compositions);
    for (size_t i = 0; i < compositions->count * request->models.count; i++) {
        const struct chosen_model *model = request->models.item[i % request->models.count];
        const size_t index = i / request->models.count;
        const char *condition = condition_text(display_of(compositions->quantity, request->units),
                                               axis_value(compositions, index));
        const char *name = formatted("%s, %s", condition, bubble_only ? "bubble line" : "envelope");
        const struct trace *trace =
            unfrozen_envelope(model, compositions, index, T, p, bubble_only);
        if (!add_trace(&figure, model, name, trace, 0)) {
            add_missing_curve(request, model, "saturated states", condition);
        } else if (i % request->models.count == 0) {
            /* On the bubble line: a dew line runs too close to its neighbours. */
            struct series *places =
                add_note(panel, index == 0 ? condition : strchr(condition, '=') + 2, name);
            for (size_t j = 0; j < trace->count && !(trace->values[j][2] > 0); j++) {
                (void)add_point(places, trace->values[j][0], trace->values[j][1]);
            }
        }
    }
    explain_faint_lines(&figure);
    return figure;
}

void overlay_isopleth_data(struct diagram_request *request, const struct grid_axis *compositions,
                           enum unit_set T_units, struct figure *figure) {
    const struct selection selection = {{compositions}, 1, true};
    request->points_overlaid +=
        overlay_measurements(figure, figure->panels[0], request->data, &selection,
                             display_of(AMMIX_T, T_units), display_of(AMMIX_P, request->units));
}
