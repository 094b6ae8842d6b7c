/* Every root of the cubic against pressure. */
#include "plots/charts/lesson/curves.h"

struct figure cubic_roots_figure(const struct lesson_models *models, double T, double x,
                                 double highest_p) {
    enum { DENSITIES = 500 };
    const ammix_model *cubic = models->cubic->handle;
    const struct display p = lesson_display(models, AMMIX_P);
    const struct display rho = lesson_display(models, AMMIX_RHO);
    const struct lesson_line line = pressure_line(models, T, x, highest_p);
    struct figure figure = {.x = line_axis(models, &line), .y = axis_for(rho)};
    struct panel *panel = add_panel(&figure, held_conditions(models, &line.at, 1));
    struct series *vapour =
        add_listed_series(&figure, panel, "outer roots", MARK_LINE, curve_pen(0));
    struct series *middle = add_series(panel, "middle root", MARK_LINE, guide_pen(1));
    const double thinnest = ask(cubic, as_root(state_on(&line, 0), AMMIX_VAPOUR_ROOT), AMMIX_RHO);
    const double densest = ask(cubic, as_root(line.at, AMMIX_SINGLE_ROOT), AMMIX_RHO);
    figure.y.is_log = true;
    bool has_turned = false;
    bool was_positive = true;
    for (int i = 0; i <= DENSITIES; i++) {
        const double density = densest * pow(thinnest / densest, pow(1 - (double)i / DENSITIES, 2));
        const ammix_quantity wanted[] = {AMMIX_P, AMMIX_KAPPA_T, rho.quantity};
        double found[3];
        (void)ask_for(cubic,
                      as_root(with_x(AMMIX_T, T, AMMIX_RHO, density, x),
                              AMMIX_SINGLE_ROOT | AMMIX_ASSUME_STABLE),
                      3, wanted, found);
        /* The step that goes into tension ends on the frame, and the later ones are not drawn. */
        const double across = from_si(&p.unit, found[0] > 0 ? found[0] : line.from);
        const double upward = was_positive ? from_si(&rho.unit, found[2]) : (double)NAN;
        was_positive = was_positive && found[0] > 0;
        (void)add_point(vapour, across, found[1] > 0 && !has_turned ? upward : (double)NAN);
        (void)add_point(middle, across, found[1] > 0 ? (double)NAN : upward);
        has_turned = has_turned || !(found[1] > 0);
    }
    if (has_turned) {
        add_to_legend(&figure, middle->name, MARK_LINE, middle->pen);
    }
    /* The liquid goes by pressure, since a little of its density is a lot of that. */
    struct series *liquid = add_series(panel, "liquid root", MARK_LINE, curve_pen(0));
    for (int step = 0; step <= STEPS && has_turned; step++) {
        const struct inputs at =
            as_root(state_on(&line, step), AMMIX_LIQUID_ROOT | AMMIX_ASSUME_STABLE);
        (void)add_point(liquid, from_si(&p.unit, at.values[1]),
                        from_si(&rho.unit, ask(cubic, at, rho.quantity)));
    }
    shade_phases(&figure, models, models->cubic, &line, 1U << AMMIX_TWO_PHASE, "no root is stable");
    return figure;
}
