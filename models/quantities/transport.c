#include "quantities/transport.h"

#include "quantities/derived.h"
#include "quantities/vocabulary.h"
#include "transport/mixture.h"

/* Whether the caller's function replaces the built-in one, for any of `which`. Beyond the critical
 * point a correlation has neither, and an equation has the built-in one. */
static bool is_own(const ammix_model *model, unsigned which, ammix_phase side) {
    const struct model_descriptor *descriptor = model->descriptor;
    return side <= AMMIX_VAPOUR ? descriptor->own_transport[side] & which
                                : descriptor->transport && !is_equation(model);
}

static double own_transport(const ammix_model *model, ammix_quantity base, ammix_phase side,
                            const struct phase *phase) {
    return side <= AMMIX_VAPOUR && !isnan(phase->z.nh3)
               ? model->descriptor->transport(model->parameters, base, side, phase)
               : NO_VALUE;
}

double transport_property(const ammix_model *model, const struct state *state,
                          const struct phase *phase, ammix_phase kind, ammix_quantity base) {
    const bool has_viscosity = is_own(model, GIVES_VISCOSITY, kind);
    const bool has_conductivity = is_own(model, GIVES_CONDUCTIVITY, kind);
    struct transport found = {0};
    if (!has_viscosity || !has_conductivity) {
        found = transport_of_phase(model, phase, kind, state->kind == AMMIX_TWO_PHASE);
    }
    if (has_viscosity) {
        found.viscosity = own_transport(model, AMMIX_VISCOSITY, kind, phase);
    }
    if (has_conductivity) {
        found.conductivity = own_transport(model, AMMIX_CONDUCTIVITY, kind, phase);
    }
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

static bool has_own_surface_tension(const ammix_model *model) {
    return is_own(model, GIVES_SURFACE_TENSION, AMMIX_LIQUID) ||
           is_own(model, GIVES_SURFACE_TENSION, AMMIX_VAPOUR);
}

double surface_tension_in(const ammix_model *model, const struct state *state) {
    if (!has_own_surface_tension(model)) {
        return surface_tension_of(model, state->T, state->phase[0].z);
    }
    const bool is_split = state->kind == AMMIX_TWO_PHASE;
    const bool is_of_vapour = model->descriptor->lacks[AMMIX_LIQUID] & GIVES_SURFACE_TENSION ||
                              !is_own(model, GIVES_SURFACE_TENSION, AMMIX_LIQUID);
    return own_transport(model, AMMIX_SURFACE_TENSION,
                         is_split ? (ammix_phase)is_of_vapour : state->kind,
                         &state->phase[is_split && is_of_vapour]);
}

static bool uses_built_in(const ammix_model *model, ammix_quantity base, ammix_phase side) {
    return base == AMMIX_SURFACE_TENSION
               ? !has_own_surface_tension(model)
               : (needs_of(base) & GIVES_VISCOSITY && !is_own(model, GIVES_VISCOSITY, side)) ||
                     (needs_of(base) & GIVES_CONDUCTIVITY &&
                      !is_own(model, GIVES_CONDUCTIVITY, side));
}

ammix_status transport_status(const ammix_model *model, const struct state *state, size_t count,
                              const ammix_quantity *wanted) {
    if (!ammix_model_has(model, AMMIX_VISCOSITY)) {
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
        const ammix_phase side = is_split ? (ammix_phase)is_of_vapour : state->kind;
        if (is_transport(base) && has_value && uses_built_in(model, base, side) &&
            !is_transport_in_range(model, &state->phase[is_of_vapour], side, base)) {
            return AMMIX_EXTRAPOLATED;
        }
    }
    return AMMIX_OK;
}
