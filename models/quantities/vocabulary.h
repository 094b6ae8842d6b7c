/* What the library knows of each quantity. */
#ifndef AMMIX_VOCABULARY_H
#define AMMIX_VOCABULARY_H

#include "core/model.h"

enum {
    QUANTITY_COUNT = AMMIX_CP_EQUILIBRIUM + 1,
    DERIVATIVE_MARK = 0x1000,
    BASE_MASK = 0xffff,
    SIDE_MASK = AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR
};

enum scope {
    OF_MIXTURE,  /* of the whole, or of either coexisting phase */
    OF_STATE,    /* of the whole only */
    OF_ONE_PHASE /* of a homogeneous state, or of either coexisting phase */
};

struct quantity_entry {
    const char *name, *unit, *mass_unit;
    int mole_power; /* the power of "per mole" in its unit */
    enum scope scope;
    unsigned needs;
    const char *meaning;
};

extern const struct quantity_entry quantity_entries[QUANTITY_COUNT];

static inline ammix_quantity base_of(ammix_quantity quantity) {
    return quantity & BASE_MASK;
}

static inline bool is_transport(ammix_quantity base) {
    return base >= AMMIX_VISCOSITY && base <= AMMIX_PRANDTL;
}

static inline bool is_of_equilibrium(ammix_quantity base) {
    return base >= AMMIX_P_H2O && base <= AMMIX_GLIDE;
}

static inline bool is_of_reference_state(ammix_quantity base) {
    return base >= AMMIX_PHI_SAT_H2O && base <= AMMIX_HENRY_NH3;
}

bool is_quantity(ammix_quantity quantity);

/* These two also serve a derivative. */
int mole_power_of(ammix_quantity base);
unsigned needs_of(ammix_quantity base);

#endif
