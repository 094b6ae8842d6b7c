#include "inputs/value_tables/table_cells.h"

#include "inputs/quantities/display.h"

#define SIDES (AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR)

/* Values such as 0.1, 0.15 or 5, 12 were chosen, not rounded, and count as having these digits. */
enum { DIGITS_OF_ROUND_NUMBERS = 3 };

/* Relative: the rounding in a change of unit. */
#define ROUNDING 1e-12

typedef const struct measured_column *column_ref;

static column_ref filled_column(const struct file_content *table, size_t row,
                                ammix_quantity quantity) {
    const column_ref column = measured_column_of(table->rows, quantity);
    return column && !isnan(column->values[row]) ? column : NULL;
}

ammix_quantity side_of_row(const struct file_content *table, size_t row) {
    const column_ref quality = filled_column(table, row, AMMIX_Q);
    return !quality                    ? table->saturated_side
           : quality->values[row] == 0 ? AMMIX_OF_LIQUID
           : quality->values[row] == 1 ? AMMIX_OF_VAPOUR
                                       : 0;
}

static bool is_shared_by_phases(ammix_quantity base) {
    return base == AMMIX_T || base == AMMIX_P || base == AMMIX_H_LATENT || base == AMMIX_S_LATENT ||
           base == AMMIX_SURFACE_TENSION;
}

static column_ref column_for(const struct file_content *table, struct row_view view,
                             ammix_quantity quantity) {
    const ammix_quantity base = base_quantity(quantity);
    const ammix_quantity side = is_shared_by_phases(base) ? 0
                                : quantity & SIDES        ? quantity & SIDES
                                                          : view.side;
    const column_ref own = filled_column(table, view.row, base | side);
    if (own) {
        return own;
    }
    if (side) {
        return side == side_of_row(table, view.row) ? filled_column(table, view.row, base) : NULL;
    }
    /* A table of liquids may call their composition x_liq. */
    return family_of(base) == AMMIX_X && !measured_column_of(table->rows, AMMIX_Q)
               ? filled_column(table, view.row, base | AMMIX_OF_LIQUID)
               : NULL;
}

/* Half a unit of the last digit, in SI. A column has either fixed decimals or fixed digits, and a
 * spreadsheet drops the zeros that would show which. */
static double half_step(const struct file_content *table, column_ref column, double value) {
    const struct heading *heading = &table->rows->file.headings[column->column];
    const double written = fabs(from_si(&heading->unit, heading->is_of_water ? 1 - value : value));
    const bool is_round =
        column->most_digits <= 2 && (!column->has_uneven || column->finest_step >= 1);
    const int digits = is_round ? DIGITS_OF_ROUND_NUMBERS : column->most_digits;
    const double by_digits = pow(10, floor(log10(written) + ROUNDING) - digits + 1);
    return heading->unit.factor * (is_round ? by_digits : fmax(by_digits, column->finest_step)) /
               2 +
           ROUNDING * fabs(value);
}

/* `mass` is the molar mass of what the quantity is per mole of. */
static double converted(ammix_quantity from, ammix_quantity to, double value, double mass) {
    const ammix_quantity base = base_quantity(from);
    if (family_of(base) == AMMIX_X) {
        const double x = mole_fraction_of(from, fmin(fmax(value, 0), 1));
        return base == base_quantity(to)          ? value
               : base_quantity(to) == AMMIX_X_H2O ? 1 - x
                                                  : fraction_as(to, x);
    }
    if (family_of(base) == AMMIX_Q) {
        return base == base_quantity(to) ? value : (double)NAN;
    }
    const double power = base == AMMIX_RHO || base == AMMIX_RHO_IDEAL ? -1
                         : base == AMMIX_VIRIAL_C                     ? 2
                                                                      : 1;
    const double same_kind = (from ^ to) & AMMIX_PER_MASS
                                 ? value * pow(mass, from & AMMIX_PER_MASS ? power : -power)
                                 : value;
    return base == base_quantity(to) ? same_kind : 1 / same_kind;
}

static double molar_mass_for(const struct file_content *table, struct row_view view,
                             ammix_quantity quantity) {
    const ammix_quantity base = base_quantity(quantity);
    if (base >= AMMIX_V_PARTIAL_H2O && base <= AMMIX_H_PARTIAL_NH3) {
        return ammix_molar_mass(base == AMMIX_V_PARTIAL_NH3 || base == AMMIX_H_PARTIAL_NH3);
    }
    const column_ref x = column_for(table, view, AMMIX_X | (quantity & SIDES));
    const double mass =
        x ? ammix_molar_mass(mole_fraction_of(x->quantity, x->values[view.row])) : (double)NAN;
    /* The two phases of a mixture differ in molar mass. */
    const bool is_latent = base == AMMIX_H_LATENT || base == AMMIX_S_LATENT;
    return is_latent && mass != ammix_molar_mass(0) && mass != ammix_molar_mass(1) ? (double)NAN
                                                                                   : mass;
}

struct table_value value_in_table(const struct file_content *table, struct row_view view,
                                  ammix_quantity quantity) {
    const ammix_quantity base = base_quantity(quantity);
    if (family_of(base) == AMMIX_Q && view.side) {
        const double Q = view.side == AMMIX_OF_VAPOUR;
        return (struct table_value){Q, Q, Q};
    }
    if (base == AMMIX_PHASE) {
        const double phase =
            view.side || filled_column(table, view.row, AMMIX_Q) ? AMMIX_TWO_PHASE : (double)NAN;
        return (struct table_value){phase, phase, phase};
    }
    column_ref column = column_for(table, view, quantity);
    if (!column && (base == AMMIX_RHO || base == AMMIX_V)) {
        column =
            column_for(table, view, (quantity ^ base) | (base == AMMIX_V ? AMMIX_RHO : AMMIX_V));
    }
    if (!column) {
        return (struct table_value){(double)NAN, (double)NAN, (double)NAN};
    }
    const double value = column->values[view.row];
    const double step = half_step(table, column, value);
    const double mass =
        (column->quantity ^ quantity) & AMMIX_PER_MASS ? molar_mass_for(table, view, quantity) : 1;
    const double ends[2] = {converted(column->quantity, quantity, value - step, mass),
                            converted(column->quantity, quantity, value + step, mass)};
    return (struct table_value){converted(column->quantity, quantity, value, mass),
                                fmin(ends[0], ends[1]), fmax(ends[0], ends[1])};
}
