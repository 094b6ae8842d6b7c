#include "plots/charts/comparison/scatter.h"

#include "plots/charts/comparison/charts.h"

static bool is_liquid_point(const struct dataset *dataset, size_t point, ammix_quantity property) {
    const double lightest_liquid = 15000; /* mol/m3 */
    const double value = measured_value(dataset, point, property & ~AMMIX_PER_MASS);
    return base_quantity(property) == AMMIX_V ? 1 / value > lightest_liquid
                                              : value > lightest_liquid;
}

enum standing { IN_RANGE, EXTRAPOLATED, LEFT_OUT, STANDINGS };

/* On a grid, the symbol tells whether a point is in range; with measurements, its source. */
static struct series *series_for(struct scatter *scatter, struct panel *panel, size_t dataset,
                                 const struct chosen_model *model, enum standing standing) {
    const struct comparison *comparison = scatter->comparison;
    const char *source = source_in_legend(&comparison->data, dataset);
    const struct pen of_source = source_pen(source_index(&comparison->data, dataset));
    if (standing == LEFT_OUT) {
        return add_left_out_series(&scatter->figure, panel, source);
    }
    if (!comparison->reference) {
        return add_listed_series(&scatter->figure, panel, source, MARK_POINTS, of_source);
    }
    const char *name = standing == EXTRAPOLATED ? "extrapolated" : "in range";
    const struct pen pen = {model_pen(model).colour, "solid", 0.6,
                            standing == EXTRAPOLATED ? SYMBOL_OPEN_CIRCLE : SYMBOL_DOT};
    add_to_legend(&scatter->figure, name, MARK_POINTS, with_colour(pen, BLACK));
    return add_series(panel, name, MARK_POINTS, pen);
}

void count_deviation(struct scatter *scatter, const struct dataset *dataset, size_t point,
                     double deviation) {
    APPEND(scatter->deviations, scatter->count) = deviation;
    *(is_liquid_point(dataset, point, scatter->property) ? &scatter->liquids : &scatter->vapours) +=
        1;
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
    const double deviation =
        from_si(&scatter->upward.unit, point.is_counted ? point.deviation : point.greyed);
    const double uncertainty = fmax(point.uncertainty, point.combined_uncertainty);
    const double bar = isnan(uncertainty) ? 0 : from_si(&scatter->upward.unit, uncertainty);
    struct plot_point *added = add_point(
        series,
        from_si(&scatter->across.unit, measured_value(dataset, index, scatter->across.quantity)),
        deviation);
    added->y_low -= bar;
    added->y_high += bar;
    if (point.is_counted) {
        count_deviation(scatter, dataset, index, deviation);
    }
}

void add_dots(struct scatter *scatter, struct panel *panel, size_t model, bool only_left_out) {
    const struct comparison *comparison = scatter->comparison;
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        const size_t column = property_column(dataset, scatter->property);
        struct series *series[STANDINGS] = {NULL};
        for (size_t j = 0; column < dataset->property_count && j < dataset->count; j++) {
            const struct compared_point point = compare_point(
                dataset, answers_of(comparison, i, model), j, column, comparison->convention);
            const bool is_extrapolated = point.status == AMMIX_EXTRAPOLATED;
            const enum standing standing = !isnan(point.greyed)                       ? LEFT_OUT
                                           : comparison->reference && is_extrapolated ? EXTRAPOLATED
                                                                                      : IN_RANGE;
            if ((standing == LEFT_OUT || (!isnan(point.deviation) && !only_left_out)) &&
                !(is_extrapolated && comparison->in_range_only) &&
                !is_set_aside(comparison, &point)) {
                struct series **chosen = &series[standing];
                *chosen = *chosen ? *chosen
                                  : series_for(scatter, panel, i, comparison->models.item[model],
                                               standing);
                add_scatter_point(scatter, *chosen, dataset, j, point);
            }
        }
    }
}

void add_all_dots(struct scatter *scatter, struct panel *panel, size_t model) {
    add_dots(scatter, panel, model, false);
}

void add_model_panels(struct scatter *scatter, panel_filler *fill) {
    const struct comparison *comparison = scatter->comparison;
    name_reference(&scatter->figure, comparison->reference);
    for (size_t i = 0; i < comparison->models.count; i++) {
        if (is_drawn(comparison, i, scatter->property)) {
            fill(scatter, add_panel(&scatter->figure, comparison->models.item[i]->title), i);
        }
    }
}
