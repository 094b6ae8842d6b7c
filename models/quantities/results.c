#include "quantities/results.h"

#include "core/freezing.h"
#include "equilibrium/phases/stability.h"
#include "quantities/derivatives.h"
#include "quantities/derived.h"
#include "quantities/reference_states.h"
#include "quantities/transport.h"
#include "quantities/vocabulary.h"
#include "quantities/volatility.h"

bool make_output_list(size_t count, const ammix_quantity *quantities, struct output_list *out) {
    *out = (struct output_list){.count = count, .quantities = quantities, .are_all_fields = true};
    if (count > 0 && !quantities) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const ammix_quantity base = base_of(quantities[i]);
        out->has_derivatives |= base >= AMMIX_CV;
        if (is_public_field(quantities[i]) && quantities[i] != AMMIX_V) {
            continue;
        }
        if ((unsigned)quantities[i] >= QUANTITY_COUNT && !is_quantity(quantities[i])) {
            return false;
        }
        out->has_answers |= base == AMMIX_ANSWERS;
        const bool joins_phases = base == AMMIX_H_LATENT || base == AMMIX_S_LATENT ||
                                  base == AMMIX_SURFACE_TENSION || is_of_equilibrium(base);
        out->sides |= joins_phases ? SIDE_MASK : (unsigned)quantities[i] & SIDE_MASK;
        out->are_all_fields = false;
        out->has_transport = out->has_transport || is_transport(base);
        out->has_reference_states = out->has_reference_states || is_of_reference_state(base);
    }
    return true;
}

/* The whole mixture or one of its phases, on the chosen datum. */
struct view {
    const ammix_model *model;
    const struct state *state;
    const struct phase *phase; /* NULL where two are present */
    ammix_phase kind;
    struct composition z;
    double rho, v, h, s;
};

static void shift_datum(struct view *view) {
    view->h += mole_average(view->z, view->model->datum.h);
    view->s += mole_average(view->z, view->model->datum.s);
}

static struct view view_of_phase(const ammix_model *model, const struct state *state, int index,
                                 ammix_phase kind) {
    const struct phase *phase = &state->phase[index];
    struct view view = {model,      state,          phase,    kind,    phase->z,
                        phase->rho, 1 / phase->rho, phase->h, phase->s};
    shift_datum(&view);
    return view;
}

static struct view view_of_whole(const ammix_model *model, const struct state *state) {
    if (state->kind != AMMIX_TWO_PHASE) {
        return view_of_phase(model, state, 0, state->kind);
    }
    if (state->Q == 0 || state->Q == 1) {
        const ammix_phase present = state->Q == 0 ? AMMIX_LIQUID : AMMIX_VAPOUR;
        return view_of_phase(model, state, (int)present, present);
    }
    const double v = state_value(state, AMMIX_V);
    struct view view = {model,
                        state,
                        NULL,
                        AMMIX_TWO_PHASE,
                        state->z,
                        1 / v,
                        v,
                        state_value(state, AMMIX_H),
                        state_value(state, AMMIX_S)};
    shift_datum(&view);
    return view;
}

/* At Q = 0 or 1 it is that of the one phase which is present. */
static double derivative_property(const struct view *view, ammix_quantity derivative) {
    if (view->phase) {
        return derivative_in_phase(view->model, view->phase, view->kind, derivative);
    }
    return view->state->is_quality_open ? NO_VALUE
                                        : derivative_in_split(view->model, view->state, derivative);
}

static double rare_property(const struct view *view, ammix_quantity base) {
    const ammix_model *model = view->model;
    const struct state *state = view->state;
    if (!ammix_model_has(model, base)) {
        return NO_VALUE;
    }
    if (base == AMMIX_A12) {
        return model->descriptor->eos->cross_attraction(model->parameters, state->T);
    }
    if (base == AMMIX_X_SECOND_LIQUID) {
        return second_liquid_x(model, state);
    }
    if (base == AMMIX_SURFACE_TENSION) {
        return surface_tension_in(model, state);
    }
    if (is_of_reference_state(base)) {
        return reference_property(model, state, base);
    }
    if (is_of_equilibrium(base)) {
        return equilibrium_property(model, state, base);
    }
    if (base >= AMMIX_VIRIAL_B && base <= AMMIX_SOUND_IDEAL) {
        return gas_property(model, state->T, state->p, view->z, base);
    }
    if (base == AMMIX_CP_EQUILIBRIUM) {
        return view->phase ? heat_capacity(view->phase->cp)
                           : derivative_property(view, ammix_derivative(AMMIX_H, AMMIX_T, AMMIX_P));
    }
    if (base >= QUANTITY_COUNT) {
        return derivative_property(view, base);
    }
    if (!view->phase || isnan(view->z.nh3)) {
        return NO_VALUE;
    }
    if (base <= AMMIX_H_PARTIAL_NH3) {
        return response_property(model, view->phase, base);
    }
    if (base <= AMMIX_S_EXCESS) {
        return excess_property(model, view->phase, view->kind, base);
    }
    return transport_property(model, state, view->phase, view->kind, base);
}

static inline double one_phase_property(const struct view *view, ammix_quantity base) {
    const struct phase *phase = view->phase;
    if (!phase) {
        return NO_VALUE;
    }
    const double ideal_p = phase->rho * view->model->datum.R * phase->T;
    switch (base) {
    case AMMIX_CV:
        return heat_capacity(phase->cv);
    case AMMIX_CP:
        return heat_capacity(phase->cp);
    case AMMIX_SOUND:
        return sqrt(isentropic_stiffness(phase) / molar_mass(phase->z));
    case AMMIX_Z:
        return phase->p / ideal_p;
    case AMMIX_PHI_H2O:
    case AMMIX_PHI_NH3:
        return phase->p > 0 ? ideal_p / phase->p * exp(phase->ln_Zphi[base == AMMIX_PHI_NH3])
                            : NO_VALUE;
    case AMMIX_F_H2O:
        return phase->z.h2o * ideal_p * exp(phase->ln_Zphi[WATER]);
    default:
        return phase->z.nh3 * ideal_p * exp(phase->ln_Zphi[AMMONIA]);
    }
}

static inline double molar_property(const struct view *view, ammix_quantity base) {
    const struct state *state = view->state;
    switch (base) {
    case AMMIX_T:
        return state->T;
    case AMMIX_P:
        return state->p;
    case AMMIX_RHO:
        return view->rho;
    case AMMIX_V:
        return view->v;
    case AMMIX_H:
        return view->h;
    case AMMIX_S:
        return view->s;
    case AMMIX_U:
        return view->h - state->p * view->v;
    case AMMIX_A:
        return view->h - state->p * view->v - state->T * view->s;
    case AMMIX_G:
        return view->h - state->T * view->s;
    case AMMIX_X:
        return view->z.nh3;
    case AMMIX_W:
        return view->z.nh3 * MOLAR_MASS_AMMONIA / molar_mass(view->z);
    case AMMIX_X_H2O:
        return view->z.h2o;
    case AMMIX_MOLAR_MASS:
        return molar_mass(view->z);
    case AMMIX_Q:
    case AMMIX_Q_MASS:
        return state->is_quality_open ? NO_VALUE : state_value(state, base);
    case AMMIX_PHASE:
        return state->kind;
    case AMMIX_ANSWERS:
        return state->answers;
    case AMMIX_T_FREEZE: {
        double T = NO_VALUE;
        (void)freezing_point(view->model, view->z, &T);
        return T;
    }
    default:
        return base <= AMMIX_F_NH3 ? one_phase_property(view, base) : rare_property(view, base);
    }
}

static double property(const struct view *view, ammix_quantity quantity) {
    const ammix_quantity base = base_of(quantity);
    const double molar = molar_property(view, base);
    if (!(quantity & AMMIX_PER_MASS)) {
        return molar;
    }
    double mass = molar_mass(view->z);
    if (base >= AMMIX_V_PARTIAL_H2O && base <= AMMIX_H_PARTIAL_NH3) {
        mass = base == AMMIX_V_PARTIAL_H2O || base == AMMIX_H_PARTIAL_H2O ? MOLAR_MASS_WATER
                                                                          : MOLAR_MASS_AMMONIA;
    }
    const int power = mole_power_of(base);
    const double factor = power == 0 ? 1 : power == 1 || power == -1 ? mass : square(mass);
    return power > 0 ? molar / factor : molar * factor;
}

static double coexisting_property(const struct view *whole, ammix_phase side,
                                  ammix_quantity quantity) {
    if (whole->state->kind != AMMIX_TWO_PHASE) {
        return NO_VALUE;
    }
    const struct view view = view_of_phase(whole->model, whole->state, (int)side, side);
    return property(&view, quantity);
}

static double modified_property(const struct view *whole, ammix_quantity quantity) {
    const ammix_quantity base = base_of(quantity);
    if (base == AMMIX_H_LATENT || base == AMMIX_S_LATENT) {
        const ammix_quantity of_each =
            (base == AMMIX_H_LATENT ? AMMIX_H : AMMIX_S) | (quantity & AMMIX_PER_MASS);
        return coexisting_property(whole, AMMIX_VAPOUR, of_each) -
               coexisting_property(whole, AMMIX_LIQUID, of_each);
    }
    if (quantity & SIDE_MASK) {
        return coexisting_property(whole, quantity & AMMIX_OF_LIQUID ? AMMIX_LIQUID : AMMIX_VAPOUR,
                                   quantity);
    }
    return property(whole, quantity);
}

void write_no_results(size_t count, double *results) {
    for (size_t i = 0; i < count; i++) {
        results[i] = NO_VALUE;
    }
}

/* A bubble and a dew function that were fitted apart do not meet at the pure ends. The liquid of a
 * dew point may then be richer than its vapour, or hold what a pure vapour lacks. */
static bool has_impossible_dew(const ammix_model *model, const struct state *state) {
    const double rounding = 1e-9;
    const double excess = state->phase[AMMIX_LIQUID].z.nh3 - state->z.nh3;
    return model->descriptor->has_unmatched_curves && state->kind == AMMIX_TWO_PHASE &&
           state->Q == 1 && (is_pure(state->z) ? fabs(excess) : excess) > rounding;
}

static struct result_uses uses_of(const struct state *state, ammix_quantity quantity,
                                  bool is_input) {
    const ammix_quantity base = base_of(quantity);
    const bool is_liquid = state->kind == AMMIX_LIQUID;
    struct result_uses uses = {base, {is_liquid, !is_liquid}, needs_of(base), is_input};
    if (state->kind == AMMIX_TWO_PHASE) {
        const bool joins_phases =
            base == AMMIX_H_LATENT || base == AMMIX_S_LATENT || is_of_equilibrium(base);
        const ammix_quantity sides = joins_phases                    ? SIDE_MASK
                                     : base == AMMIX_SURFACE_TENSION ? AMMIX_OF_LIQUID
                                                                     : quantity & SIDE_MASK;
        uses.side[AMMIX_LIQUID] = sides ? sides & AMMIX_OF_LIQUID : state->Q != 1;
        uses.side[AMMIX_VAPOUR] = sides ? sides & AMMIX_OF_VAPOUR : state->Q != 0;
    }
    return uses;
}

bool are_in_own_range(const ammix_model *model, const struct state *state, size_t count,
                      const ammix_quantity *quantities, bool are_inputs) {
    for (size_t i = 0; i < count; i++) {
        if (ammix_model_has(model, quantities[i]) &&
            !model->descriptor->is_result_in_range(model->parameters, state,
                                                   uses_of(state, quantities[i], are_inputs))) {
            return false;
        }
    }
    return true;
}

ammix_status write_results(const ammix_model *model, const struct state *state, ammix_status status,
                           const struct output_list *outputs, double *results) {
    if (status <= AMMIX_METASTABLE && outputs->has_transport) {
        status = worse_status(status,
                              transport_status(model, state, outputs->count, outputs->quantities));
    }
    if (status == AMMIX_OK && outputs->has_reference_states) {
        status = reference_status(model, state, outputs->count, outputs->quantities);
    }
    if (status == AMMIX_OK && outputs->sides & AMMIX_OF_LIQUID &&
        has_impossible_dew(model, state)) {
        status = AMMIX_EXTRAPOLATED;
    }
    if (status == AMMIX_OK && model->descriptor->is_result_in_range &&
        !are_in_own_range(model, state, outputs->count, outputs->quantities, false)) {
        status = AMMIX_EXTRAPOLATED;
    }
    if (status > AMMIX_METASTABLE) {
        write_no_results(outputs->count, results);
        return status;
    }
    const struct view whole = view_of_whole(model, state);
    for (size_t i = 0; i < outputs->count; i++) {
        const ammix_quantity quantity = outputs->quantities[i];
        const bool is_plain =
            quantity < QUANTITY_COUNT && quantity != AMMIX_H_LATENT && quantity != AMMIX_S_LATENT;
        const double value =
            is_plain ? molar_property(&whole, quantity) : modified_property(&whole, quantity);
        results[i] = isfinite(value) ? value : NO_VALUE;
    }
    return status;
}
