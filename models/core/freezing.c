#include "core/freezing.h"

/* The line of triple points, in K, for a liquid of ammonia mole fraction x from 0 to 1.
 * IAPWS G4-01, Eq. (9) and Table 5. Every model's range ends at this line. */
double freezing_temperature_from_x(double x) {
    if (x <= 0.33367) {
        const double x7 = square(square(x) * x) * x;
        return TRIPLE_T_WATER * (1 - 0.3439823 * x - 1.3274271 * square(x) - 274.973 * x7);
    }
    if (x <= 0.58396) {
        return 193.549 * (1 - 4.987368 * square(x - 0.5));
    }
    if (x <= 0.81473) {
        const double d = x - 2.0 / 3;
        return 194.380 * (1 - 4.886151 * square(d) + 10.37298 * square(d) * d);
    }
    return TRIPLE_T_AMMONIA * (1 - 0.323998 * (1 - x) - 15.87560 * square(square(1 - x)));
}

ammix_status freezing_point(const ammix_model *model, struct composition liquid, double *T) {
    if (model->descriptor->freezing_point) {
        return model->descriptor->freezing_point(model->parameters, liquid, T);
    }
    *T = freezing_temperature_from_x(liquid.nh3);
    return AMMIX_OK;
}

bool is_frozen(double T, struct composition liquid) {
    /* 0.01 C is the triple point, although it converts to 273.15999999999997 K. */
    const double rounding = 1e-9;
    return T < TRIPLE_T_WATER && T < freezing_temperature_from_x(liquid.nh3) - rounding;
}

const struct phase *liquid_of(const struct state *state) {
    return state->kind == AMMIX_LIQUID || state->kind == AMMIX_TWO_PHASE
               ? &state->phase[AMMIX_LIQUID]
               : NULL;
}

bool holds_frozen_liquid(const struct state *state) {
    const struct phase *liquid = liquid_of(state);
    /* At a dew point a correlation may not know the liquid. */
    return liquid && is_frozen(state->T, isnan(liquid->z.nh3) ? state->z : liquid->z);
}

bool has_runaway_heat_capacity(const struct state *state) {
    /* J/(mol K). Below 273 K Giauque and his co-workers measured 53 to 77. */
    const double lowest_credible = 52;
    const double highest_credible = 100;
    const struct phase *liquid = liquid_of(state);
    return liquid && state->T < TRIPLE_T_WATER &&
           (liquid->cp < lowest_credible || liquid->cp > highest_credible);
}

bool may_lack_liquid(const ammix_model *model, double T, struct composition liquid) {
    const struct equation_of_state *eos = model->descriptor->eos;
    return T < TRIPLE_T_AMMONIA ||
           (eos && eos->liquid_fails_below_T && T < eos->liquid_fails_below_T(liquid.nh3)) ||
           is_frozen(T, liquid);
}
