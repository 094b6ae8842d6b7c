#include "defined/function_ranges.h"

#include "defined/defined_model.h"

/* A bound that went through a change of unit still counts. */
#define ROUNDING 1e-9

static bool is_between(const double ends[2], double value) {
    return !(value < ends[0] * (1 - ROUNDING) || value > ends[1] * (1 + ROUNDING));
}

static bool holds_at(const struct callback *callback, const struct state *state, double x) {
    const struct function_range *range = &callback->range;
    return !range->is_stated || (is_between(range->T, state->T) && is_between(range->p, state->p) &&
                                 is_between(range->x, x));
}

/* Of a curve with a function for T and another for p, the input decides which is used. */
static bool is_on_curve(const struct callback *of_side, const struct state *state, double x,
                        struct result_uses uses) {
    const bool holds[2] = {holds_at(&of_side[ROLE_T], state, x),
                           holds_at(&of_side[ROLE_P], state, x)};
    if (!of_side[ROLE_T].function || !of_side[ROLE_P].function) {
        return holds[0] && holds[1];
    }
    return uses.is_input && uses.base <= AMMIX_P ? holds[uses.base == AMMIX_T]
                                                 : holds[0] || holds[1];
}

static bool is_split_in_range(const struct defined_model *model, const struct state *state,
                              struct result_uses uses) {
    const struct callback *liquid = model->definition.callbacks[AMMIX_LIQUID];
    const struct callback *vapour = model->definition.callbacks[AMMIX_VAPOUR];
    const double x = state->phase[AMMIX_LIQUID].z.nh3;
    const double y = state->Q == 1 ? state->z.nh3 : state->phase[AMMIX_VAPOUR].z.nh3;
    const bool has_dew = has_curve(&model->correlation.dew);
    const bool is_from_dew = has_dew && state->Q == 1;
    if ((!is_from_dew || uses.side[AMMIX_LIQUID]) && !is_on_curve(liquid, state, x, uses)) {
        return false;
    }
    if (state->Q == 0 && !uses.side[AMMIX_VAPOUR]) {
        return true;
    }
    return is_from_dew || !model->correlation.ln_alpha
               ? is_on_curve(vapour, state, y, uses)
               : holds_at(&vapour[ROLE_COMPOSITION], state, x);
}

static bool has_only_freezing(const struct ammix_definition *definition) {
    int count = definition->residual != NULL;
    for (int i = 0; i < 2 * ROLE_COUNT; i++) {
        count += definition->callbacks[i % 2][i / 2].function != NULL;
    }
    return count == 1;
}

ammix_status own_freezing_point(const void *parameters, struct composition liquid, double *T) {
    const struct ammix_definition *own = &((const struct defined_model *)parameters)->definition;
    const struct callback *callback = &own->callbacks[AMMIX_LIQUID][ROLE_FREEZING];
    const double found =
        isnan(liquid.nh3) ? NO_VALUE : call_back(callback, NO_VALUE, NO_VALUE, liquid);
    *T = found > 0 ? found : NO_VALUE;
    if (isnan(*T)) {
        return AMMIX_NO_SOLUTION;
    }
    const double model_T[2] = {own->range.lowest_T, own->range.highest_T};
    const bool is_inside =
        is_between(own->x_range, liquid.nh3) &&
        (is_between(model_T, found) || !has_only_freezing(own)) &&
        holds_at(callback, &(struct state){.T = found, .p = NO_VALUE}, liquid.nh3);
    return is_inside ? AMMIX_OK : AMMIX_EXTRAPOLATED;
}

bool are_functions_in_range(const void *parameters, const struct state *state,
                            struct result_uses uses) {
    const struct defined_model *model = parameters;
    const bool is_split = state->kind == AMMIX_TWO_PHASE;
    for (ammix_phase side = AMMIX_LIQUID; side <= AMMIX_VAPOUR; side++) {
        const double x = state->phase[is_split ? side : 0].z.nh3;
        double T = 0;
        if (uses.base == AMMIX_T_FREEZE && uses.side[side] && model->descriptor.freezing_point &&
            own_freezing_point(model, state->phase[is_split ? side : 0].z, &T) ==
                AMMIX_EXTRAPOLATED) {
            return false;
        }
        for (enum callback_role role = 0; role < ROLE_COUNT && uses.side[side]; role++) {
            if (uses.needs & given_by_role(role) &&
                !holds_at(&model->definition.callbacks[side][role], state, x)) {
                return false;
            }
        }
    }
    return !is_split || is_split_in_range(model, state, uses);
}
