#include "plots/charts/diagrams/lens.h"

#include "plots/charts/diagrams/traced_curve.h"

static struct display of_side(struct display display, ammix_quantity side) {
    display.quantity |= side;
    return display;
}

/* Above its range a fitted vapour composition swings wildly; the curve ends at the first swing. */
static void end_wild_vapour(struct trace *trace, size_t first_column) {
    bool has_swung = false;
    for (size_t i = 1; i < trace->count; i++) {
        double *point = trace->values[i];
        has_swung =
            trace->statuses[i][1] != AMMIX_OK && (has_swung || point[2] < trace->values[i - 1][2] ||
                                                  point[2] > trace->values[i - 1][2] + 0.15);
        point[first_column + 1] = has_swung ? (double)NAN : point[first_column + 1];
    }
}

struct lens_drawing {
    struct diagram_request *request;
    struct figure figure;
    enum lens lens;
    struct display upward, shown[4]; /* across and upward, for the liquid and then the vapour */
    ammix_quantity held;
};

static struct trace *lens_trace(const struct lens_drawing *drawing,
                                const struct chosen_model *model, double value) {
    struct trace *trace = traced(drawing->request, model, drawing->held, value, drawing->shown);
    const bool has_own_dew =
        model->table ||
        (model->formula && has_saturation_function(model->formula, AMMIX_OF_VAPOUR));
    if (has_own_dew && drawing->lens != LENS_XY) {
        use_own_dew_line(trace, model, drawing->held, value, drawing->shown);
    } else if (!is_own_model(model) && !has_gibbs_energy(model->handle)) {
        end_wild_vapour(trace, drawing->lens == LENS_XY ? 0 : 2);
    }
    return trace;
}

static void add_lens(struct lens_drawing *drawing, const struct grid_axis *held, double value) {
    const bool is_xy = drawing->lens == LENS_XY;
    const ammix_quantity upward = drawing->upward.quantity;
    const char *condition =
        short_condition_text(display_of(drawing->held, drawing->request->units), held, value);
    const struct curve_label *label = held->count > 1 ? label_for_condition(condition) : NULL;
    label = label && drawing->lens == LENS_ENTHALPY ? slanting(label) : label;
    if (!label) {
        add_to_legend(&drawing->figure, condition, MARK_NONE, curve_pen(0));
    }
    const struct curve_look liquid = {formatted(is_xy ? "%s" : "%s, liquid", condition), label,
                                      is_xy ? PLAIN_CURVE : BUBBLE_LINE};
    /* In enthalpy the two lines lie far apart, and each needs a label. */
    const struct curve_look vapour = {
        formatted("%s, vapour", condition),
        label && drawing->lens == LENS_ENTHALPY ? slanting(label) : label, DEW_LINE};
    for (size_t i = 0; i < drawing->request->models.count; i++) {
        const struct chosen_model *model = drawing->request->models.item[i];
        const struct trace *trace = lens_trace(drawing, model, value);
        const bool has_liquid = add_trace(&drawing->figure, model, liquid, trace, 0);
        const bool has_vapour = is_xy || add_trace(&drawing->figure, model, vapour, trace, 2);
        if (!has_liquid || !has_vapour) {
            const char *what = has_liquid             ? "dew line"
                               : has_vapour && !is_xy ? "bubble line"
                                                      : "saturated states";
            add_missing_curve(drawing->request, model,
                              is_borrowed(model, NULL, upward) ? "phase equilibrium of its own"
                              : model_has(model, upward)       ? what
                                                               : property_in_words(upward),
                              condition);
        }
    }
}

struct figure lens_diagram(struct diagram_request *request, const struct grid_axis *held,
                           enum lens lens, struct display upward) {
    const struct display across = composition_display(request->units);
    const struct display vapour = of_side(across, AMMIX_OF_VAPOUR);
    const bool by_side = lens == LENS_ENTHALPY;
    struct lens_drawing drawing = {
        request,
        {.x = axis_for(across), .y = axis_for(upward)},
        lens,
        upward,
        {of_side(across, AMMIX_OF_LIQUID),
         lens == LENS_XY ? vapour : of_side(upward, by_side ? AMMIX_OF_LIQUID : 0), vapour,
         of_side(upward, by_side ? AMMIX_OF_VAPOUR : 0)},
        held->quantity};
    struct figure *figure = &drawing.figure;
    struct panel *panel = add_panel(figure, NULL);
    require_few_curves(held);
    set_range(&figure->x, 0, 1);
    for (size_t i = 0; i < held->count; i++) {
        add_lens(&drawing, held, axis_value(held, i));
    }
    explain_lines(figure, lens != LENS_XY);
    size_t drawn[2] = {0};
    for (size_t side = 0; side < (lens == LENS_XY ? 1 : 2); side++) {
        const struct selection selection = {{held},
                                            1,
                                            lens != LENS_ENTHALPY,
                                            lens == LENS_XY ? ANY_POINTS
                                            : side          ? VAPOUR_POINTS
                                                            : LIQUID_POINTS};
        drawn[side] = overlay_measurements(figure, panel, request->data, &selection,
                                           drawing.shown[2 * side], drawing.shown[2 * side + 1]);
        request->points_overlaid += drawn[side];
    }
    if (lens == LENS_T_OR_P) {
        const struct selection critical = {{held}, 1, .critical_only = true};
        request->points_overlaid +=
            overlay_measurements(figure, panel, request->data, &critical, across, upward);
    }
    if (lens != LENS_XY) {
        explain_points(figure, drawn[0] > 0, drawn[1] > 0);
    }
    return *figure;
}
