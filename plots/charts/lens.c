#include "plots/charts/diagrams.h"

#include "plots/gnuplot/scale.h"

#define FAINT "not in range"

enum { TRACED_POINTS = 161, MOST_CURVES = 60 };

struct trace {
    double values[TRACED_POINTS][4];
    ammix_status statuses[TRACED_POINTS];
};

/* Four quantities along the curve, in their displayed units; NaN where there is no state. */
static struct trace *traced(const struct chosen_model *model, ammix_quantity held, double value,
                            const struct display shown[4]) {
    struct trace *trace = KEEP(struct trace, 1);
    const ammix_quantity wanted[4] = {shown[0].quantity, shown[1].quantity, shown[2].quantity,
                                      shown[3].quantity};
    (void)ammix_trace(model->handle, held, value, TRACED_POINTS, 4, wanted, &trace->values[0][0],
                      trace->statuses);
    for (size_t i = 0; i < TRACED_POINTS; i++) {
        for (size_t j = 0; j < 4; j++) {
            trace->values[i][j] = from_si(&shown[j].unit, trace->values[i][j]);
        }
    }
    return trace;
}

static struct display of_side(struct display display, ammix_quantity side) {
    display.quantity |= side;
    return display;
}

static void require_few_curves(const struct grid_axis *held) {
    if (held->count > MOST_CURVES) {
        fail("%s is more than the limit of %d curves; use fewer", held->text, MOST_CURVES);
    }
}

static bool add_trace(struct figure *figure, const struct chosen_model *model, const char *what,
                      const struct trace *trace, size_t first_column) {
    struct split_curve curve = add_split_curve(
        figure->panels[0], formatted("%s, %s", model->label, what), model_pen(model));
    curve.faint->name = formatted("%s, %s", curve.full->name, FAINT);
    bool has_point = false;
    for (size_t i = 0; i < TRACED_POINTS; i++) {
        const double *point = &trace->values[i][first_column];
        const bool exists = !isnan(point[0]) && !isnan(point[1]);
        extend_split_curve(&curve, point[0], point[1], trace->statuses[i] != AMMIX_OK);
        figure->has_faint_lines =
            figure->has_faint_lines || (exists && trace->statuses[i] != AMMIX_OK);
        has_point = has_point || exists;
    }
    if (has_point) {
        add_to_legend(figure, model->title, MARK_LINE, model_pen(model));
    }
    return has_point;
}

static void explain_faint_lines(struct figure *figure) {
    if (figure->has_faint_lines) {
        add_to_legend(figure, FAINT, MARK_LINE, faint_pen(curve_pen(0, 0)));
    }
}

/* Above its range a fitted vapour composition swings wildly; the curve ends at the first swing. */
static void end_wild_vapour(struct trace *trace, size_t first_column) {
    bool has_swung = false;
    for (size_t i = 1; i < TRACED_POINTS; i++) {
        double *point = trace->values[i];
        has_swung =
            trace->statuses[i] != AMMIX_OK && (has_swung || point[2] < trace->values[i - 1][2] ||
                                               point[2] > trace->values[i - 1][2] + 0.15);
        point[first_column + 1] = has_swung ? (double)NAN : point[first_column + 1];
    }
}

enum lens { LENS_T_OR_P, LENS_XY, LENS_ENTHALPY };

/* Inside the lens where there is one, or else on the liquid's curve. */
static void label_lens(struct panel *panel, enum lens lens, const char *condition,
                       const struct trace *trace) {
    struct series *places = add_note(panel, strchr(condition, '=') + 2,
                                     lens == LENS_T_OR_P ? NULL
                                     : lens == LENS_XY   ? condition
                                                         : formatted("%s, liquid", condition));
    for (size_t i = 0; i < TRACED_POINTS; i += 3) {
        const double *point = trace->values[i];
        for (int part = lens == LENS_T_OR_P; part < (lens == LENS_T_OR_P ? 6 : 1); part++) {
            (void)add_point(places, part ? point[0] + (point[2] - point[0]) * part / 6 : point[0],
                            point[1]);
        }
    }
}

/* The liquid's and the vapour's curve of each isotherm or isobar. */
static struct figure lens_diagram(struct diagram_request *request, const struct grid_axis *held,
                                  enum lens lens, struct display upward) {
    const struct display across = composition_display(request->units);
    const struct display liquid = of_side(across, AMMIX_OF_LIQUID);
    const struct display vapour = of_side(across, AMMIX_OF_VAPOUR);
    const bool by_side = lens == LENS_ENTHALPY;
    const struct display shown[4] = {
        liquid, lens == LENS_XY ? vapour : of_side(upward, by_side ? AMMIX_OF_LIQUID : 0), vapour,
        of_side(upward, by_side ? AMMIX_OF_VAPOUR : 0)};
    struct figure figure = {.x = axis_for(across), .y = axis_for(upward)};
    struct panel *panel = add_panel(&figure, NULL);
    require_few_curves(held);
    set_range(&figure.x, 0, 1);
    for (size_t i = 0; i < held->count; i++) {
        const char *condition =
            condition_text(display_of(held->quantity, request->units), axis_value(held, i));
        bool is_labelled = false;
        for (size_t j = 0; j < request->models.count; j++) {
            const struct chosen_model *model = request->models.item[j];
            struct trace *trace = traced(model, held->quantity, axis_value(held, i), shown);
            if (!ammix_model_has(model->handle, AMMIX_G)) {
                end_wild_vapour(trace, lens == LENS_XY ? 0 : 2);
            }
            const bool exists =
                add_trace(&figure, model,
                          formatted(lens == LENS_XY ? "%s" : "%s, liquid", condition), trace, 0);
            const bool has_vapour =
                lens == LENS_XY ||
                add_trace(&figure, model, formatted("%s, vapour", condition), trace, 2);
            if (!exists || !has_vapour) {
                const char *what = exists ? "dew line" : "saturated states";
                add_missing_curve(request, model,
                                  ammix_model_has(model->handle, upward.quantity)
                                      ? what
                                      : ammix_quantity_meaning(upward.quantity),
                                  condition);
            }
            if (exists && !is_labelled) {
                label_lens(panel, lens, condition, trace);
            }
            is_labelled = is_labelled || exists;
        }
    }
    explain_faint_lines(&figure);
    const struct selection selection = {{held}, 1, lens != LENS_ENTHALPY};
    for (size_t side = 0; side < (lens == LENS_XY ? 2 : 4); side += 2) {
        request->points_overlaid += overlay_measurements(&figure, panel, request->data, &selection,
                                                         shown[side], shown[side + 1]);
    }
    return figure;
}

struct figure txy_or_pxy_diagram(struct diagram_request *request, const struct grid_axis *held) {
    const struct display across = composition_display(request->units);
    struct figure figure =
        lens_diagram(request, held, LENS_T_OR_P,
                     display_of(held->quantity == AMMIX_T ? AMMIX_P : AMMIX_T, request->units));
    figure.x.label = across.quantity == AMMIX_X
                         ? label_with_unit("*x*_{NH₃}, *y*_{NH₃}", across.unit_text)
                         : figure.x.label;
    figure.y.is_log = held->quantity == AMMIX_T && held->count > 1;
    figure.panel_height = held->count > 1 ? 7 : 0;
    return figure;
}

struct figure xy_diagram(struct diagram_request *request, const struct grid_axis *held) {
    const struct display across = composition_display(request->units);
    struct figure figure = lens_diagram(
        request, held, LENS_XY, display_of(across.quantity | AMMIX_OF_VAPOUR, request->units));
    figure.x = axis_for(display_of(across.quantity | AMMIX_OF_LIQUID, request->units));
    set_range(&figure.x, 0, 1);
    set_range(&figure.y, 0, 1);
    figure.has_diagonal = true;
    figure.panel_height = 6.35;
    return figure;
}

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
        *add_note(figure->panels[0], strchr(condition_text(T, value), '=') + 2, condition) =
            *series;
        add_to_legend(figure, "liquid isotherm", MARK_LINE, guide_pen(0));
    }
}

struct figure enthalpy_diagram(struct diagram_request *request, const struct grid_axis *pressures) {
    struct figure figure =
        lens_diagram(request, pressures, LENS_ENTHALPY, display_of(AMMIX_H, request->units));
    const double ends[2] = {axis_value(pressures, 0), axis_value(pressures, pressures->count - 1)};
    if (request->models.count == 1 && has_any_point(&figure)) {
        add_liquid_isotherms(&figure, request, fmin(ends[0], ends[1]), fmax(ends[0], ends[1]));
    }
    figure.panel_height = request->models.count == 1 ? 12 : 7;
    return figure;
}

static void add_critical_locus(struct figure *figure, const struct chosen_model *model,
                               struct display T, struct display p) {
    enum { POINTS = 201 };
    struct pen pen = model_pen(model);
    pen.width = 2.2;
    struct series *series = add_series(
        figure->panels[0], formatted("%s, critical locus", model->label), MARK_LINE, pen);
    for (int i = 0; i < POINTS && is_equation_of_state(model->handle); i++) {
        const double x = (1 - cos(acos(-1.0) * i / (POINTS - 1))) / 2;
        (void)add_point(series, from_si(&T.unit, ask_critical(model->handle, x, AMMIX_T)),
                        from_si(&p.unit, ask_critical(model->handle, x, AMMIX_P)));
        add_to_legend(figure, "critical locus", MARK_LINE,
                      (struct pen){"#000000", "solid", pen.width, 0});
    }
}

/* The vapour pressure of each liquid at its freezing point. */
static void add_freezing_line(struct figure *figure, const struct chosen_model *model,
                              struct display T, struct display p) {
    enum { POINTS = 301 };
    struct series *series =
        add_listed_series(figure, figure->panels[0], "freezing line", MARK_LINE, guide_pen(0));
    for (int i = 0; i < POINTS; i++) {
        const double x = (double)i / (POINTS - 1);
        const double freezing =
            ask(model->handle, with_x(AMMIX_P, 1e5, AMMIX_Q, 0, x), AMMIX_T_FREEZE);
        (void)add_point(series, from_si(&T.unit, freezing),
                        from_si(&p.unit, ask(model->handle,
                                             with_x(AMMIX_T, freezing, AMMIX_Q, 0, x), AMMIX_P)));
    }
}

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
    for (size_t i = 0; i < TRACED_POINTS; i++) {
        double *point = trace->values[i];
        point[1] = point[0] < point[3] || (bubble_only && point[2] > 0) ? (double)NAN : point[1];
    }
    return trace;
}

static struct figure pressure_temperature_diagram(struct diagram_request *request,
                                                  const struct grid_axis *compositions,
                                                  bool is_duhring) {
    const struct display T = display_of(AMMIX_T, is_duhring ? UNITS_SI : request->units);
    const struct display p = display_of(AMMIX_P, request->units);
    struct figure figure = {.x = axis_for(T), .y = axis_for(p), .panel_height = 7};
    struct panel *panel = add_panel(&figure, NULL);
    require_few_curves(compositions);
    for (size_t i = 0; i < compositions->count * request->models.count; i++) {
        const struct chosen_model *model = request->models.item[i % request->models.count];
        const size_t index = i / request->models.count;
        const char *condition = condition_text(display_of(compositions->quantity, request->units),
                                               axis_value(compositions, index));
        const char *name = formatted("%s, %s", condition, is_duhring ? "bubble line" : "envelope");
        const struct trace *trace = unfrozen_envelope(model, compositions, index, T, p, is_duhring);
        if (!add_trace(&figure, model, name, trace, 0)) {
            add_missing_curve(request, model, "saturated states", condition);
        } else if (i % request->models.count == 0) {
            /* On the bubble line: a dew line runs too close to its neighbours. */
            struct series *places =
                add_note(panel, index == 0 ? condition : strchr(condition, '=') + 2, name);
            for (size_t j = 0; j < TRACED_POINTS && !(trace->values[j][2] > 0); j++) {
                (void)add_point(places, trace->values[j][0], trace->values[j][1]);
            }
        }
    }
    explain_faint_lines(&figure);
    for (size_t i = 0; i < request->models.count && !is_duhring; i++) {
        add_critical_locus(&figure, request->models.item[i], T, p);
    }
    if (!is_duhring) {
        add_freezing_line(&figure, request->models.item[0], T, p);
    }
    const struct selection selection = {{compositions}, 1, true};
    request->points_overlaid +=
        overlay_measurements(&figure, panel, request->data, &selection, T, p);
    return figure;
}

struct figure envelope_diagram(struct diagram_request *request,
                               const struct grid_axis *compositions) {
    struct figure figure = pressure_temperature_diagram(request, compositions, false);
    /* On a linear scale the freezing line would lie on the frame; on a log one the locus is a blur.
     */
    struct panel *upper = figure.panels[0];
    struct panel *lower = add_panel(&figure, NULL);
    *lower =
        (struct panel){.y = figure.y, .series = upper->series, .series_count = upper->series_count};
    lower->y.is_log = true;
    upper->y = figure.y;
    figure.y.label = NULL;
    figure.panel_height = 5.5;
    return figure;
}

struct figure duhring_diagram(struct diagram_request *request,
                              const struct grid_axis *compositions) {
    struct figure figure = pressure_temperature_diagram(request, compositions, true);
    const struct display p = display_of(AMMIX_P, request->units);
    figure.x.is_inverse = figure.y.is_log = true;
    figure.x.label = "*T* / K, on a scale of −1/*T*";
    set_range(&figure.x, 230, 480);
    set_range(&figure.y, from_si(&p.unit, 5e3), from_si(&p.unit, 5e6));
    return figure;
}
