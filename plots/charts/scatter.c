#include "plots/charts/scatter.h"

#include "plots/charts/comparison_charts.h"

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

void add_model_panels(struct scatter *scatter) {
    for (size_t i = 0; i < scatter->comparison->models.count; i++) {
        if (is_drawn(scatter->comparison, i, scatter->property)) {
            add_model_panel(scatter, i);
        }
    }
}
