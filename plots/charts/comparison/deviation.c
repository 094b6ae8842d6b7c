#include "plots/charts/comparison/charts.h"

#include "plots/charts/comparison/deviation_curves.h"
#include "plots/gnuplot/layout/scale.h"

struct axis deviation_axis(const struct comparison *comparison, ammix_quantity property) {
    const struct display display = deviation_display(comparison, property);
    const char *model = symbol_markup(property, "model");
    const char *base = symbol_markup(property, comparison->reference ? "ref" : "data");
    const char *difference = comparison->convention == CONVENTION_JOURNAL
                                 ? formatted("(%s − %s)", base, model)
                                 : formatted("(%s − %s)", model, base);
    return (struct axis){.label = is_relative(property)
                                      ? formatted("100 %s / %s", difference, base)
                                      : label_with_unit(difference, display.unit_text),
                         .name = formatted("deviation of %s", display.name),
                         .unit = display.unit_text};
}

/* The composition if it varies; else T if it does; else p. */
static ammix_quantity suitable_abscissa(const struct comparison *comparison) {
    static const int order[] = {AT_X, AT_T};
    const ammix_quantity quantities[] = {composition_display(comparison->units).quantity, AMMIX_T};
    for (size_t k = 0; k < COUNT_OF(order); k++) {
        double least = (double)INFINITY;
        double most = -(double)INFINITY;
        for (size_t i = 0; i < comparison->data.count; i++) {
            for (size_t j = 0; j < comparison->data.datasets[i].count; j++) {
                least = fmin(least, comparison->data.datasets[i].points[j].at[order[k]]);
                most = fmax(most, comparison->data.datasets[i].points[j].at[order[k]]);
            }
        }
        if (most - least > 0.02 * most) {
            return quantities[k];
        }
    }
    return AMMIX_P;
}

/* The band goes first in each panel, so that the points lie on top of it. */
static void add_uncertainty_band(struct scatter *scatter, double half_width, const char *name) {
    struct figure *figure = &scatter->figure;
    const struct scale x = x_scale(figure, 6);
    set_range(&figure->x, x.low, x.high);
    for (size_t i = 0; i < figure->panel_count; i++) {
        struct panel *panel = figure->panels[i];
        struct series *band = add_listed_series(figure, panel, name, MARK_BAND,
                                                with_colour(guide_pen(0), BAND_COLOUR));
        for (int end = 0; end < 2; end++) {
            struct plot_point *point = add_point(band, end ? x.high : x.low, 0);
            point->y_low = -half_width;
            point->y_high = half_width;
        }
        move_last_series_back(panel);
    }
}

struct figure deviation_figure(const struct comparison *comparison, ammix_quantity property,
                               ammix_quantity against) {
    struct scatter scatter = {.comparison = comparison,
                              .property = property,
                              .upward = deviation_display(comparison, property)};
    struct figure *figure = &scatter.figure;
    scatter.across = display_of(
        against == AMMIX_NO_QUANTITY ? suitable_abscissa(comparison) : against, comparison->units);
    *figure = (struct figure){.x = axis_for(scatter.across),
                              .y = deviation_axis(comparison, property),
                              .has_zero_line = true,
                              .pins_outliers = true};
    figure->x.has_margin = true;
    figure->x.is_log = scatter.across.quantity == AMMIX_P;
    add_model_panels(&scatter, suits_curves(&scatter) ? add_deviation_curves : add_all_dots);
    if (figure->faint_causes) {
        add_to_legend(figure, "extrapolated", MARK_LINE, faint_pen(curve_pen(0)));
    }
    if (!has_any_point(figure)) {
        return *figure;
    }
    const bool is_one_side = !is_relative(property) || scatter.liquids == 0 || scatter.vapours == 0;
    const bool is_coexisting = family_of(base_quantity(property)) != AMMIX_X ||
                               (property & (AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR));
    const double stated =
        is_coexisting
            ? from_si(&scatter.upward.unit, guideline_uncertainty(property, scatter.liquids > 0))
            : (double)NAN;
    double limit = symmetric_limit(scatter.deviations, scatter.count);
    if (!isnan(stated)) {
        limit = limit > 1.1 * stated ? limit : 1.5 * stated;
        add_uncertainty_band(&scatter, stated,
                             is_one_side ? "IAPWS uncertainty" : "IAPWS uncertainty, liquid");
    }
    set_range(&figure->y, -limit, limit);
    return *figure;
}
