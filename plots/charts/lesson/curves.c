#include "plots/charts/lesson/curves.h"

#define SHADE_COLOUR "#E4E9F0"

double along_line(double from, double to, int step) {
    return from + (to - from) * step / STEPS;
}

struct pen plain_pen(const struct chosen_model *model) {
    return curve_pen(model->index);
}

struct pen component_pen(int component) {
    return component ? (struct pen){"#009E73", "(14,4)", 1.3, 0}
                     : (struct pen){"#D55E00", "(12,4,2,4)", 1.3, 0};
}

struct pen rule_pen(void) {
    return (struct pen){"#555555", "(3,4)", 1.1, 0};
}

struct pen thick_pen(void) {
    return (struct pen){"#AAAAAA", "solid", 2.6, 0};
}

const char *plain_title(const struct chosen_model *model) {
    return ammix_model_text(model->name, AMMIX_TEXT_TITLE);
}

const char *held_conditions(const struct lesson_models *models, const struct inputs *at,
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

struct panel *add_component_panel(struct figure *figure, const struct lesson_models *models,
                                  int component, const char *title) {
    struct panel *panel = add_panel(figure, component == 0 ? title : NULL);
    panel->y = axis_for(lesson_display(models, AMMIX_PHI_H2O + component));
    return panel;
}

static double value_at(const struct lesson_line *line, double step) {
    return line->is_log ? line->from * pow(line->to / line->from, step / STEPS)
                        : line->from + (line->to - line->from) * step / STEPS;
}

struct inputs state_on(const struct lesson_line *line, int step) {
    struct inputs at = line->at;
    at.values[line->along] = value_at(line, step);
    return at;
}

double log_start_below(double value) {
    return pow(10, floor(log10(value) - 0.5));
}

struct lesson_line pressure_line(const struct lesson_models *models, double T, double x,
                                 double highest_p) {
    const double dew = ask(models->truth->handle, with_x(AMMIX_T, T, AMMIX_Q, 1, x), AMMIX_P);
    const bool is_log = dew < highest_p / 5;
    const double lowest = is_log ? log_start_below(dew) : highest_p / STEPS;
    return (struct lesson_line){with_x(AMMIX_T, T, AMMIX_P, highest_p, x), 1, lowest, highest_p,
                                is_log};
}

struct axis line_axis(const struct lesson_models *models, const struct lesson_line *line) {
    const struct display across = lesson_display(models, line->at.given[line->along]);
    struct axis axis = axis_for(across);
    axis.is_log = line->is_log;
    set_range(&axis, line->along == 1 && !line->is_log ? 0 : from_si(&across.unit, line->from),
              from_si(&across.unit, line->to));
    return axis;
}

void add_straight_line(struct series *series, const struct axis *across, double first,
                       double last) {
    (void)add_point(series, across->low, first);
    (void)add_point(series, across->high, last);
}

bool trace_root(struct series *series, const struct lesson_models *models,
                const struct lesson_line *line, struct root_curve curve) {
    const struct display across = lesson_display(models, line->at.given[line->along]);
    const struct display upward = lesson_display(models, curve.quantity);
    bool has_any = false;
    for (int step = 0; step <= STEPS; step += 2) {
        const struct inputs at = as_root(state_on(line, step), curve.root);
        double value = 0;
        const ammix_status status = ask_for(curve.model->handle, at, 1, &upward.quantity, &value);
        const bool is_wanted =
            curve.part == STABLE_PART ? status <= AMMIX_EXTRAPOLATED : status == AMMIX_METASTABLE;
        (void)add_point(series, from_si(&across.unit, at.values[line->along]),
                        is_wanted ? from_si(&upward.unit, value) : (double)NAN);
        has_any = has_any || is_wanted;
    }
    return has_any;
}

void shade_phases(struct figure *figure, const struct lesson_models *models,
                  const struct chosen_model *model, const struct lesson_line *line, unsigned phases,
                  const char *name) {
    const struct display across = lesson_display(models, line->at.given[line->along]);
    double start = (double)NAN;
    for (int step = 0; step <= STEPS + 1; step++) {
        const double phase =
            step <= STEPS ? ask(model->handle, state_on(line, step), AMMIX_PHASE) : (double)NAN;
        const bool is_shaded = !isnan(phase) && phases & 1U << (unsigned)phase;
        const double edge = from_si(&across.unit, value_at(line, fmin(fmax(step - 0.5, 0), STEPS)));
        for (size_t i = 0; i < figure->panel_count && !is_shaded && !isnan(start); i++) {
            APPEND(figure->panels[i]->shades, figure->panels[i]->shade_count) =
                (struct shade){start, edge, SHADE_COLOUR};
            add_to_legend(figure, name, MARK_BAND, with_colour(guide_pen(0), SHADE_COLOUR));
        }
        start = !is_shaded ? (double)NAN : isnan(start) ? edge : start;
    }
}

void shade_metastable_vapour(struct figure *figure, const struct lesson_models *models,
                             const struct lesson_line *line) {
    shade_phases(figure, models, models->truth, line, 1U << AMMIX_TWO_PHASE | 1U << AMMIX_LIQUID,
                 "vapour not stable");
}

void add_vapour_curve(struct figure *figure, struct panel *panel,
                      const struct lesson_models *models, const struct chosen_model *model,
                      const struct lesson_line *line, struct series *substitute) {
    const ammix_quantity phi = AMMIX_PHI_H2O + (panel != figure->panels[0]);
    const struct display across = lesson_display(models, line->at.given[line->along]);
    struct series *curve =
        add_listed_series(figure, panel, plain_title(model), MARK_LINE, plain_pen(model));
    for (int step = 0; step <= STEPS; step++) {
        const struct inputs at = state_on(line, step);
        const double x = from_si(&across.unit, at.values[line->along]);
        const double value =
            ask(model->handle, as_root(at, AMMIX_VAPOUR_ROOT | AMMIX_ASSUME_STABLE), phi);
        (void)add_point(curve, x, value);
        if (substitute) {
            (void)add_point(
                substitute, x,
                isnan(value)
                    ? ask(model->handle, as_root(at, AMMIX_LIQUID_ROOT | AMMIX_ASSUME_STABLE), phi)
                    : (double)NAN);
        }
    }
}
