/* Every root of the cubic against pressure. */
#include "plots/charts/lesson/lesson_curves.h"
#include "plots/charts/split_curve.h"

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
