#include "plots/charts/diagrams/lens.h"

#include "plots/charts/diagrams/traced_curve.h"

/* Of a line's width, so that it does not swallow the symbols of its own colour. */
#define LIGHTER_BESIDE_POINTS 0.55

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
    size_t drawn[2]; /* measured points, of the liquid and of the vapour */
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

static void add_lens(struct lens_drawing *drawing, const struct grid_axis *held, double value,
                     const struct pen *own_pen) {
    const bool is_xy = drawing->lens == LENS_XY;
    const ammix_quantity upward = drawing->upward.quantity;
    const char *condition =
        short_condition_text(display_of(drawing->held, drawing->request->units), held, value);
    struct curve_label *label = NULL;
    if (held->count > 1) {
        label = KEEP(struct curve_label, 1);
        *label = *label_for_condition(condition);
        label->may_slant = drawing->lens == LENS_ENTHALPY || own_pen;
        label->key_pen = own_pen;
    }
    const bool is_only_model = drawing->request->models.count == 1;
    if (!label) {
        add_to_legend(&drawing->figure, condition, MARK_NONE, curve_pen(0));
    }
    const struct curve_look liquid = {formatted(is_xy ? "%s" : "%s, liquid", condition), label,
                                      is_xy ? PLAIN_CURVE : BUBBLE_LINE, is_only_model};
    /* In enthalpy the two lines lie far apart, and each needs a label. */
    const struct curve_look vapour = {
        formatted("%s, vapour", condition),
        label && drawing->lens == LENS_ENTHALPY ? slanting(label) : label, DEW_LINE, is_only_model};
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

/* The data's own level, or else what lies near that value and no nearer to another. */
static struct bin span_of_level(const struct diagram_request *request, const struct grid_axis *held,
                                size_t index) {
    const double value = axis_value(held, index);
    struct bin span = {value - nearness(held->quantity, value),
                       value + nearness(held->quantity, value)};
    for (size_t i = 0; i < held->count; i++) {
        const double other = axis_value(held, i);
        span.low = other < value ? fmax(span.low, nextafter((value + other) / 2, value)) : span.low;
        span.high = other > value ? fmin(span.high, (value + other) / 2) : span.high;
        if (other == value && i < index) {
            return (struct bin){(double)NAN, (double)NAN};
        }
    }
    return request->levels.count ? request->levels.item[index] : span;
}

/* `look` gives the span, the colour and the shape. */
static void add_points(struct lens_drawing *drawing, struct figure *figure, struct selection look) {
    const struct measurements *data = drawing->request->data;
    const bool is_xy = drawing->lens == LENS_XY;
    look.saturated_only = drawing->lens != LENS_ENTHALPY;
    for (size_t side = 0; side < (is_xy ? 1 : 2); side++) {
        look.side = is_xy ? ANY_POINTS : side ? VAPOUR_POINTS : LIQUID_POINTS;
        drawing->drawn[side] +=
            overlay_measurements(figure, figure->panels[0], data, &look, drawing->shown[2 * side],
                                 drawing->shown[2 * side + 1]);
    }
}

/* Of those that would have a point in the figure. */
static size_t count_sources(struct lens_drawing drawing, const struct grid_axis *held) {
    struct figure trial = {0};
    (void)add_panel(&trial, NULL);
    for (size_t i = 0; i < held->count && drawing.request->data; i++) {
        const struct bin span = span_of_level(drawing.request, held, i);
        add_points(&drawing, &trial, (struct selection){{held}, 1, .span = &span});
    }
    return drawing.request->data ? sources_in(&trial, drawing.request->data, true).count : 0;
}

static void explain_levels(struct lens_drawing *drawing, const struct grid_axis *held) {
    const struct bins *levels = &drawing->request->levels;
    double spread = 0;
    for (size_t i = 0; i < levels->count; i++) {
        spread = fmax(spread, fmax(axis_value(held, i) - levels->item[i].low,
                                   levels->item[i].high - axis_value(held, i)));
    }
    struct display difference =
        difference_display(display_of(held->quantity, drawing->request->units));
    difference.unit_text = is_same(difference.unit_text, "R") ? "°F" : difference.unit_text;
    explain(&drawing->figure,
            CAPTION("levels", "spread",
                    spread > 1e-9 * axis_value(held, 0)
                        ? CAPTION("spread", "spread", shown_value(difference, spread, 2))
                        : ""));
}

/* With measurements on several curves, each curve shares a colour with its points. So that this
 * reads in grey, it also has its own symbol if there is one source, or else dashes if there is one
 * model. */
static void add_lenses(struct lens_drawing *drawing, const struct grid_axis *held) {
    const size_t sources = count_sources(*drawing, held);
    const bool is_coloured = sources > 0 && held->count > 1;
    struct pen *pens = KEEP(struct pen, held->count);
    for (size_t i = 0; i < held->count; i++) {
        pens[i] = family_pen(i, held->count);
        pens[i].dash = drawing->request->models.count == 1 && sources > 1 ? pens[i].dash : "solid";
        pens[i].width = LIGHTER_BESIDE_POINTS;
        pens[i].symbol =
            sources > 1
                ? 0
                : (drawing->lens == LENS_XY ? source_pen(i) : paired_source_pen(i, true)).symbol;
        add_lens(drawing, held, axis_value(held, i), is_coloured ? &pens[i] : NULL);
    }
    /* Beside measurements, the caption alone tells the two lines apart. */
    explain_lines(&drawing->figure, drawing->lens != LENS_XY && sources == 0);
    if (drawing->lens != LENS_XY && sources > 0) {
        explain(&drawing->figure, CAPTION("boundaries"));
    }
    for (size_t i = 0; i < held->count; i++) {
        const struct bin span = span_of_level(drawing->request, held, i);
        add_points(drawing, &drawing->figure,
                   (struct selection){{held},
                                      1,
                                      .span = &span,
                                      .colour = is_coloured ? pens[i].colour : NULL,
                                      .shape = is_coloured && sources == 1 ? i + 1 : 0});
    }
    if (is_coloured) {
        explain_levels(drawing, held);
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
    add_lenses(&drawing, held);
    request->points_overlaid += drawing.drawn[0] + drawing.drawn[1];
    if (lens == LENS_T_OR_P) {
        const struct selection critical = {{held}, 1, .critical_only = true};
        request->points_overlaid +=
            overlay_measurements(figure, panel, request->data, &critical, across, upward);
    }
    if (lens != LENS_XY) {
        explain_points(figure, drawing.drawn[0] > 0, drawing.drawn[1] > 0);
    }
    return *figure;
}
