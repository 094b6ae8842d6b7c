/* A pure liquid's fugacity is p_sat phi_sat times the Poynting factor. Here that factor is the
 * exact ratio of two fugacities, so the liquid need not be incompressible. */
#include "quantities/reference_states.h"

#include "equilibrium/flash/classify.h"
#include "quantities/vocabulary.h"

/* The pure fluid whose saturation it needs. */
static enum component fluid_of(ammix_quantity base) {
    return base == AMMIX_PHI_SAT_NH3 || base == AMMIX_POYNTING_NH3 ? AMMONIA : WATER;
}

static bool saturate(const ammix_model *model, double T, enum component which, struct state *out) {
    const struct request request = {
        .z = pure_component(which), .first = {AMMIX_T, T}, .second = {AMMIX_Q, 0}};
    return flash(model, &request, out) == AMMIX_OK && out->kind == AMMIX_TWO_PHASE;
}

/* It has a limit where the component is absent. */
static double fugacity_over_fraction(const ammix_model *model, const struct phase *phase,
                                     enum component which) {
    return phase->rho * model->datum.R * phase->T * exp(phase->ln_Zphi[which]);
}

double reference_property(const ammix_model *model, const struct state *state,
                          ammix_quantity base) {
    const enum component which = fluid_of(base);
    struct state saturated;
    if (!saturate(model, state->T, which, &saturated)) {
        return NO_VALUE;
    }
    if (base == AMMIX_HENRY_NH3) {
        return fugacity_over_fraction(model, &saturated.phase[AMMIX_LIQUID], AMMONIA);
    }
    const double f_sat = fugacity_over_fraction(model, &saturated.phase[AMMIX_VAPOUR], which);
    if (base == AMMIX_PHI_SAT_H2O || base == AMMIX_PHI_SAT_NH3) {
        return f_sat / saturated.p;
    }
    if (state->p == saturated.p) {
        return 1; /* also at the critical point, where no root is the liquid's */
    }
    struct phase liquid;
    return pure_fluid(model, state->T, state->p, AMMIX_LIQUID, which, &liquid)
               ? fugacity_over_fraction(model, &liquid, which) / f_sat
               : NO_VALUE;
}

ammix_status reference_status(const ammix_model *model, const struct state *state, size_t count,
                              const ammix_quantity *quantities) {
    bool is_judged[2] = {false, false};
    for (size_t i = 0; i < count; i++) {
        const ammix_quantity base = base_of(quantities[i]);
        const enum component which = fluid_of(base);
        if (!is_of_reference_state(base) || is_judged[which] || !ammix_model_has(model, base)) {
            continue;
        }
        is_judged[which] = true;
        struct state saturated;
        if (saturate(model, state->T, which, &saturated) &&
            range_status(model, &saturated) != AMMIX_OK) {
            return AMMIX_EXTRAPOLATED;
        }
    }
    return AMMIX_OK;
}
