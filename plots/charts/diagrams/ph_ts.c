/* The p-h and the T-s chart of one composition. */
#include "plots/charts/diagrams/cycle.h"
#include "plots/charts/diagrams/isolines.h"
#include "plots/charts/diagrams/traced_curve.h"
#include "plots/gnuplot/layout/scale.h"

/* The usual window: from the coldest evaporator to the limits of IAPWS-2001. */
#define COLDEST_T 220.0
#define HIGHEST_P 40e6
#define ABOVE_CRITICAL_T 50.0
#define MOST_HALVED_SPAN 1e3

enum { USUAL_ISOTHERMS = 10, QUALITY_STEPS = 5, COMPOSITION_DIGITS = 6 };

struct chart {
    struct diagram_request *request;
    struct figure figure;
    bool is_ph;
    struct inputs at; /* with the composition first */
    struct display x, y;
    double T[2], p[2], critical_p;
};

static void choose_window(struct chart *chart, const struct grid_axis *isolines) {
    const ammix_model *guide =
        open_model(DEFAULT_MODEL, chart->request->models.item[0]->datum)->handle;
    const double x = mole_fraction_of(chart->at.given[0], chart->at.values[0]);
    const double frozen = ask(guide, with_x(AMMIX_P, 1e6, AMMIX_Q, 0, x), AMMIX_T_FREEZE);
    chart->critical_p = ask_critical(guide, x, AMMIX_P);
    chart->T[0] = fmax(COLDEST_T, frozen + 1);
    chart->T[1] = ask_critical(guide, x, AMMIX_T) + ABOVE_CRITICAL_T;
    chart->p[0] =
        pow(10, round(log10(ask(guide, with_x(AMMIX_T, chart->T[0], AMMIX_Q, 0, x), AMMIX_P))));
    chart->p[1] = HIGHEST_P;
    widen_to_cycle(chart->request->cycle, AMMIX_T, chart->T);
    widen_to_cycle(chart->request->cycle, AMMIX_P, chart->p);
    for (size_t i = 0; isolines && !chart->is_ph && i < isolines->count; i++) {
        chart->p[0] = fmin(chart->p[0], axis_value(isolines, i));
    }
    if (!chart->is_ph) {
        const double dew_or_bubble =
            ask(guide, with_x(AMMIX_P, chart->p[0], AMMIX_Q, 0, x), AMMIX_T);
        chart->T[0] = fmin(chart->T[0], fmax(dew_or_bubble, frozen));
    }
}

/* Round values in the chosen unit. */
static const struct grid_axis *usual_isolines(const struct chart *chart) {
    const struct display display =
        display_of(chart->is_ph ? AMMIX_T : AMMIX_P, chart->request->units);
    const double *window = chart->is_ph ? chart->T : chart->p;
    const double low = from_si(&display.unit, window[0]);
    const double high = from_si(&display.unit, window[1]);
    const double step = round_step((high - low) / USUAL_ISOTHERMS);
    struct text values = {0};
    for (int i = 0;; i++) {
        /* Isobars at 1, 3, 10, 30 and so on, or at whole decades alone where those are many. */
        const int half_decades = high / low < MOST_HALVED_SPAN ? i : 2 * i;
        const double value = chart->is_ph
                                 ? (ceil(low / step) + i) * step
                                 : (half_decades % 2 ? 3 : 1) *
                                       pow(10, ceil(log10(low) - 1e-9) + floor(half_decades / 2.0));
        if (!(value <= high)) {
            break;
        }
        text_add_item(&values, ",", formatted("%.15g", value));
    }
    const struct words assignment =
        split_escaped(formatted("%s=%s", display.name, text_string(&values)), ' ');
    return parse_grid(assignment, chart->request->units, NULL).axes;
}

static void add_isolines(struct chart *chart, const struct chosen_model *model,
                         const struct grid_axis *held) {
    const double *window = chart->is_ph ? chart->p : chart->T;
    struct isoline line = {model,        chart->at, window[0], window[1],
                           chart->is_ph, chart->x,  chart->y};
    line.inputs.given[1] = held->quantity;
    line.inputs.given[2] = chart->y.quantity;
    for (size_t i = 0; i < held->count; i++) {
        line.inputs.values[1] = axis_value(held, i);
        const char *condition = short_condition_text(
            display_of(held->quantity, chart->request->units), held, line.inputs.values[1]);
        if (!add_isoline(&chart->figure, chart->request, &line, condition,
                         isoline_pen(chart->request, model),
                         slanting(label_for_condition(condition)))) {
            add_missing_curve(chart->request, model, chart->is_ph ? "isotherm" : "isobar",
                              condition);
        }
    }
}

static void add_quality_lines(struct chart *chart, const struct chosen_model *model,
                              const struct grid_axis *qualities) {
    const ammix_quantity quality = qualities                            ? qualities->quantity
                                   : is_mass_set(chart->request->units) ? AMMIX_Q_MASS
                                                                        : AMMIX_Q;
    double top = chart->critical_p;
    if (is_equation_of_state(model->handle)) {
        top = ask_critical(model->handle, mole_fraction_of(chart->at.given[0], chart->at.values[0]),
                           AMMIX_P);
    }
    struct isoline line = {model, chart->at, chart->p[0], top * (1 - 1e-4),
                           true,  chart->x,  chart->y};
    line.inputs.given[1] = quality;
    line.inputs.given[2] = AMMIX_P;
    for (size_t i = 0; i < (qualities ? qualities->count : QUALITY_STEPS - 1); i++) {
        line.inputs.values[1] =
            qualities ? axis_value(qualities, i) : (double)(i + 1) / QUALITY_STEPS;
        const char *value = number_text(line.inputs.values[1], DEFAULT_DIGITS);
        if (add_isoline(&chart->figure, chart->request, &line,
                        formatted("%s = %s", quantity_name(quality), value), guide_pen(1),
                        new_guide_label(value))) {
            add_to_legend(&chart->figure, quality == AMMIX_Q ? "molar quality" : "mass quality",
                          MARK_LINE, guide_pen(1));
        }
    }
}

/* It ends one point below the window, so that the other axis need not reach further. */
static bool add_dome(struct chart *chart, const struct chosen_model *model) {
    const struct display shown[4] = {chart->x, chart->y, display_of(AMMIX_Q, UNITS_SI),
                                     display_of(AMMIX_P, UNITS_SI)};
    struct trace *trace =
        traced(chart->request, model, chart->at.given[0], chart->at.values[0], shown);
    for (size_t i = 0; i < trace->count; i++) {
        const size_t inward = trace->values[i][2] > 0 ? i - (i > 0) : i + (i + 1 < trace->count);
        if (trace->values[inward][3] < chart->p[0]) {
            trace->values[i][0] = trace->values[i][1] = (double)NAN;
        }
    }
    bool exists = false;
    for (int is_dew = 0; is_dew < 2; is_dew++) {
        const struct trace line =
            boundary_of(trace, is_dew, model->handle && is_equation_of_state(model->handle));
        exists =
            add_trace(&chart->figure, model,
                      (struct curve_look){is_dew ? "dew line" : "bubble line", NULL, BUBBLE_LINE},
                      &line, 0) ||
            exists;
    }
    return exists;
}

struct figure ph_or_ts_diagram(struct diagram_request *request, const struct grid_axis *composition,
                               bool is_ph) {
    struct chart chart = {request, .is_ph = is_ph,
                          .at = {{composition->quantity}, {axis_value(composition, 0)}},
                          .x = display_of(is_ph ? AMMIX_H : AMMIX_S, request->units),
                          .y = display_of(is_ph ? AMMIX_P : AMMIX_T, request->units)};
    struct figure *figure = &chart.figure;
    const char *condition = formatted("%s = %s", symbol_text(composition->quantity),
                                      number_text(chart.at.values[0], COMPOSITION_DIGITS));
    *figure = (struct figure){.x = axis_for(chart.x), .y = axis_for(chart.y), .panel_height = 9};
    struct panel *panel = add_panel(figure, NULL);
    choose_window(&chart, request->isolines);
    const struct grid_axis *isolines =
        request->isolines ? request->isolines : usual_isolines(&chart);
    require_few_curves(isolines);
    add_to_legend(figure, condition, MARK_NONE, curve_pen(0));
    bool has_quality_lines = false;
    for (size_t i = 0; i < request->models.count; i++) {
        const struct chosen_model *model = request->models.item[i];
        if (!model_has(model, chart.x.quantity)) {
            add_missing_curve(request, model, property_in_words(chart.x.quantity), "");
            continue;
        }
        if (model->handle) {
            add_isolines(&chart, model, isolines);
            if (!has_quality_lines) {
                add_quality_lines(&chart, model, request->qualities);
            }
            has_quality_lines = true;
        }
        if (!add_dome(&chart, model)) {
            add_missing_curve(request, model, "saturated states", condition);
        }
    }
    explain_lines(figure, false);
    if (is_ph) {
        figure->y.is_log = true;
        set_range(&figure->y, from_si(&chart.y.unit, chart.p[0]),
                  from_si(&chart.y.unit, chart.p[1]));
    }
    request->points_overlaid += overlay_measurements(
        figure, panel, request->data, &(struct selection){{composition}, 1}, chart.x, chart.y);
    add_cycle(figure, request->cycle, chart.x, chart.y);
    return *figure;
}
