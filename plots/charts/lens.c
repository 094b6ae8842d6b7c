#include "plots/charts/lens.h"

#include "plots/charts/traced_curve.h"

/* On a curve with more points than this, only every third is a place for its label. */
enum { FEW_POINTS = 50 };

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

/* Inside the lens where there is one, or else on the liquid's curve. */
static void label_lens(struct panel *panel, enum lens lens, const char *condition,
                       const struct trace *trace) {
    struct series *places = add_note(panel, strchr(condition, '=') + 2,
                                     lens == LENS_T_OR_P ? NULL
                                     : lens == LENS_XY   ? condition
                                                         : formatted("%s, liquid", condition));
    for (size_t i = 0; i<trace->count; i += trace->count> FEW_POINTS ? 3 : 1) {
        const double *point = trace->values[i];
        for (int part = lens == LENS_T_OR_P; part < (lens == LENS_T_OR_P ? 6 : 1); part++) {
            (void)add_point(places, part ? point[0] + (point[2] - point[0]) * part / 6 : point[0],
                            point[1]);
        }
    }
}

struct figure lens_diagram(struct diagram_request *request, const struct grid_axis *held,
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
            const bool has_own_dew =
                model->table ||
                (model->formula && has_saturation_function(model->formula, AMMIX_OF_VAPOUR));
            if (has_own_dew && lens != LENS_XY) {
                use_own_dew_line(trace, model, held->quantity, axis_value(held, i), shown);
            } else if (!is_own_model(model) && !has_gibbs_energy(model->handle)) {
                end_wild_vapour(trace, lens == LENS_XY ? 0 : 2);
            }
            const bool exists =
                add_trace(&figure, model,
                          formatted(lens == LENS_XY ? "%s" : "%s, liquid", condition), trace, 0);
            const bool has_vapour =
                lens == LENS_XY ||
                add_trace(&figure, model, formatted("%s, vapour", condition), trace, 2);
            if (!exists || !has_vapour) {
                const char *what = exists                          ? "dew line"
                                   : has_vapour && lens != LENS_XY ? "bubble line"
                                                                   : "saturated states";
                add_missing_curve(
                    request, model,
                    is_borrowed(model, NULL, upward.quantity) ? "phase equilibrium of its own"
                    : model_has(model, upward.quantity)       ? what
                                                              : property_in_words(upward.quantity),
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
