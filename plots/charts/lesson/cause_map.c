/* Which cause rules the error of the Lewis rule, over T and p. Symbols tell them apart in grey
 * print too. */
#include "plots/charts/lesson/curves.h"

static const struct {
    enum cause cause;
    const char *name;
    struct pen pen;
} kinds[] = {{CAUSE_NONE, "rule holds", {"#999999", "solid", 0.5, SYMBOL_OPEN_CIRCLE}},
             {CAUSE_MIXING, "mixing", {"#0072B2", "solid", 0.5, SYMBOL_DOT}},
             {CAUSE_PHASE, "phase", {"#E69F00", "solid", 0.5, 5}},
             {CAUSE_NO_SUCH_PHASE, "no such phase", {"#D55E00", "solid", 0.7, SYMBOL_CROSS}}};

struct figure lewis_cause_map(const struct lesson_models *models, double x) {
    const struct grid grid = grid_from_text("p=0.014..25:15:log T=290..690:26");
    const struct display T = lesson_display(models, AMMIX_T);
    const struct display p = lesson_display(models, AMMIX_P);
    const struct pure_source pure = {.model = models->truth->handle};
    struct figure figure = {.x = axis_for(T), .y = axis_for(p), .panel_height = 4.4};
    struct series *series[2][COUNT_OF(kinds)];
    figure.y.is_log = true;
    set_range(&figure.x, from_si(&T.unit, 278), from_si(&T.unit, 702));
    set_range(&figure.y, from_si(&p.unit, 1e4), from_si(&p.unit, 3.5e7));
    for (int i = 0; i < 2; i++) {
        struct panel *panel = add_panel(&figure, i ? "Ammonia" : "Water");
        for (size_t k = 0; k < COUNT_OF(kinds); k++) {
            series[i][k] =
                add_listed_series(&figure, panel, kinds[k].name, MARK_POINTS, kinds[k].pen);
        }
    }
    for (size_t n = 0; n < grid.count; n++) {
        double values[2];
        grid_values(&grid, n, values);
        const struct lewis_result result =
            lewis_rule(pure.model, &pure, with_x(AMMIX_T, values[1], AMMIX_P, values[0], x), false);
        for (int i = 0; i < 2 && result.status <= AMMIX_EXTRAPOLATED; i++) {
            for (size_t k = 0; k < COUNT_OF(kinds); k++) {
                if (kinds[k].cause == result.cause[i]) {
                    (void)add_point(series[i][k], from_si(&T.unit, values[1]),
                                    from_si(&p.unit, values[0]));
                }
            }
        }
    }
    return figure;
}
