/* The gas against the ideal gas and against the Lewis rule. */
#include "plots/charts/lesson/curves.h"

struct figure compressibility_figure(const struct lesson_models *models, struct inputs at) {
    struct lesson_line line = {at, 1, at.values[1] / STEPS, at.values[1]};
    struct figure figure = {.x = line_axis(models, &line),
                            .y = axis_for(lesson_display(models, AMMIX_Z))};
    struct panel *panel =
        add_panel(&figure, condition_text(lesson_display(models, AMMIX_T), at.values[0]));
    add_straight_line(add_listed_series(&figure, panel, "ideal gas", MARK_LINE, guide_pen(1)),
                      &figure.x, 1, 1);
    const double compositions[] = {1, at.values[2], 0};
    for (int i = 0; i < 3; i++) {
        line.at.values[2] = compositions[i];
        trace_root(
            add_listed_series(&figure, panel,
                              i == 1 ? condition_text(lesson_display(models, AMMIX_X), at.values[2])
                                     : component_name(i == 0),
                              MARK_LINE, i == 1 ? curve_pen(0) : component_pen(i == 0)),
            models, &line,
            (struct root_curve){models->truth, AMMIX_Z, AMMIX_VAPOUR_ROOT, STABLE_PART});
    }
    figure.y.has_high = true;
    figure.y.high = 1.02;
    return figure;
}

struct figure lewis_holds_figure(const struct lesson_models *models, struct inputs at) {
    const struct lesson_line line = {at, 2, 0, 1};
    struct figure figure = {.x = line_axis(models, &line), .y = {"*φ*", "phi", "-"}};
    struct panel *panel = add_panel(&figure, held_conditions(models, &at, 2));
    for (int i = 1; i >= 0; i--) {
        trace_root(
            add_listed_series(&figure, panel, component_name(i), MARK_LINE, component_pen(i)),
            models, &line,
            (struct root_curve){models->truth, AMMIX_PHI_H2O + i, AMMIX_VAPOUR_ROOT, STABLE_PART});
    }
    for (int i = 0; i < 2; i++) {
        at.values[2] = i;
        const double pure = ask(models->truth->handle, at, AMMIX_PHI_H2O + i);
        add_straight_line(add_listed_series(&figure, panel, "Lewis rule", MARK_LINE, rule_pen()),
                          &figure.x, pure, pure);
    }
    add_straight_line(add_listed_series(&figure, panel, "ideal gas", MARK_LINE, guide_pen(1)),
                      &figure.x, 1, 1);
    figure.y.has_high = true;
    figure.y.high = 1.02;
    return figure;
}

struct figure pure_phase_figure(const struct lesson_models *models, struct inputs at) {
    struct lesson_line line = {at, 1, at.values[1] / STEPS, at.values[1]};
    struct figure figure = {.x = line_axis(models, &line),
                            .y = axis_for(lesson_display(models, AMMIX_PHI_H2O))};
    struct panel *panel = add_panel(&figure, held_conditions(models, &at, 1));
    struct root_curve curve = {models->truth, AMMIX_PHI_H2O, AMMIX_VAPOUR_ROOT, STABLE_PART};
    trace_root(add_listed_series(&figure, panel, "in the mixture", MARK_LINE, curve_pen(0)), models,
               &line, curve);
    line.at.values[2] = 0;
    curve.part = METASTABLE_PART;
    const struct pen broad = {"#F2C879", "solid", 4.5, 0};
    struct series *metastable =
        add_listed_series(&figure, panel, "pure, metastable", MARK_LINE, broad);
    trace_root(metastable, models, &line, curve);
    move_last_series_back(panel);
    struct series *end = add_listed_series(&figure, panel, "spinodal", MARK_POINTS,
                                           (struct pen){BLACK, "solid", 0.9, SYMBOL_OPEN_CIRCLE});
    for (size_t i = metastable->count; i-- > 0 && end->count == 0;) {
        if (!isnan(metastable->points[i].y)) {
            (void)add_point(end, metastable->points[i].x, metastable->points[i].y);
        }
    }
    curve.part = STABLE_PART;
    curve.root = 0;
    trace_root(add_listed_series(&figure, panel, "pure, stable", MARK_LINE, component_pen(0)),
               models, &line, curve);
    return figure;
}

struct figure trace_of_water_figure(const struct lesson_models *models, struct inputs at) {
    const struct chosen_model *shown[] = {models->truth, models->cubic, models->rival};
    const struct lesson_line line = {at, 2, 0, 1};
    struct figure figure = {.x = line_axis(models, &line),
                            .y = {"mixing factor of water", "mixing_factor_h2o", "-"}};
    struct panel *panel = add_panel(&figure, held_conditions(models, &at, 2));
    for (size_t i = 0; i < COUNT_OF(shown); i++) {
        const struct pure_source own = {.model = shown[i]->handle};
        struct series *series = add_listed_series(&figure, panel, plain_title(shown[i]), MARK_LINE,
                                                  plain_pen(shown[i]));
        for (int step = 0; step <= STEPS; step += 8) {
            const struct inputs state = state_on(&line, step);
            (void)add_point(series, state.values[2],
                            lewis_rule(own.model, &own, state, false).mixing_factor[0]);
        }
    }
    add_straight_line(add_listed_series(&figure, panel, "Lewis rule", MARK_LINE, rule_pen()),
                      &figure.x, 1, 1);
    figure.y.has_low = true;
    figure.y.low = 0.98;
    return figure;
}
