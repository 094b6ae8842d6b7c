/* The five explicit functions of Patek and Klomfar; coefficients.h gives each formula. */
#include "core/model.h"
#include "patek_klomfar/coefficients.h"

#define REDUCING_P 2e6

enum { POWER_COUNT = 15 };

static inline double sum_terms(const struct polynomial_term *terms, int count, double first,
                               double second) {
    double of_first[POWER_COUNT];
    double of_second[POWER_COUNT];
    fill_powers(first, POWER_COUNT, of_first);
    fill_powers(second, POWER_COUNT, of_second);
    double sum = 0;

#pragma GCC unroll 24
    for (int i = 0; i < count; i++) {
        sum += terms[i].a * of_first[terms[i].m] * of_second[terms[i].n];
    }
    return sum;
}

#define SUM(terms, first, second) sum_terms(terms, COUNT_OF(terms), first, second)

static double bubble_T_from_p_x(const void *parameters, double p, struct composition liquid) {
    (void)parameters;
    return 100 * SUM(bubble_T_terms, liquid.h2o, log(REDUCING_P / p));
}

static double dew_T_from_p_y(const void *parameters, double p, struct composition vapour) {
    (void)parameters;
    return 100 * SUM(dew_T_terms, sqrt(sqrt(vapour.h2o)), log(REDUCING_P / p));
}

/* From y(p, x). Past its fit that function soon gives a vapour poorer than its liquid, or a
 * negative y: then there is none. */
static double ln_alpha_from_p_x(const void *parameters, double T, double p,
                                struct composition liquid) {
    (void)parameters;
    (void)T;
    const double exponent = SUM(vapour_terms, p / REDUCING_P, cbrt(liquid.nh3));
    if (!(exponent > 1)) {
        return NO_VALUE;
    }
    const double ln_liquid_h2o = liquid.nh3 < 0.5 ? log1p(-liquid.nh3) : log(liquid.h2o);
    const double ln_vapour_h2o = exponent * ln_liquid_h2o;
    return log(-expm1(ln_vapour_h2o) / liquid.nh3) - ln_vapour_h2o + ln_liquid_h2o;
}

static bool phase_enthalpy(const void *parameters, ammix_phase side, struct phase *phase) {
    (void)parameters;
    const double per_kg =
        side == AMMIX_LIQUID
            ? 1e5 * SUM(liquid_h_terms, phase->T / 273.16 - 1, phase->z.nh3)
            : 1e6 * SUM(vapour_h_terms, 1 - phase->T / 324, sqrt(sqrt(phase->z.h2o)));
    phase->h = per_kg * molar_mass(phase->z);
    return true;
}

#define ROUNDING (1 - 1e-9)

static bool is_dew_T_in_range(const struct state *state) {
    return state->p >= 0.02e6 * ROUNDING;
}

static bool is_vapour_in_range(const struct state *state) {
    return is_pure(state->z) ||
           (state->p >= 0.05e6 * ROUNDING && state->phase[AMMIX_LIQUID].z.nh3 >= 0.05 * ROUNDING);
}

/* Of the functions that fix the state. A bubble point needs only that of the model's `range`. */
static bool is_in_range(const void *parameters, const struct state *state) {
    (void)parameters;
    if (state->kind != AMMIX_TWO_PHASE) {
        return false; /* the enthalpies were fitted to saturated states only */
    }
    return state->Q == 0 || (state->Q == 1 ? is_dew_T_in_range : is_vapour_in_range)(state);
}

static bool is_result_in_range(const void *parameters, const struct state *state,
                               struct result_uses uses) {
    (void)parameters;
    return uses.base == AMMIX_GLIDE
               ? is_dew_T_in_range(state)
               : state->Q != 0 || !uses.side[AMMIX_VAPOUR] || is_vapour_in_range(state);
}

static const struct correlation correlation = {
    .bubble.T_from_p = bubble_T_from_p_x,
    .ln_alpha = ln_alpha_from_p_x,
    .dew.T_from_p = dew_T_from_p_y,
    .phase = phase_enthalpy,
    .lowest_p = 100,
    .highest_p = 25e6,
};

const struct model_descriptor patek_klomfar_model = {
    .name = "patek-klomfar",
    .title = "Patek-Klomfar",
    .family = "polynomial",
    .source = "Patek and Klomfar, Int. J. Refrig. 18, 228 (1995)",
    .range_text = "saturated states to 2 MPa; bubble T from 0.002 MPa, dew T from 0.02 MPa, "
                  "vapour composition from 0.05 MPa and x = 0.05",
    .range = {.highest_T = HOTTEST_T, .lowest_p = 0.002e6, .highest_p = REDUCING_P},
    .is_in_range = is_in_range,
    .is_result_in_range = is_result_in_range,
    .gives = GIVES_ENTHALPY,
    .has_unmatched_curves = true,
    .correlation = &correlation,
};
