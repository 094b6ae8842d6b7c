#include "validation/checks/consistency.h"

#include "tables/process/memory.h"
#include "validation/checks/slope.h"

static double relative_error(double value, double expected) {
    return fabs(value / expected - 1);
}

/* Unlike fmax, this keeps a NaN. */
static double worse(double a, double b) {
    return isnan(a) || a > b ? a : b;
}

/* In these `at` is (T, p, x) on one homogeneous root. */
static double derivatives_in_T(const ammix_model *model, struct inputs at) {
    const double cp = ask(model, at, AMMIX_CP);
    const double T = at.values[0];
    const double entropy_miss = fabs(slope(model, at, 0, AMMIX_G) + ask(model, at, AMMIX_S)) / cp;
    return worse(worse(relative_error(slope(model, at, 0, AMMIX_H), cp),
                       relative_error(T * slope(model, at, 0, AMMIX_S), cp)),
                 entropy_miss);
}

static double derivatives_in_p(const ammix_model *model, struct inputs at) {
    const double v = ask(model, at, AMMIX_V);
    const double miss = relative_error(slope(model, at, 1, AMMIX_G), v);
    if (!is_equation_of_state(model)) {
        return miss;
    }
    return worse(miss,
                 relative_error(-slope(model, at, 1, AMMIX_V) / v, ask(model, at, AMMIX_KAPPA_T)));
}

static double derivatives_in_x(const ammix_model *model, struct inputs at) {
    const double v_slope =
        ask(model, at, AMMIX_V_PARTIAL_NH3) - ask(model, at, AMMIX_V_PARTIAL_H2O);
    const double h_slope =
        ask(model, at, AMMIX_H_PARTIAL_NH3) - ask(model, at, AMMIX_H_PARTIAL_H2O);
    return worse(fabs(slope(model, at, 2, AMMIX_V) - v_slope) / ask(model, at, AMMIX_V),
                 fabs(slope(model, at, 2, AMMIX_H) - h_slope) /
                     (at.values[0] * ask(model, at, AMMIX_CP)));
}

static double gibbs_duhem(const ammix_model *model, struct inputs at) {
    const double x = at.values[2];
    return fabs((1 - x) * slope(model, at, 2, AMMIX_PHI_H2O) / ask(model, at, AMMIX_PHI_H2O) +
                x * slope(model, at, 2, AMMIX_PHI_NH3) / ask(model, at, AMMIX_PHI_NH3));
}

static double ideal_gas_limit(const ammix_model *model, struct inputs at) {
    at = as_root(with_x(AMMIX_T, at.values[0], AMMIX_P, 1e-4, at.values[2]), AMMIX_VAPOUR_ROOT);
    return worse(fabs(ask(model, at, AMMIX_Z) - 1), worse(fabs(ask(model, at, AMMIX_PHI_H2O) - 1),
                                                          fabs(ask(model, at, AMMIX_PHI_NH3) - 1)));
}

/* In these `at` is a bubble point (p, Q, x). */
static double clausius_clapeyron(const ammix_model *model, struct inputs at) {
    const double v_gain =
        ask(model, at, AMMIX_V | AMMIX_OF_VAPOUR) - ask(model, at, AMMIX_V | AMMIX_OF_LIQUID);
    return relative_error(slope(model, at, 0, AMMIX_T),
                          ask(model, at, AMMIX_T) * v_gain / ask(model, at, AMMIX_H_LATENT));
}

/* Each phase is solved afresh at the T and p of the tie line. */
static double equal_fugacities(const ammix_model *model, struct inputs at) {
    double worst = 0;
    for (int Q = 0; Q <= 1; Q++) {
        at.values[1] = Q;
        const double T = ask(model, at, AMMIX_T);
        const struct inputs liquid = {{AMMIX_T, AMMIX_P, AMMIX_X},
                                      {T, at.values[0], ask(model, at, AMMIX_X | AMMIX_OF_LIQUID)},
                                      AMMIX_LIQUID_ROOT};
        const struct inputs vapour = {
            {AMMIX_T, AMMIX_P, AMMIX_X_H2O},
            {T, at.values[0], ask(model, at, AMMIX_X_H2O | AMMIX_OF_VAPOUR)},
            AMMIX_VAPOUR_ROOT};
        for (ammix_quantity f = AMMIX_F_H2O; f <= AMMIX_F_NH3; f++) {
            worst = worse(worst, relative_error(ask(model, liquid, f), ask(model, vapour, f)));
        }
    }
    return worst;
}

static double pure_limit(const ammix_model *model, struct inputs at) {
    const double pure = ask(model, at, AMMIX_T);
    at.values[2] = fabs(at.values[2] - 1e-12);
    return relative_error(ask(model, at, AMMIX_T), pure);
}

static double dew_against_bubble(const ammix_model *model, struct inputs at) {
    const struct inputs dew = {{AMMIX_P, AMMIX_Q, AMMIX_X_H2O},
                               {at.values[0], 1, ask(model, at, AMMIX_X_H2O | AMMIX_OF_VAPOUR)},
                               0};
    return fabs(ask(model, dew, AMMIX_T) - ask(model, at, AMMIX_T));
}

static double dew_dip(const ammix_model *model, struct inputs at) {
    const struct inputs dew = {
        {AMMIX_P, AMMIX_Q, AMMIX_X_H2O}, {at.values[0], 1, pow(1 - at.values[2], 8)}, 0};
    return worse(ask(model, with_x(AMMIX_P, at.values[0], AMMIX_Q, 1, 1), AMMIX_T) -
                     ask(model, dew, AMMIX_T),
                 0);
}

enum where { HOMOGENEOUS, SATURATED, PURE_SATURATED };
enum needs { ANY_MODEL, GIBBS_ENERGY, HELMHOLTZ_ENERGY, FITTED_CURVES };

static const struct recipe {
    const char *name, *unit;
    double tolerance;
    enum where where;
    enum needs needs;
    double (*miss)(const ammix_model *model, struct inputs at);
} recipes[] = {
    {"derivatives in T against differences", "-", 1e-6, HOMOGENEOUS, GIBBS_ENERGY,
     derivatives_in_T},
    {"derivatives in p against differences", "-", 1e-5, HOMOGENEOUS, GIBBS_ENERGY,
     derivatives_in_p},
    {"derivatives in x against differences", "-", 1e-6, HOMOGENEOUS, HELMHOLTZ_ENERGY,
     derivatives_in_x},
    {"Gibbs-Duhem", "-", 1e-6, HOMOGENEOUS, GIBBS_ENERGY, gibbs_duhem},
    {"Clausius-Clapeyron at the pure ends", "-", 1e-6, PURE_SATURATED, GIBBS_ENERGY,
     clausius_clapeyron},
    {"equal fugacities", "-", 1e-9, SATURATED, GIBBS_ENERGY, equal_fugacities},
    {"ideal-gas limit", "-", 1e-8, HOMOGENEOUS, GIBBS_ENERGY, ideal_gas_limit},
    {"pure limits", "-", 1e-8, PURE_SATURATED, ANY_MODEL, pure_limit},
    {"dew T of the vapour against bubble T", "K", (double)NAN, SATURATED, FITTED_CURVES,
     dew_against_bubble},
    {"pure dew T against pure bubble T", "K", (double)NAN, PURE_SATURATED, FITTED_CURVES,
     dew_against_bubble},
    {"dew T below that of pure ammonia", "K", (double)NAN, SATURATED, FITTED_CURVES, dew_dip},
};

static void note_miss(const ammix_model *model, const struct recipe *recipe, struct inputs at,
                      struct consistency_check *check) {
    const double found = recipe->miss(model, at);
    const double miss = isnan(found) ? (double)INFINITY : found;
    if (check->points++ == 0 || miss > check->worst) {
        check->worst = miss;
        check->worst_point = at;
    }
}

static bool has_no_solution(const ammix_model *model, struct inputs at) {
    return ask_for(model, at, 0, NULL, NULL) == AMMIX_NO_SOLUTION;
}

/* Bubble points across the model's range, up to 8 MPa; and beside each a compressed liquid and a
 * superheated vapour. */
static struct consistency_check run_recipe(const ammix_model *model, const struct recipe *recipe) {
    enum { PRESSURES = 7, FRACTIONS = 19 };
    struct consistency_check check = {
        .name = recipe->name, .unit = recipe->unit, .tolerance = recipe->tolerance};
    double lowest = 0;
    double highest = 0;
    const bool may_never_boil = is_equation_of_state(model) && !has_whole_locus(model);
    (void)ammix_model_range(model, AMMIX_P, &lowest, &highest);
    for (int i = 0; i < PRESSURES; i++) {
        const double p = 5e4 * pow(fmin(highest, 8e6) / 5e4, (double)i / (PRESSURES - 1));
        for (int j = 0; j < (recipe->where == PURE_SATURATED ? 2 : FRACTIONS); j++) {
            const double x = recipe->where == PURE_SATURATED ? j : (j + 1.0) / (FRACTIONS + 1);
            const struct inputs bubble = with_x(AMMIX_P, p, AMMIX_Q, 0, x);
            if (may_never_boil && recipe->where != PURE_SATURATED &&
                has_no_solution(model, bubble)) {
                continue;
            }
            if (recipe->where != HOMOGENEOUS) {
                note_miss(model, recipe, bubble, &check);
                continue;
            }
            const double dew_T = ask(model, with_x(AMMIX_P, p, AMMIX_Q, 1, x), AMMIX_T);
            note_miss(model, recipe,
                      as_root(with_x(AMMIX_T, ask(model, bubble, AMMIX_T), AMMIX_P, p + 1e7, x),
                              AMMIX_LIQUID_ROOT),
                      &check);
            note_miss(model, recipe,
                      as_root(with_x(AMMIX_T, dew_T + 20, AMMIX_P, p, x), AMMIX_VAPOUR_ROOT),
                      &check);
        }
    }
    return check;
}

struct consistency_checks run_consistency_checks(const ammix_model *model,
                                                 const struct trip_outcome *trips) {
    static const char *const trip_names[TRIP_MEASURES] = {
        "round trips: T", "round trips: p", "round trips: rho", "round trips: h", "round trips: Q"};

    const bool applies[] = {[ANY_MODEL] = true,
                            [GIBBS_ENERGY] = has_gibbs_energy(model),
                            [HELMHOLTZ_ENERGY] = is_equation_of_state(model),
                            [FITTED_CURVES] = !has_gibbs_energy(model)};
    struct consistency_checks checks = {.trips = *trips};
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        if (applies[recipes[i].needs]) {
            APPEND(checks.items, checks.count) = run_recipe(model, &recipes[i]);
        }
    }
    for (int i = 0; i < TRIP_MEASURES; i++) {
        if (trips->worst[i] > 0) {
            APPEND(checks.items, checks.count) =
                (struct consistency_check){trip_names[i],
                                           i == TRIP_H ? "J/mol" : "-",
                                           trip_tolerances[i],
                                           trips->flashes,
                                           trips->worst[i] * trip_tolerances[i],
                                           trips->worst_case[i].made_from};
        }
    }
    const struct inputs nowhere = {{AMMIX_NO_QUANTITY}, {0}, 0};
    APPEND(checks.items, checks.count) =
        (struct consistency_check){"round trips: wrong or not converged",
                                   "count",
                                   0,
                                   trips->flashes,
                                   (double)(trips->wrong + trips->not_converged),
                                   trips->listed ? trips->failures[0].made_from : nowhere};
    return checks;
}
