/* The attraction between unlike molecules, with and without k12. */
#include "plots/charts/lesson/curves.h"

struct figure cross_attraction_figure(const struct lesson_models *models) {
    const struct display T = lesson_display(models, AMMIX_T);
    struct figure figure = {.x = axis_for(T), .y = axis_for(lesson_display(models, AMMIX_A12))};
    struct panel *panel = add_panel(&figure, NULL);
    for (int i = 0; i < 2; i++) {
        const struct chosen_model *model = i ? models->cubic_without_k12 : models->cubic;
        struct series *series =
            add_listed_series(&figure, panel, i ? "k₁₂ = 0" : "with k₁₂(T)", MARK_LINE,
                              i ? guest_pen(0) : curve_pen(model->index));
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
