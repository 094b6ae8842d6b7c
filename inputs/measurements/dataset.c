#include "inputs/measurements/dataset.h"

#include "inputs/quantities/display.h"
#include "tables/text/text.h"

struct answers allocate_answers(const struct dataset *dataset) {
    return (struct answers){.values = KEEP(double, dataset->count * dataset->property_count),
                            .statuses = KEEP(ammix_status, dataset->count),
                            .is_extrapolated =
                                KEEP(bool, dataset->count * dataset->property_count)};
}

bool is_relative(ammix_quantity quantity) {
    static const ammix_quantity by_difference[] = {AMMIX_T,
                                                   AMMIX_H,
                                                   AMMIX_S,
                                                   AMMIX_U,
                                                   AMMIX_A,
                                                   AMMIX_G,
                                                   AMMIX_X,
                                                   AMMIX_W,
                                                   AMMIX_X_H2O,
                                                   AMMIX_Q,
                                                   AMMIX_Q_MASS,
                                                   AMMIX_H_LATENT,
                                                   AMMIX_S_LATENT,
                                                   AMMIX_T_FREEZE,
                                                   AMMIX_GLIDE,
                                                   AMMIX_H_PARTIAL_H2O,
                                                   AMMIX_H_PARTIAL_NH3,
                                                   AMMIX_H_EXCESS,
                                                   AMMIX_G_EXCESS,
                                                   AMMIX_V_EXCESS,
                                                   AMMIX_S_EXCESS,
                                                   AMMIX_H_IDEAL,
                                                   AMMIX_S_IDEAL,
                                                   AMMIX_U_IDEAL,
                                                   AMMIX_A_IDEAL,
                                                   AMMIX_G_IDEAL};
    for (size_t i = 0; i < COUNT_OF(by_difference); i++) {
        if (base_quantity(quantity) == by_difference[i]) {
            return false;
        }
    }
    return true;
}

bool is_same_property(ammix_quantity a, ammix_quantity b) {
    return a == b || (is_relative(a) && (a ^ b) == AMMIX_PER_MASS);
}

size_t property_column(const struct dataset *dataset, ammix_quantity property) {
    size_t column = 0;
    while (column < dataset->property_count &&
           !is_same_property(dataset->properties[column], property)) {
        column++;
    }
    return column;
}

double quality_of(const struct test_point *point) {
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

const char *source_and_file(const struct dataset *dataset) {
    return !dataset->file || has_ending(dataset->file, dataset->source)
               ? dataset->source
               : formatted("%s in %s", dataset->source, dataset->file);
}
