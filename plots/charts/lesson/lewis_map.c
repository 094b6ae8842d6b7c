/* The error of the Lewis rule over T and p. */
#include "plots/charts/comparison/charts.h"
#include "plots/charts/lesson/charts.h"

struct figure lewis_error_map(const struct lesson_models *models, double x) {
    const struct grid grid = grid_from_text("p=0.01..30:29:log T=280..700:29");
    const struct display shown[2] = {lesson_display(models, AMMIX_P),
                                     lesson_display(models, AMMIX_T)};
    const struct pure_source pure = {.model = models->truth->handle};
    struct figure figure = {.x = axis_for(shown[1]),
                            .y = axis_for(shown[0]),
                            .z = {"100 (*f*_{Lewis} − *f*) / *f*", "error", "%"},
                            .is_z_signed = true,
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
