#include "quantities/transport.h"

#include "quantities/derived.h"
#include "quantities/vocabulary.h"
#include "transport/mixture.h"

static bool has_own_transport(const ammix_model *model) {
    return model->descriptor->correlation && model->descriptor->correlation->transport;
}

static double own_transport(const ammix_model *model, ammix_quantity base, ammix_phase side,
                            const struct phase *phase) {
    return side <= AMMIX_VAPOUR && !isnan(phase->z.nh3)
               ? model->descriptor->correlation->transport(model->parameters, base, side, phase)
               : NO_VALUE;
}

double transport_property(const ammix_model *model, const struct state *state,
                          const struct phase *phase, ammix_phase kind, ammix_quantity base) {
    const struct transport found =
        has_own_transport(model)
            ? (struct transport){own_transport(model, AMMIX_VISCOSITY, kind, phase),
                                 own_transport(model, AMMIX_CONDUCTIVITY, kind, phase)}
            : transport_of_phase(model, phase, kind, state->kind == AMMIX_TWO_PHASE);
    const double kinematic = found.viscosity / (phase->rho * molar_mass(phase->z));
    const double diffusivity = found.conductivity / (phase->rho * heat_capacity(phase->cp));
    switch (base) {
    case AMMIX_VISCOSITY:
        return found.viscosity;
    case AMMIX_CONDUCTIVITY:
        return found.conductivity;
    case AMMIX_KINEMATIC_VISCOSITY:
        return kinematic;
    case AMMIX_THERMAL_DIFFUSIVITY:
        return diffusivity;
    default:
        return kinematic / diffusivity;
    }
}

double surface_tension_in(const ammix_model *model, const struct state *state) {
    if (!has_own_transport(model)) {
        return surface_tension_of(model, state->T, state->phase[0].z);
    }
    const bool is_split = state->kind == AMMIX_TWO_PHASE;
    const bool is_of_vapour = model->descriptor->lacks[AMMIX_LIQUID] & GIVES_SURFACE_TENSION;
    return own_transport(model, AMMIX_SURFACE_TENSION,
                         is_split ? (ammix_phase)is_of_vapour : state->kind,
                         &state->phase[is_split && is_of_vapour]);
}

ammix_status transport_status(const ammix_model *model, const struct state *state, size_t count,
                              const ammix_quantity *wanted) {
    if (!ammix_model_has(model, AMMIX_VISCOSITY) || has_own_transport(model)) {
        return AMMIX_OK;
    }
    const bool is_split = state->kind == AMMIX_TWO_PHASE;
    for (size_t i = 0; i < count; i++) {
        const ammix_quantity quantity = wanted[i];
        const ammix_quantity base = base_of(quantity);
        const bool is_surface = base == AMMIX_SURFACE_TENSION;
        const bool is_of_vapour =
            is_split && !is_surface &&
            (quantity & SIDE_MASK ? quantity & AMMIX_OF_VAPOUR : state->Q == 1);
        const bool has_value = quantity & SIDE_MASK
                                   ? is_split
                                   : !is_split || is_surface || state->Q == 0 || state->Q == 1;
        if (is_transport(base) && has_value &&
            !is_transport_in_range(model, &state->phase[is_of_vapour],
                                   is_split ? (ammix_phase)is_of_vapour : state->kind, base)) {
            return AMMIX_EXTRAPOLATED;
        }
    }
    return AMMIX_OK;
}
