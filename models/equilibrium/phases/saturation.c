#include "equilibrium/phases/saturation.h"

#include "core/freezing.h"
#include "equilibrium/phases/density.h"
#include "equilibrium/phases/fitted_curves.h"
#include "equilibrium/phases/phase_names.h"

#include "equilibrium/phases/tie_lines.h"

/* Relative, in T: a bubble and a dew function that share their pure curves agree to rounding. */
#define SAME_PURE_T 1e-14

bool homogeneous_phase(const ammix_model *model, double T, double p, struct composition z,
                       ammix_phase side, struct phase *out) {
    if (is_equation(model)) {
        return outer_root(model, T, p, z, side, out);
    }
    const struct correlation *correlation = model->descriptor->correlation;
    *out = unknown_phase(T, p, z);
    return !correlation->phase || correlation->phase(model->parameters, side, out);
}

/* Leaves a phase unknown where its composition is. */
static bool fill_phase(const ammix_model *model, double T, double p, struct composition z,
                       ammix_phase side, struct state *tie) {
    tie->phase[side] = unknown_phase(T, p, z);
    return isnan(z.nh3) || homogeneous_phase(model, T, p, z, side, &tie->phase[side]);
}

void take_own_phases(const ammix_model *model, struct state *state) {
    name_phase(model->base, state);
    for (ammix_phase side = AMMIX_LIQUID; side <= AMMIX_VAPOUR; side++) {
        if (state->kind == AMMIX_TWO_PHASE || state->kind == side) {
            struct phase *phase = &state->phase[state->kind == AMMIX_TWO_PHASE ? side : 0];
            (void)homogeneous_phase(model, state->T, state->p, phase->z, side, phase);
        }
    }
    if (state->kind == AMMIX_SUPERCRITICAL) {
        state->phase[0] = unknown_phase(state->T, state->p, state->z);
    }
}

struct state_list {
    struct state *states;
    int count, most;
};

/* The relative volatilities at a bubble point; one, which is NaN, if the vapour is unknown. */
static int volatilities(const ammix_model *model, double T, double p, struct composition liquid,
                        double ln_alpha[MAX_ROOTS]) {
    const struct correlation *correlation = model->descriptor->correlation;
    /* A pure fluid's vapour is the same whatever the volatility of the absent component. */
    if (is_pure(liquid) || correlation->ln_alpha) {
        ln_alpha[0] = is_pure(liquid) ? 1 : correlation->ln_alpha(model->parameters, T, p, liquid);
        return 1;
    }
    struct composition vapours[MAX_ROOTS];
    const int count = compositions_on_curve(model, &correlation->dew, T, p, vapours);
    for (int i = 0; i < count; i++) {
        ln_alpha[i] =
            clamp(logit(vapours[i]) - logit(liquid), -GREATEST_LN_ALPHA, GREATEST_LN_ALPHA);
    }
    return count > 0 ? count : 1;
}

static void add_bubble_points(const ammix_model *model, bool omits_vapour, double T, double p,
                              struct composition liquid, struct state_list *list) {
    double ln_alpha[MAX_ROOTS] = {NO_VALUE};
    const int count = omits_vapour ? 1 : volatilities(model, T, p, liquid, ln_alpha);
    for (int i = 0; i < count && list->count < list->most; i++) {
        struct state *tie = &list->states[list->count];
        if (fill_phase(model, T, p, liquid, AMMIX_LIQUID, tie) &&
            fill_phase(model, T, p, shifted(liquid, ln_alpha[i]), AMMIX_VAPOUR, tie)) {
            state_as_tie_line(tie, ln_alpha[i]);
            list->count++;
        }
    }
}

static void add_dew_points(const ammix_model *model, bool omits_liquid, double T, double p,
                           struct composition vapour, struct state_list *list) {
    const struct saturation_curve *bubble = &model->descriptor->correlation->bubble;
    struct composition liquids[MAX_ROOTS] = {composition_from_x(NO_VALUE)};
    int count = 0;
    if (is_pure(vapour) &&
        (!has_curve(bubble) || fabs(beyond_curve(model, bubble, T, p, vapour)) < SAME_PURE_T)) {
        liquids[0] = vapour;
    } else if (!omits_liquid || T < TRIPLE_T_WATER) { /* the status says whether it is frozen */
        count = compositions_on_curve(model, bubble, T, p, liquids);
    }
    for (int i = 0; (i == 0 || i < count) && list->count < list->most; i++) {
        struct state *tie = &list->states[list->count];
        if (fill_phase(model, T, p, liquids[i], AMMIX_LIQUID, tie) &&
            fill_phase(model, T, p, vapour, AMMIX_VAPOUR, tie)) {
            state_as_tie_line(tie, logit(vapour) - logit(liquids[i]));
            tie->z = vapour;
            tie->Q = 1;
            list->count++;
        }
    }
}

static void add_states(const ammix_model *model, struct boundary boundary, double T, double p,
                       struct composition z, struct state_list *list) {
    if (list->count < list->most) {
        (boundary.side == AMMIX_LIQUID ? add_bubble_points : add_dew_points)(
            model, boundary.omits_other_phase, T, p, z, list);
    }
}

static const struct saturation_curve *curve_of(const ammix_model *model, ammix_phase side) {
    const struct correlation *correlation = model->descriptor->correlation;
    return side == AMMIX_LIQUID ? &correlation->bubble : &correlation->dew;
}

static int list_saturated(const ammix_model *model, struct boundary boundary, struct condition held,
                          struct composition z, struct state_list list) {
    double found[MAX_ROOTS];
    const int count = points_on_curve(model, curve_of(model, boundary.side), held, z, found);
    for (int i = 0; i < count; i++) {
        const bool holds_T = held.quantity == AMMIX_T;
        add_states(model, boundary, holds_T ? held.value : found[i],
                   holds_T ? found[i] : held.value, z, &list);
    }
    return list.count;
}

int saturated_states(const ammix_model *model, struct boundary boundary, struct condition held,
                     struct composition z, struct state *states) {
    return list_saturated(model, boundary, held, z, (struct state_list){states, 0, MAX_ROOTS});
}

int saturated_states_at(const ammix_model *model, struct boundary boundary, double T, double p,
                        struct state *states) {
    const struct correlation *correlation = model->descriptor->correlation;
    const struct saturation_curve *curve = curve_of(model, boundary.side);
    if (p < correlation->lowest_p || p > correlation->highest_p) {
        return 0;
    }
    struct composition found[MAX_ROOTS];
    int count = compositions_on_curve(model, curve, T, p, found);
    for (enum component i = WATER; i <= AMMONIA && count == 0 && is_untidy(model); i++) {
        found[0] = pure_component(i);
        count = fabs(beyond_curve(model, curve, T, p, found[0])) < PRINTED_PRECISION;
    }
    struct state_list list = {states, 0, MAX_ROOTS};
    for (int i = 0; i < count; i++) {
        add_states(model, boundary, T, p, found[i], &list);
    }
    return list.count;
}

ammix_status bubble_point(const ammix_model *model, struct condition held, struct composition z,
                          struct state *out) {
    const ammix_model *source = equilibrium_model(model);
    const ammix_status status = is_equation(source) ? eos_bubble_point(source, held, z, out)
                                : list_saturated(source, (struct boundary){AMMIX_LIQUID, false},
                                                 held, z, (struct state_list){out, 0, 1})
                                    ? AMMIX_OK
                                    : AMMIX_NO_SOLUTION;
    return with_own_phases(model, status, out);
}
