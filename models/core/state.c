#include "core/state.h"

void state_as_single(struct state *state, ammix_phase side) {
    state->T = state->phase[0].T;
    state->p = state->phase[0].p;
    state->z = state->phase[0].z;
    state->kind = side;
    state->Q = NO_VALUE;
    state->ln_alpha = NO_VALUE;
    state->answers = 1;
    state->is_quality_open = state->is_proven_stable = false;
}

void state_as_tie_line(struct state *state, double ln_alpha) {
    /* A liquid's own pressure is a small difference of large terms. */
    state->phase[AMMIX_LIQUID].p = state->phase[AMMIX_VAPOUR].p;
    state_as_single(state, AMMIX_TWO_PHASE);
    state->Q = 0;
    state->ln_alpha = ln_alpha;
}

double phase_value(const struct phase *phase, ammix_quantity quantity) {
    switch (quantity) {
    case AMMIX_T:
        return phase->T;
    case AMMIX_P:
        return phase->p;
    case AMMIX_V:
        return 1 / phase->rho;
    case AMMIX_H:
        return phase->h;
    case AMMIX_S:
        return phase->s;
    case AMMIX_U:
        return phase->h - phase->p / phase->rho;
    default:
        return NO_VALUE;
    }
}

double mass_quality(double Q, struct composition liquid, struct composition vapour) {
    if (Q == 0 || Q == 1) {
        return Q;
    }
    const double vapour_mass = Q * molar_mass(vapour);
    return vapour_mass / (vapour_mass + (1 - Q) * molar_mass(liquid));
}

double molar_quality(double Q_mass, struct composition liquid, struct composition vapour) {
    if (Q_mass == 0 || Q_mass == 1) {
        return Q_mass;
    }
    const double vapour_moles = Q_mass / molar_mass(vapour);
    return vapour_moles / (vapour_moles + (1 - Q_mass) / molar_mass(liquid));
}

double state_value(const struct state *state, ammix_quantity quantity) {
    const struct phase *liquid = &state->phase[AMMIX_LIQUID];
    const struct phase *vapour = &state->phase[AMMIX_VAPOUR];
    if (quantity == AMMIX_T || quantity == AMMIX_P) {
        return quantity == AMMIX_T ? state->T : state->p;
    }
    if (quantity == AMMIX_Q) {
        return state->Q;
    }
    if (state->kind != AMMIX_TWO_PHASE) {
        return phase_value(&state->phase[0], quantity);
    }
    if (quantity == AMMIX_Q_MASS) {
        return mass_quality(state->Q, liquid->z, vapour->z);
    }
    /* At either end the absent phase may be unknown to a correlation. */
    if (state->Q == 0 || state->Q == 1) {
        return phase_value(state->Q == 0 ? liquid : vapour, quantity);
    }
    return (1 - state->Q) * phase_value(liquid, quantity) +
           state->Q * phase_value(vapour, quantity);
}

double state_mismatch(const struct state *state, struct condition condition) {
    const double value = state_value(state, condition.quantity);
    switch (condition.quantity) {
    case AMMIX_T:
    case AMMIX_P:
    case AMMIX_V:
        return value == condition.value ? 0 : log(value / condition.value);
    case AMMIX_H:
    case AMMIX_U:
        return (value - condition.value) / 3e4; /* about a latent heat, in J/mol */
    case AMMIX_S:
        return (value - condition.value) / 100;
    default:
        return value - condition.value;
    }
}
