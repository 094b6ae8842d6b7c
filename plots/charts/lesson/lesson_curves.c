#include "plots/charts/lesson/lesson_curves.h"

#include "plots/charts/split_curve.h"

double along_line(double from, double to, int step) {
    return from + (to - from) * step / STEPS;
}

struct pen plain_pen(const struct chosen_model *model) {
    return curve_pen(model->index);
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

void add_vapour_curve(struct figure *figure, struct panel *panel,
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
