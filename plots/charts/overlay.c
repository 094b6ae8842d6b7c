#include "plots/charts/overlay.h"

static double quality_of(const struct test_point *point) {
    for (int i = 0; i < 3 && point->kind != POINT_CRITICAL; i++) {
        if (family_of(point->inputs.given[i]) == AMMIX_Q) {
            return point->inputs.values[i];
        }
    }
    return (double)NAN;
}

/* As a mole fraction if it is a composition, and molar if it is per mass. */
static double as_molar(ammix_quantity quantity, double value, double x) {
    if (base_quantity(quantity) == AMMIX_W) {
        return mole_fraction_of(quantity, value);
    }
    const double mass = quantity & AMMIX_PER_MASS ? ammix_molar_mass(x) : 1;
    return base_quantity(quantity) == AMMIX_RHO ? value / mass : value * mass;
}

static double molar_value(const struct dataset *dataset, size_t index, ammix_quantity family) {
    const struct test_point *point = &dataset->points[index];
    const double Q = quality_of(point);
    const ammix_quantity present = Q == 0 ? AMMIX_OF_LIQUID : Q == 1 ? AMMIX_OF_VAPOUR : 0;
    family &= ~present; /* on a boundary, the whole is that phase */
    if (family == AMMIX_T || family == AMMIX_P || family == AMMIX_X || family == AMMIX_Q) {
        return family == AMMIX_Q ? Q
                                 : point->at[family == AMMIX_T   ? AT_T
                                             : family == AMMIX_P ? AT_P
                                                                 : AT_X];
    }
    for (size_t i = 0; i < dataset->property_count; i++) {
        if ((family_of(dataset->properties[i]) & ~present) == family) {
            const bool is_of_other_phase = family & (AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR) &&
                                           dataset->properties[i] & AMMIX_PER_MASS;
            return as_molar(dataset->properties[i],
                            dataset->reference.values[index * dataset->property_count + i],
                            is_of_other_phase ? (double)NAN : point->at[AT_X]);
        }
    }
    return (double)NAN;
}

double measured_value(const struct dataset *dataset, size_t point, ammix_quantity quantity) {
    for (size_t i = 0; i < dataset->property_count; i++) {
        const double value = dataset->reference.values[point * dataset->property_count + i];
        if (dataset->properties[i] == quantity && !isnan(value)) {
            return value;
        }
    }
    const double molar = molar_value(dataset, point, family_of(quantity));
    if (family_of(base_quantity(quantity)) == AMMIX_X) {
        return base_quantity(quantity) == AMMIX_X_H2O ? 1 - molar : fraction_as(quantity, molar);
    }
    const double x = quantity & AMMIX_OF_VAPOUR
                         ? molar_value(dataset, point, AMMIX_X | AMMIX_OF_VAPOUR)
                         : dataset->points[point].at[AT_X];
    return molar / as_molar(quantity, 1, x);
}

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
