#include "plots/charts/lesson/lesson_charts.h"

#include "plots/charts/comparison_charts.h"

enum { STEPS = 400 };

struct display lesson_display(const struct lesson_models *models, ammix_quantity quantity) {
    return display_of(quantity, models->units != NO_UNIT_SET ? models->units
                                : quantity == AMMIX_P        ? UNITS_MASS
                                                             : UNITS_MOLAR);
}

static double along_line(double from, double to, int step) {
    return from + (to - from) * step / STEPS;
}

struct figure cross_attraction_figure(const struct lesson_models *models) {
    const struct display T = lesson_display(models, AMMIX_T);
    struct figure figure = {.x = axis_for(T), .y = axis_for(lesson_display(models, AMMIX_A12))};
    struct panel *panel = add_panel(&figure, NULL);
    for (int i = 0; i < 2; i++) {
        const struct chosen_model *model = i ? models->cubic_without_k12 : models->cubic;
        struct series *series = add_listed_series(&figure, panel, i ? "k₁₂ = 0" : "with k₁₂(T)",
                                                  MARK_LINE, curve_pen(model->index, (size_t)i));
        for (int step = 0; step <= STEPS; step += 8) {
            const struct inputs gas =
                as_root(with_x(AMMIX_T, along_line(250, 500, step), AMMIX_P, 1, 0.5),
                        AMMIX_VAPOUR_ROOT | AMMIX_ASSUME_STABLE);
            (void)add_point(series, from_si(&T.unit, gas.values[0]),
                            ask(model->handle, gas, AMMIX_A12));
        }
    }
    return figure;
}

/* The lesson draws the cubic as it is drawn everywhere, whatever its constants. */
static struct pen plain_pen(const struct chosen_model *model) {
    return curve_pen(model->index, 0);
}

static const char *plain_title(const struct chosen_model *model) {
    return ammix_model_text(model->name, AMMIX_TEXT_TITLE);
}

static const char *held_conditions(const struct lesson_models *models, const struct inputs *at,
                                   int along) {
    struct text text = {0};
    for (int i = 0; i < 3; i++) {
        if (i != along) {
            text_add_item(&text, ", ",
                          condition_text(lesson_display(models, at->given[i]), at->values[i]));
        }
    }
    return text_string(&text);
}

/* Returns the panel of one component. */
static struct panel *add_component_panel(struct figure *figure, const struct lesson_models *models,
                                         int component, const char *title) {
    struct panel *panel = add_panel(figure, component == 0 ? title : NULL);
    panel->y = axis_for(lesson_display(models, AMMIX_PHI_H2O + component));
    return panel;
}

/* Where the cubic has no vapour root, `substitute` gets what "the largest root" would give. */
static void add_vapour_curve(struct figure *figure, struct panel *panel,
                             const struct lesson_models *models, const struct chosen_model *model,
                             struct inputs at, int along, const double span[2],
                             struct series *substitute) {
    const ammix_quantity phi = AMMIX_PHI_H2O + (panel != figure->panels[0]);
    const struct display across = lesson_display(models, at.given[along]);
    struct split_curve curve = add_split_curve(panel, plain_title(model), plain_pen(model));
    add_to_legend(figure, plain_title(model), MARK_LINE, plain_pen(model));
    for (int step = 0; step <= STEPS; step++) {
        double value = 0;
        at.values[along] = along_line(span[0], span[1], step);
        const double x = from_si(&across.unit, at.values[along]);
        const ammix_status status =
            ask_for(model->handle, as_root(at, AMMIX_VAPOUR_ROOT), 1, &phi, &value);
        extend_split_curve(&curve, x, value, status == AMMIX_METASTABLE);
        figure->has_faint_lines = figure->has_faint_lines || status == AMMIX_METASTABLE;
        if (substitute) {
            (void)add_point(substitute, x,
                            isnan(value) ? ask(model->handle, as_root(at, AMMIX_LIQUID_ROOT), phi)
                                         : (double)NAN);
        }
    }
}

struct figure fugacity_figure(const struct lesson_models *models, struct inputs at, int along,
                              double from, double to) {
    const struct pen thick_grey = {"#AAAAAA", "solid", 2.6, 0};
    const struct display across = lesson_display(models, at.given[along]);
    const double span[2] = {from, to};
    struct figure figure = {.x = axis_for(across)};
    struct series *substitute = NULL;
    set_range(&figure.x, along == 1 ? 0 : from_si(&across.unit, from), from_si(&across.unit, to));
    for (int component = 0; component < 2; component++) {
        struct panel *panel =
            add_component_panel(&figure, models, component, held_conditions(models, &at, along));
        substitute = add_series(panel, "cubic: liquid root only", MARK_LINE, thick_grey);
        add_vapour_curve(&figure, panel, models, models->truth, at, along, span, NULL);
        add_vapour_curve(&figure, panel, models, models->cubic, at, along, span, substitute);
    }
    if (figure.has_faint_lines) {
        add_to_legend(&figure, "metastable", MARK_LINE, faint_pen(curve_pen(0, 0)));
    }
    for (size_t i = 0; i < substitute->count; i++) {
        if (!isnan(substitute->points[i].y)) {
            add_to_legend(&figure, "liquid root only", MARK_LINE, thick_grey);
            set_range(&figure.panels[0]->y, -0.08, 1.05); /* or water's would lie on the frame */
        }
    }
    return figure;
}

struct figure cubic_roots_figure(const struct lesson_models *models, double T, double x,
                                 double highest_p) {
    enum { DENSITIES = 500 };
    const struct display p = lesson_display(models, AMMIX_P);
    const struct display rho = lesson_display(models, AMMIX_RHO);
    const struct inputs at = with_x(AMMIX_T, T, AMMIX_P, highest_p, x);
    struct figure figure = {.x = axis_for(p), .y = axis_for(rho)};
    struct panel *panel = add_panel(&figure, held_conditions(models, &at, 1));
    const struct pen pen = plain_pen(models->cubic);
    struct split_curve outer = add_split_curve(panel, "outer root", pen);
    add_to_legend(&figure, "stable", MARK_LINE, pen);
    add_to_legend(&figure, "metastable", MARK_LINE, faint_pen(pen));
    struct series *middle =
        add_listed_series(&figure, panel, "middle root", MARK_LINE, guide_pen(0));
    const double densest = ask(models->cubic->handle, as_root(at, AMMIX_SINGLE_ROOT), AMMIX_RHO);
    figure.y.is_log = true;
    set_range(&figure.x, 0, from_si(&p.unit, highest_p));
    for (int i = 0; i <= DENSITIES; i++) {
        /* Crowded toward the liquid, where a little density is a lot of pressure. */
        const double density = densest * pow(10 / densest, pow(1 - (double)i / DENSITIES, 3));
        const ammix_quantity wanted[] = {AMMIX_P, AMMIX_KAPPA_T, rho.quantity};
        double found[3];
        const ammix_status status =
            ask_for(models->cubic->handle,
                    as_root(with_x(AMMIX_T, T, AMMIX_RHO, density, x), AMMIX_SINGLE_ROOT), 3,
                    wanted, found);
        const double shown =
            found[0] > -0.05 * highest_p ? from_si(&rho.unit, found[2]) : (double)NAN;
        extend_split_curve(&outer, from_si(&p.unit, found[0]), found[1] > 0 ? shown : (double)NAN,
                           status == AMMIX_METASTABLE);
        (void)add_point(middle, from_si(&p.unit, found[0]), found[1] > 0 ? (double)NAN : shown);
    }
    return figure;
}

struct figure lewis_rule_figure(const struct lesson_models *models, double T, double x,
                                double highest_p) {
    const struct display p = lesson_display(models, AMMIX_P);
    const struct inputs at = with_x(AMMIX_T, T, AMMIX_P, highest_p, x);
    const double span[2] = {highest_p / STEPS, highest_p};
    struct figure figure = {.x = axis_for(p)};
    set_range(&figure.x, 0, from_si(&p.unit, highest_p));
    for (int component = 0; component < 2; component++) {
        struct panel *panel =
            add_component_panel(&figure, models, component, held_conditions(models, &at, 1));
        add_vapour_curve(&figure, panel, models, models->truth, at, 1, span, NULL);
        add_vapour_curve(&figure, panel, models, models->cubic, at, 1, span, NULL);
        struct series *rule = add_listed_series(&figure, panel, "Lewis rule", MARK_LINE,
                                                (struct pen){"#777777", "(6,3,6,9)", 1.6, 0});
        for (int step = 0; step <= STEPS; step += 2) {
            ammix_status status = AMMIX_OK;
            double phase = 0;
            const double pressure = along_line(span[0], span[1], step);
            (void)add_point(
                rule, from_si(&p.unit, pressure),
                pure_phi(&models->lee_kesler, component, T, pressure, 0, &status, &phase));
        }
    }
    if (figure.has_faint_lines) {
        add_to_legend(&figure, "metastable", MARK_LINE, faint_pen(curve_pen(0, 0)));
    }
    return figure;
}

struct figure lewis_error_map(const struct lesson_models *models, double x) {
    const struct grid grid = grid_from_text("p=0.01..30:29:log T=280..700:29");
    const struct display shown[2] = {lesson_display(models, AMMIX_P),
                                     lesson_display(models, AMMIX_T)};
    const struct pure_source pure = {.model = models->truth->handle};
    struct figure figure = {.x = axis_for(shown[1]),
                            .y = axis_for(shown[0]),
                            .z = {"100 (*f*_{Lewis} − *f*) / *f*", "error", "%"},
                            .panel_height = 4.4};
    figure.y.is_log = true;
    set_range(&figure.x, from_si(&shown[1].unit, 280), from_si(&shown[1].unit, 700));
    set_range(&figure.y, from_si(&shown[0].unit, 1e4), from_si(&shown[0].unit, 3e7));
    set_range(&figure.z, -60, 60);
    for (int component = 0; component < 2; component++) {
        struct panel *panel = add_panel(&figure, component ? "Ammonia" : "Water");
        struct series *cells = add_series(panel, "error", MARK_CELLS, guide_pen(0));
        struct series *split =
            add_listed_series(&figure, panel, "two phases", MARK_POINTS,
                              (struct pen){"#555555", "solid", 0.5, SYMBOL_CROSS});
        for (size_t i = 0; i < grid.count; i++) {
            double values[2];
            grid_values(&grid, i, values);
            const struct lewis_result result = lewis_rule(
                pure.model, &pure, with_x(AMMIX_T, values[1], AMMIX_P, values[0], x), false);
            struct plot_point *point =
                add_point(result.status <= AMMIX_EXTRAPOLATED ? cells : split,
                          from_si(&shown[1].unit, values[1]), from_si(&shown[0].unit, values[0]));
            if (result.status <= AMMIX_EXTRAPOLATED) {
                point->z = result.error[component];
                cell_edges(&grid.axes[1], shown[1], i % grid.axes[1].count, &point->x_low,
                           &point->x_high);
                cell_edges(&grid.axes[0], shown[0], i / grid.axes[1].count, &point->y_low,
                           &point->y_high);
            }
        }
    }
    return figure;
}

struct figure raoult_figure(const struct lesson_models *models, double T) {
    struct chosen_model cubic = *models->cubic;
    struct chosen_model *both[] = {models->truth, &cubic};
    const enum unit_set units = models->units == NO_UNIT_SET ? UNITS_MOLAR : models->units;
    struct diagram_request request = {{both, 2}, units, NULL, 0};
    cubic.title = plain_title(&cubic);
    cubic.variant = 0;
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
