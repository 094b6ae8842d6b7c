/* Units as people write them: kJ/(kg K), kJ/kg/K, J/gK, kg m-3, mol_L, °C, wt%. */
#ifndef AMMIX_UNITS_H
#define AMMIX_UNITS_H

#include <stdbool.h>

enum base_dimension { DIM_MASS, DIM_LENGTH, DIM_TIME, DIM_TEMPERATURE, DIM_AMOUNT, DIMENSIONS };

/* What a dimensionless unit says of itself. */
enum fraction_basis { BASIS_NONE, BASIS_MOLE, BASIS_MASS };

/* What a unit of pressure says of its zero: psi nothing, psia that it is absolute. */
enum pressure_zero { ZERO_UNSTATED, ZERO_ABSOLUTE, ZERO_GAUGE };

/* SI value = (value + offset) * factor */
struct unit {
    double factor, offset;
    int power[DIMENSIONS];
    enum fraction_basis basis;
    enum pressure_zero zero; /* a gauge's offset is for the caller to set */
};

/* The empty string and "-" are dimensionless. Letter case matters only where it must. */
bool parse_unit(const char *text, struct unit *unit);

bool has_same_dimension(const struct unit *a, const struct unit *b);
bool is_dimensionless(const struct unit *unit);

static inline double to_si(const struct unit *unit, double value) {
    /* Dividing makes 40 % exactly 0.4. */
    return unit->factor == 0.01 ? (value + unit->offset) / 100
                                : (value + unit->offset) * unit->factor;
}

static inline double from_si(const struct unit *unit, double value) {
    return value / unit->factor - unit->offset;
}

#endif
