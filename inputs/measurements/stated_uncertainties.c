#include "inputs/measurements/stated_uncertainties.h"

#include "inputs/measurements/questions.h"

/* The slope of the mass fraction in the mole fraction, for w; else 1. */
static double slope_in_x(ammix_quantity quantity, double x) {
    return base_quantity(quantity) == AMMIX_W
               ? ammix_molar_mass(0) * ammix_molar_mass(1) / pow(ammix_molar_mass(x), 2)
               : 1;
}

/* The mole fraction of the phase that a column belongs to. */
static double x_of_row(const struct reading *reading, column_ref column, size_t row) {
    const bool has_x = reading->x && !isnan(reading->x->values[row]);
    const column_ref fraction =
        column->quantity & AMMIX_OF_VAPOUR || !has_x ? reading->y : reading->x;
    return fraction ? mole_fraction_of(fraction->quantity, fraction->values[row]) : (double)NAN;
}

/* On the basis of the column. */
static double stated_at(const struct reading *reading, column_ref column, size_t row,
                        const struct amount *amount) {
    const double size = to_si(&amount->unit, amount->number);
    if (amount->is_percent) {
        return size * fabs(column->values[row]);
    }
    if (family_of(base_quantity(column->quantity)) == AMMIX_X) {
        const double x = mole_fraction_of(column->quantity, column->values[row]);
        return size * slope_in_x(column->quantity, x) / slope_in_x(amount->quantity, x);
    }
    return size * basis_factor(amount->quantity, column->quantity, x_of_row(reading, column, row));
}

void give_stated_uncertainties(struct reading *reading, struct amounts stated) {
    const struct measured_rows *rows = &reading->rows;
    for (size_t i = 0; i < rows->column_count; i++) {
        struct measured_column *column = &rows->columns[i];
        struct amount *amount = column->has_any ? amount_for(stated, column->quantity) : NULL;
        if (!amount) {
            continue;
        }
        const bool has_own = column->uncertainties;
        size_t filled = 0;
        column->uncertainties = has_own ? column->uncertainties : KEEP(double, rows->count);
        for (size_t row = 0; row < rows->count; row++) {
            if (!has_own || isnan(column->uncertainties[row])) {
                column->uncertainties[row] = stated_at(reading, column, row, amount);
                filled += isnan(column->values[row]) ? 0 : 1;
            }
        }
        if (filled > 0) {
            amount->is_used = true;
            column->description =
                formatted("%s with %s%s", column->description, amount->typed,
                          has_own ? formatted(" in %zu empty cells", filled) : "");
        }
    }
}

void mention_unused_uncertainties(struct amounts stated) {
    for (size_t i = 0; i < stated.count; i++) {
        if (!stated.item[i].is_used) {
            notify("%s has no effect: no file has such values without uncertainties of their own",
                   stated.item[i].typed);
        }
    }
}
