/* The liquid against the ideal solution and Henry's law, and the pure liquids under pressure. */
#include "plots/charts/lesson/curves.h"

static double pure_fugacity(const struct lesson_models *models, struct inputs at, int component) {
    at.values[2] = component;
    return ask(models->truth->handle, at, AMMIX_F_H2O + component);
}

struct figure ideal_solution_figure(const struct lesson_models *models, struct inputs at) {
    const struct lesson_line line = {at, 2, 0, 1};
    struct figure figure = {.x = line_axis(models, &line),
                            .y = {"*f* / *f*_{pure}", "activity", "-"}};
    struct panel *panel = add_panel(&figure, held_conditions(models, &at, 2));
    for (int i = 1; i >= 0; i--) {
        const double pure = pure_fugacity(models, at, i);
        struct series *real =
            add_listed_series(&figure, panel, component_name(i), MARK_LINE, component_pen(i));
        for (int step = 0; step <= STEPS; step += 4) {
            const struct inputs state = state_on(&line, step);
            (void)add_point(real, state.values[2],
                            ask(models->truth->handle, state, AMMIX_F_H2O + i) / pure);
        }
    }
    for (int i = 0; i < 2; i++) {
        add_straight_line(
            add_listed_series(&figure, panel, "ideal solution", MARK_LINE, rule_pen()), &figure.x,
            1 - i, i);
    }
    set_range(&figure.y, 0, 1);
    return figure;
}

struct figure henry_figure(const struct lesson_models *models, struct inputs at) {
    const struct display f = lesson_display(models, AMMIX_F_NH3);
    const struct lesson_line line = {at, 2, 0, 1};
    struct figure figure = {.x = line_axis(models, &line), .y = axis_for(f)};
    struct panel *panel = add_panel(&figure, held_conditions(models, &at, 2));
    trace_root(
        add_listed_series(&figure, panel, plain_title(models->truth), MARK_LINE, curve_pen(0)),
        models, &line,
        (struct root_curve){models->truth, AMMIX_F_NH3, AMMIX_LIQUID_ROOT, STABLE_PART});
    add_straight_line(add_listed_series(&figure, panel, "Lewis-Randall", MARK_LINE, rule_pen()),
                      &figure.x, 0, from_si(&f.unit, pure_fugacity(models, at, 1)));
    add_straight_line(add_listed_series(&figure, panel, "Henry", MARK_LINE, component_pen(1)),
                      &figure.x, 0,
                      from_si(&f.unit, ask(models->truth->handle, at, AMMIX_HENRY_NH3)));
    return figure;
}

struct figure poynting_figure(const struct lesson_models *models, double T, double highest_p) {
    const ammix_model *truth = models->truth->handle;
    const struct display p = lesson_display(models, AMMIX_P);
    struct lesson_line line = {with_x(AMMIX_T, T, AMMIX_P, 0, 0), 1, 0, highest_p};
    struct figure figure = {.x = line_axis(models, &line),
                            .y = {"Poynting factor", "poynting", "-"}};
    struct panel *panel = add_panel(&figure, condition_text(lesson_display(models, AMMIX_T), T));
    for (int i = 1; i >= 0; i--) {
        const struct inputs boiling = with_x(AMMIX_T, T, AMMIX_Q, 0, i);
        const double Z = ask(truth, boiling, AMMIX_Z); /* v p_sat / RT */
        line.from = ask(truth, boiling, AMMIX_P);
        line.at.values[2] = i;
        trace_root(
            add_listed_series(&figure, panel, component_name(i), MARK_LINE, component_pen(i)),
            models, &line,
            (struct root_curve){models->truth, AMMIX_POYNTING_H2O + i, 0, STABLE_PART});
        struct series *estimate = add_series(panel, "constant volume", MARK_LINE, rule_pen());
        for (int step = 0; step <= STEPS; step += 8) {
            const double pressure = state_on(&line, step).values[1];
            (void)add_point(estimate, from_si(&p.unit, pressure),
                            exp(Z * (pressure / line.from - 1)));
        }
    }
    add_to_legend(&figure, "constant volume", MARK_LINE, rule_pen());
    return figure;
}

struct figure k12_figure(const struct lesson_models *models, double T) {
    const struct chosen_model *shown[] = {models->truth, models->cubic, models->cubic_without_k12};
    const char *names[] = {plain_title(models->truth), "with k₁₂(T)", "k₁₂ = 0"};
    const struct lesson_line line = {with_x(AMMIX_T, T, AMMIX_Q, 0, 0), 2, 0, 1};
    struct figure figure = {.x = line_axis(models, &line),
                            .y = axis_for(lesson_display(models, AMMIX_P))};
    struct panel *panel = add_panel(&figure, condition_text(lesson_display(models, AMMIX_T), T));
    for (int i = 0; i < 3; i++) {
        const struct pen pen = i < 2 ? plain_pen(shown[i]) : guest_pen(0);
        struct series *split = add_series(panel, "would split", MARK_LINE, faint_pen(pen));
        trace_root(add_listed_series(&figure, panel, names[i], MARK_LINE, pen), models, &line,
                   (struct root_curve){shown[i], AMMIX_P, 0, STABLE_PART});
        if (trace_root(split, models, &line,
                       (struct root_curve){shown[i], AMMIX_P, 0, METASTABLE_PART})) {
            add_to_legend(&figure, split->name, MARK_LINE, split->pen);
        }
    }
    return figure;
}
