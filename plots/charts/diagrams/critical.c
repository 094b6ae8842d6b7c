/* The critical temperature, pressure and density against the composition. */
#include "plots/charts/diagrams/diagrams.h"

enum { LOCUS_POINTS = 201 };

/* A table's own compositions; or else many, closest at the pure ends. */
static const double *compositions_for(const struct chosen_model *model, size_t *count) {
    if (model->table) {
        return values_along(model->table,
                            (struct inputs){{AMMIX_X, AMMIX_NO_QUANTITY, AMMIX_NO_QUANTITY}}, 0,
                            count);
    }
    double *x = KEEP(double, LOCUS_POINTS);
    for (int i = 0; i < LOCUS_POINTS; i++) {
        x[i] = (1 - cos(acos(-1.0) * i / (LOCUS_POINTS - 1))) / 2;
    }
    *count = LOCUS_POINTS;
    return x;
}

static bool add_locus(struct figure *figure, const struct chosen_model *model,
                      struct display across, const struct display shown[3]) {
    const ammix_quantity wanted[3] = {shown[0].quantity, shown[1].quantity, shown[2].quantity};
    struct series *series[3];
    size_t count = 0;
    const double *x = compositions_for(model, &count);
    bool has_point = false;
    for (size_t j = 0; j < 3; j++) {
        series[j] = add_series(figure->panels[j], formatted("%s, critical locus", model->label),
                               MARK_LINE, model_pen(model));
    }
    for (size_t i = 0; i < count; i++) {
        double found[3];
        has_point = ammix_has_values(ask_critical_point(model, AMMIX_X, x[i], 3, wanted, found)) ||
                    has_point;
        for (size_t j = 0; j < 3; j++) {
            (void)add_point(series[j], fraction_as(across.quantity, x[i]),
                            from_si(&shown[j].unit, found[j]));
        }
    }
    return has_point;
}

struct figure critical_diagram(struct diagram_request *request) {
    static const ammix_quantity quantities[3] = {AMMIX_T, AMMIX_P, AMMIX_RHO};
    const struct display across = composition_display(request->units);
    struct figure figure = {.x = axis_for(across), .panel_height = 4};
    struct display shown[3];
    set_range(&figure.x, 0, 1);
    for (size_t i = 0; i < 3; i++) {
        shown[i] = display_of(quantities[i], request->units);
        struct axis *y = &add_panel(&figure, NULL)->y;
        *y = axis_for(shown[i]);
        y->label = label_with_unit(symbol_markup(quantities[i], "c"), shown[i].unit_text);
        y->has_margin = true;
    }
    for (size_t i = 0; i < request->models.count; i++) {
        const struct chosen_model *model = request->models.item[i];
        if (add_locus(&figure, model, across, shown)) {
            add_to_legend(&figure, model->title, MARK_LINE, model_pen(model));
        } else {
            add_missing_curve(request, model, "critical points", "");
        }
    }
    for (size_t i = 0; i < 3; i++) {
        request->points_overlaid +=
            overlay_measurements(&figure, figure.panels[i], request->data,
                                 &(struct selection){.critical_only = true}, across, shown[i]);
    }
    return figure;
}
