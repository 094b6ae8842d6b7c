/* Phase envelopes in p and T, with the critical locus and the freezing line. */
#include "plots/charts/diagrams/isopleths.h"
#include "plots/charts/parts/family_panels.h"

static void add_critical_locus(struct figure *figure, const struct chosen_model *model,
                               struct display T, struct display p) {
    enum { POINTS = 201 };
    struct pen pen = model_pen(model);
    pen.width = 2.8;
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

struct figure envelope_diagram(struct diagram_request *request,
                               const struct grid_axis *compositions) {
    const struct display T = display_of(AMMIX_T, request->units);
    const struct display p = display_of(AMMIX_P, request->units);
    struct figure figure = isopleth_diagram(request, compositions, false);
    for (size_t i = 0; i < request->models.count; i++) {
        add_critical_locus(&figure, request->models.item[i], T, p);
    }
    const struct chosen_model *first = request->models.item[0];
    add_freezing_line(
        &figure, is_own_correlation(first) ? open_model(DEFAULT_MODEL, first->datum) : first, T, p);
    overlay_isopleth_data(request, compositions, &figure);
    if (split_by_family(&figure, request->models, standard_among(request->models))) {
        figure.y.is_log = true;
        return figure;
    }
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
