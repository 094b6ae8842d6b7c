#include "plots/charts/comparison_charts.h"

#include "plots/gnuplot/scale.h"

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

/* Collects what the panels have in common. */
struct scatter {
    const struct comparison *comparison;
    struct figure figure;
    ammix_quantity property;
    bool is_parity;
    struct display across, upward;
    double *deviations;
    size_t count;
    size_t liquids, vapours;
};

static bool is_liquid_point(const struct dataset *dataset, size_t point, ammix_quantity property) {
    const double lightest_liquid = 15000; /* mol/m3 */
    const double value = measured_value(dataset, point, property & ~AMMIX_PER_MASS);
    return base_quantity(property) == AMMIX_V ? 1 / value > lightest_liquid
                                              : value > lightest_liquid;
}

/* On a grid, the symbol tells whether a point is in range; with measurements, its source. */
static struct series *series_for(struct scatter *scatter, struct panel *panel, size_t dataset,
                                 const struct chosen_model *model, bool is_extrapolated) {
    const struct comparison *comparison = scatter->comparison;
    if (!comparison->reference) {
        return add_listed_series(&scatter->figure, panel, comparison->data.datasets[dataset].source,
                                 MARK_POINTS, source_pen(source_index(&comparison->data, dataset)));
    }
    const char *name = is_extrapolated ? "extrapolated" : "in range";
    const struct pen pen = {model_pen(model).colour, "solid", 0.6,
                            is_extrapolated ? SYMBOL_OPEN_CIRCLE : SYMBOL_DOT};
    add_to_legend(&scatter->figure, name, MARK_POINTS,
                  (struct pen){"#000000", "solid", pen.width, pen.symbol});
    return add_series(panel, name, MARK_POINTS, pen);
}

static void add_scatter_point(struct scatter *scatter, struct series *series,
                              const struct dataset *dataset, size_t index,
                              struct compared_point point) {
    if (scatter->is_parity) {
        const double reference = measured_value(dataset, index, scatter->across.quantity);
        const double value = is_relative(scatter->property)
                                 ? reference * point.value / point.reference
                                 : point.value;
        (void)add_point(series, from_si(&scatter->across.unit, reference),
                        from_si(&scatter->across.unit, value));
        return;
    }
    const double deviation = from_si(&scatter->upward.unit, point.deviation);
    const double bar =
        isnan(point.uncertainty) ? 0 : from_si(&scatter->upward.unit, point.uncertainty);
    struct plot_point *added = add_point(
        series,
        from_si(&scatter->across.unit, measured_value(dataset, index, scatter->across.quantity)),
        deviation);
    added->y_low -= bar;
    added->y_high += bar;
    APPEND(scatter->deviations, scatter->count) = deviation;
    *(is_liquid_point(dataset, index, scatter->property) ? &scatter->liquids : &scatter->vapours) +=
        1;
}

static void add_model_panel(struct scatter *scatter, size_t model) {
    const struct comparison *comparison = scatter->comparison;
    struct panel *panel = add_panel(&scatter->figure, comparison->models.item[model]->title);
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        const size_t column = property_column(dataset, scatter->property);
        struct series *series[2] = {NULL, NULL};
        for (size_t j = 0; column < dataset->property_count && j < dataset->count; j++) {
            const struct compared_point point = compare_point(
                dataset, answers_of(comparison, i, model), j, column, comparison->convention);
            const bool is_extrapolated = point.status == AMMIX_EXTRAPOLATED;
            if (!isnan(point.deviation) && !(is_extrapolated && comparison->in_range_only)) {
                struct series **chosen = &series[comparison->reference && is_extrapolated];
                *chosen = *chosen ? *chosen
                                  : series_for(scatter, panel, i, comparison->models.item[model],
                                               is_extrapolated);
                add_scatter_point(scatter, *chosen, dataset, j, point);
            }
        }
    }
}

static void add_model_panels(struct scatter *scatter) {
    for (size_t i = 0; i < scatter->comparison->models.count; i++) {
        if (ammix_model_has(scatter->comparison->models.item[i]->handle, scatter->property)) {
            add_model_panel(scatter, i);
        }
    }
}

/* The band goes first in each panel, so that the points lie on top of it. */
static void add_uncertainty_band(struct scatter *scatter, double half_width, const char *name) {
    struct figure *figure = &scatter->figure;
    const struct scale x = x_scale(figure, 6);
    set_range(&figure->x, x.low, x.high);
    for (size_t i = 0; i < figure->panel_count; i++) {
        struct panel *panel = figure->panels[i];
        struct series *band = add_listed_series(figure, panel, name, MARK_BAND, guide_pen(0));
        for (int end = 0; end < 2; end++) {
            struct plot_point *point = add_point(band, end ? x.high : x.low, 0);
            point->y_low = -half_width;
            point->y_high = half_width;
        }
        memmove(panel->series + 1, panel->series,
                (panel->series_count - 1) * sizeof(struct series *));
        panel->series[0] = band;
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
    add_model_panels(&scatter);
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

struct figure parity_figure(const struct comparison *comparison, ammix_quantity property) {
    struct scatter scatter = {.comparison = comparison,
                              .property = property,
                              .is_parity = true,
                              .across = display_as_is(property, comparison->units)};
    struct figure *figure = &scatter.figure;
    *figure = (struct figure){.x = axis_for(scatter.across),
                              .y = axis_for(scatter.across),
                              .has_diagonal = true,
                              .panel_height = 6.35};
    figure->x.label = label_with_unit(
        symbol_markup(property, comparison->reference ? "ref" : "data"), scatter.across.unit_text);
    figure->y.label = label_with_unit(symbol_markup(property, "model"), scatter.across.unit_text);
    figure->x.name =
        formatted("%s of the %s", figure->x.name, comparison->reference ? "reference" : "data");
    figure->y.name = formatted("%s of the model", figure->y.name);
    figure->x.is_log = figure->y.is_log = property == AMMIX_P;
    add_model_panels(&scatter);
    if (has_any_point(figure)) {
        const struct scale x = x_scale(figure, 6);
        const struct scale y = y_scale(figure, NULL, 6);
        set_range(&figure->x, fmin(x.low, y.low), fmax(x.high, y.high));
        set_range(&figure->y, figure->x.low, figure->x.high);
    }
    return *figure;
}
