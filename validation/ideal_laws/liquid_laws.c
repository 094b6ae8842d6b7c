/* Errors come from fugacity coefficients and K-values, which keep their limits where a component is
 * absent. */
#include "validation/ideal_laws/liquid_laws.h"

#include "tables/process/memory.h"

static struct liquid_state state_of(const ammix_model *model, struct inputs inputs) {
    static const ammix_quantity wanted[] = {AMMIX_T, AMMIX_P, AMMIX_X, AMMIX_PHASE,
                                            AMMIX_X | AMMIX_OF_LIQUID};
    double found[COUNT_OF(wanted)];
    const ammix_status status = ask_for(model, inputs, COUNT_OF(wanted), wanted, found);
    return (struct liquid_state){
        found[0], found[1], found[2], found[3], found[3] == AMMIX_LIQUID ? found[2] : found[4],
        status};
}

static ammix_quantity of_liquid(const struct liquid_state *state, ammix_quantity quantity) {
    return state->phase == AMMIX_TWO_PHASE ? quantity | AMMIX_OF_LIQUID : quantity;
}

static enum cause cause_without_liquid(const struct liquid_state *state) {
    return ammix_has_values(state->status) ? CAUSE_NO_LIQUID : CAUSE_UNKNOWN;
}

static struct raoult_factors raoult_factors(const ammix_model *model, struct inputs inputs,
                                            struct liquid_state *state, int component) {
    if (isnan(state->x_liq)) {
        const double none = (double)NAN;
        return (struct raoult_factors){none, none, none, none,
                                       none, none, none, cause_without_liquid(state)};
    }
    const ammix_quantity wanted[] = {of_liquid(state, AMMIX_GAMMA_H2O + component),
                                     AMMIX_PHI_SAT_H2O + component,
                                     AMMIX_POYNTING_H2O + component,
                                     (AMMIX_PHI_H2O + component) | AMMIX_OF_VAPOUR,
                                     of_liquid(state, AMMIX_PHI_H2O + component),
                                     AMMIX_K_H2O + component};
    double found[COUNT_OF(wanted)];
    const ammix_status status = ask_for(model, inputs, COUNT_OF(wanted), wanted, found);
    const double p_sat = ask(model, with_x(AMMIX_T, state->T, AMMIX_Q, 0, component), AMMIX_P);
    const struct factor factors[] = {
        {found[0], CAUSE_MIXING}, {found[1], CAUSE_PHI_SAT}, {found[2], CAUSE_POYNTING}};
    state->status = status > state->status ? status : state->status;
    return (struct raoult_factors){.p_sat = p_sat,
                                   .gamma = found[0],
                                   .phi_sat = found[1],
                                   .poynting = found[2],
                                   .phi_vap = found[3],
                                   .error = 100 * (p_sat / (found[4] * state->p) - 1),
                                   .error_p = 100 * (p_sat / (found[5] * state->p) - 1),
                                   .cause = isnan(p_sat)
                                                ? CAUSE_NO_VAPOUR_PRESSURE
                                                : ruling_cause(factors, COUNT_OF(factors))};
}

struct raoult_result raoult_law(const ammix_model *model, struct inputs inputs) {
    struct raoult_result result = {state_of(model, inputs)};
    for (int i = 0; i < 2; i++) {
        result.of[i] = raoult_factors(model, inputs, &result.state, i);
    }
    return result;
}

struct henry_result henry_law(const ammix_model *model, struct inputs inputs) {
    struct liquid_state state = state_of(model, inputs);
    if (isnan(state.x_liq)) {
        const double none = (double)NAN;
        return (struct henry_result){state, none, none, none, none, cause_without_liquid(&state)};
    }
    const ammix_quantity wanted[] = {AMMIX_HENRY_NH3, of_liquid(&state, AMMIX_PHI_NH3)};
    double found[COUNT_OF(wanted)];
    state.status = ask_for(model, inputs, COUNT_OF(wanted), wanted, found);
    const double of_trace =
        ask(model, as_root(with_x(AMMIX_T, state.T, AMMIX_P, state.p, 0), AMMIX_LIQUID_ROOT),
            AMMIX_PHI_NH3);
    const struct factor factors[] = {{found[1] / of_trace, CAUSE_MIXING},
                                     {of_trace * state.p / found[0], CAUSE_POYNTING}};
    return (struct henry_result){.state = state,
                                 .constant = found[0],
                                 .gamma = factors[0].value,
                                 .poynting = factors[1].value,
                                 .error = 100 * (found[0] / (found[1] * state.p) - 1),
                                 .cause = isnan(found[0])
                                              ? CAUSE_NO_VAPOUR_PRESSURE
                                              : ruling_cause(factors, COUNT_OF(factors))};
}
