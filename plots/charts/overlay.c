#include "plots/charts/overlay.h"

/* Within 0.5 K, 0.01 in a fraction, or 2 % in anything else. */
static bool is_near_axis(const struct dataset *dataset, size_t point,
                         const struct grid_axis *axis) {
    const double value = measured_value(dataset, point, axis->quantity);
    const bool is_fraction =
        family_of(axis->quantity) == AMMIX_X || family_of(axis->quantity) == AMMIX_Q;
    for (size_t i = 0; i < axis->count; i++) {
        if (fabs(value - axis_value(axis, i)) <= (axis->quantity == AMMIX_T ? 0.5
                                                  : is_fraction             ? 0.01
                                                                            : 0.02 * fabs(value))) {
            return true;
        }
    }
    return false;
}

static bool is_selected(const struct dataset *dataset, size_t point,
                        const struct selection *selection) {
    if (dataset->points[point].kind == POINT_CRITICAL && selection->saturated_only &&
        family_of(selection->axes[0]->quantity) == AMMIX_X) {
        return true; /* they belong to the locus, not to one envelope */
    }
    for (size_t i = 0; i < selection->count; i++) {
        if (!is_near_axis(dataset, point, selection->axes[i])) {
            return false;
        }
    }
    return !selection->saturated_only || !isnan(quality_of(&dataset->points[point]));
}

size_t source_index(const struct measurements *data, size_t dataset) {
    size_t index = 0;
    for (size_t i = 0; !is_same(data->datasets[i].source, data->datasets[dataset].source); i++) {
        index += !is_same(data->datasets[i].source, data->datasets[i + 1].source);
    }
    return index;
}

size_t overlay_measurements(struct figure *figure, struct panel *panel,
                            const struct measurements *data, const struct selection *selection,
                            struct display x, struct display y) {
    size_t added = 0;
    for (size_t i = 0; data && i < data->count; i++) {
        const struct dataset *dataset = &data->datasets[i];
        struct series *series = NULL;
        for (size_t j = 0; j < dataset->count; j++) {
            const double across = from_si(&x.unit, measured_value(dataset, j, x.quantity));
            const double upward = from_si(&y.unit, measured_value(dataset, j, y.quantity));
            if (isfinite(across) && isfinite(upward) && is_selected(dataset, j, selection)) {
                series = series ? series
                                : add_listed_series(figure, panel, dataset->source, MARK_POINTS,
                                                    source_pen(source_index(data, i)));
                (void)add_point(series, across, upward);
                added++;
            }
        }
    }
    return added;
}
