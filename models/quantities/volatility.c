#include "quantities/volatility.h"

#include "equilibrium/flash/flash.h"
#include "equilibrium/phases/saturation.h"

static double saturation_T(const ammix_model *model, const struct state *state, double Q) {
    const struct request request = {
        .z = state->z, .first = {AMMIX_P, state->p}, .second = {AMMIX_Q, Q}};
    struct state saturated;
    return state->p >= LOWEST_P && flash(model, &request, &saturated) == AMMIX_OK ? saturated.T
                                                                                  : NO_VALUE;
}

/* At a pure end this is a limit, which the fugacities give and a fitted curve does not. */
static double relative_volatility(const struct state *state) {
    const struct phase *liquid = &state->phase[AMMIX_LIQUID];
    const struct phase *vapour = &state->phase[AMMIX_VAPOUR];
    return exp(!is_pure(liquid->z) && !is_pure(vapour->z)
                   ? logit(vapour->z) - logit(liquid->z)
                   : liquid->ln_Zphi[AMMONIA] - vapour->ln_Zphi[AMMONIA] -
                         (liquid->ln_Zphi[WATER] - vapour->ln_Zphi[WATER]));
}

double equilibrium_property(const ammix_model *model, const struct state *state,
                            ammix_quantity base) {
    const bool is_split = state->kind == AMMIX_TWO_PHASE;
    if (base == AMMIX_GLIDE) {
        return saturation_T(model, state, 1) - saturation_T(model, state, 0);
    }
    if (!is_split && (state->kind == AMMIX_LIQUID || base > AMMIX_P_NH3)) {
        return NO_VALUE;
    }
    const struct composition vapour = state->phase[is_split].z;
    if (base <= AMMIX_P_NH3) {
        return state->p * (base == AMMIX_P_NH3 ? vapour.nh3 : vapour.h2o);
    }
    const struct composition liquid = state->phase[AMMIX_LIQUID].z;
    const double alpha = relative_volatility(state);
    switch (base) {
    case AMMIX_K_H2O:
        return liquid.h2o > 0 ? vapour.h2o / liquid.h2o : 1 / alpha;
    case AMMIX_K_NH3:
        return liquid.nh3 > 0 ? vapour.nh3 / liquid.nh3 : alpha;
    default:
        return alpha;
    }
}
