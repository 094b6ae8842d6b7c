#include "validation/checks/formula_checks.h"

#include "inputs/formulas/state_query.h"
#include "validation/checks/edge_states.h"
#include "validation/checks/slope.h"

#define LIQUID(quantity) ((quantity) | AMMIX_OF_LIQUID)
#define VAPOUR(quantity) ((quantity) | AMMIX_OF_VAPOUR)

/* Relative. An inverse is found to the last digit that the function itself keeps, and a long
 * polynomial keeps only eight or so. */
#define TRIP_TOLERANCE 1e-6

/* Up to this pressure the vapour is ideal to about 2 %. */
#define NEARLY_IDEAL_P 3e5

/* Each returns NaN where it does not apply. In these `at` is (p, Q, x). */
static double T_falls_with_p(const ammix_model *model, struct inputs at) {
    const double rise = at.values[0] * slope(model, at, 0, AMMIX_T);
    return rise > 0 ? 0 : -rise;
}

static double T_rises_with_x(const ammix_model *model, struct inputs at) {
    const double rise = slope(model, at, 2, AMMIX_T);
    return rise < 0 ? 0 : rise;
}

static double dew_less_bubble(const ammix_model *model, struct inputs at) {
    return ask(model, with_x(AMMIX_P, at.values[0], AMMIX_Q, 1, at.values[2]), AMMIX_T) -
           ask(model, at, AMMIX_T);
}

static double dew_below_bubble(const ammix_model *model, struct inputs at) {
    const double gap = dew_less_bubble(model, at);
    return gap > 0 ? 0 : -gap;
}

static double pure_gap(const ammix_model *model, struct inputs at) {
    return ammix_model_has(model, VAPOUR(AMMIX_X)) ? fabs(dew_less_bubble(model, at)) : (double)NAN;
}

static double dew_of_vapour(const ammix_model *model, struct inputs at) {
    const struct inputs dew =
        with_x(AMMIX_P, at.values[0], AMMIX_Q, 1, ask(model, at, VAPOUR(AMMIX_X)));
    return fabs(ask(model, dew, AMMIX_T) - ask(model, at, AMMIX_T));
}

static double both_directions(const ammix_model *model, struct inputs at) {
    const struct inputs back =
        with_x(AMMIX_T, ask(model, at, AMMIX_T), AMMIX_Q, at.values[1], at.values[2]);
    return 100 * fabs(ask(model, back, AMMIX_P) / at.values[0] - 1);
}

/* With an ideal vapour, (y - x) dy = y (1 - y) d ln p on an isotherm. */
static double gibbs_duhem(const ammix_model *model, struct inputs at) {
    const struct inputs by_T = with_x(AMMIX_T, ask(model, at, AMMIX_T), AMMIX_Q, 0, at.values[2]);
    const double y = ask(model, by_T, VAPOUR(AMMIX_X));
    const double implied =
        (y - at.values[2]) * slope(model, by_T, 2, VAPOUR(AMMIX_X)) / (y * (1 - y));
    return at.values[0] > NEARLY_IDEAL_P
               ? (double)NAN
               : 100 * fabs(implied * at.values[0] / slope(model, by_T, 2, AMMIX_P) - 1);
}

static double clausius_clapeyron(const ammix_model *model, struct inputs at) {
    const double v_gain = ask(model, at, VAPOUR(AMMIX_V)) - ask(model, at, LIQUID(AMMIX_V));
    return 100 * fabs(slope(model, at, 0, AMMIX_T) * ask(model, at, AMMIX_H_LATENT) /
                          (ask(model, at, AMMIX_T) * v_gain) -
                      1);
}

/* In these `at` is (T, p, x) of one phase. */
static double cp_against_h(const ammix_model *model, struct inputs at) {
    return 100 * fabs(ask(model, at, AMMIX_CP) / slope(model, at, 0, AMMIX_H) - 1);
}

static double s_against_h(const ammix_model *model, struct inputs at) {
    const double cp = slope(model, at, 0, AMMIX_H);
    return 100 * fabs(at.values[0] * slope(model, at, 0, AMMIX_S) /
                          (isnan(cp) ? ask(model, at, AMMIX_CP) : cp) -
                      1);
}

static double h_falls_with_T(const ammix_model *model, struct inputs at) {
    const double cp = slope(model, at, 0, AMMIX_H);
    return cp > 0 ? 0 : -cp;
}

static double rho_falls_with_p(const ammix_model *model, struct inputs at) {
    const double rise =
        100 * at.values[1] * slope(model, at, 1, AMMIX_RHO) / ask(model, at, AMMIX_RHO);
    const double noise = 1e-9;
    return rise > -noise ? 0 : -rise;
}

enum where { BUBBLE_POINTS, DEW_POINTS, PURE_BUBBLE_POINTS, SINGLE_PHASES };

static const struct recipe {
    const char *name, *unit;
    enum where where;
    double (*miss)(const ammix_model *model, struct inputs at);
    bool is_of_sign;
} recipes[] = {
    {"bubble T falls with ln p", "K", BUBBLE_POINTS, T_falls_with_p, true},
    {"bubble T rises with x", "K", BUBBLE_POINTS, T_rises_with_x, true},
    {"dew T falls with ln p", "K", DEW_POINTS, T_falls_with_p, true},
    {"dew T rises with x", "K", DEW_POINTS, T_rises_with_x, true},
    {"bubble p of the bubble T against p", "%", BUBBLE_POINTS, both_directions},
    {"dew p of the dew T against p", "%", DEW_POINTS, both_directions},
    {"dew T below bubble T", "K", BUBBLE_POINTS, dew_below_bubble, true},
    {"dew T of the vapour against bubble T", "K", BUBBLE_POINTS, dew_of_vapour},
    {"pure dew T against pure bubble T", "K", PURE_BUBBLE_POINTS, pure_gap},
    {"Gibbs-Duhem with an ideal vapour", "%", BUBBLE_POINTS, gibbs_duhem},
    {"Clausius-Clapeyron at the pure ends", "%", PURE_BUBBLE_POINTS, clausius_clapeyron},
    {"cp against the slope of h", "%", SINGLE_PHASES, cp_against_h},
    {"T times the slope of s against cp", "%", SINGLE_PHASES, s_against_h},
    {"h falls with T", "J/(mol K)", SINGLE_PHASES, h_falls_with_T, true},
    {"rho falls with ln p", "%", SINGLE_PHASES, rho_falls_with_p, true},
};

/* A liquid at its bubble point or a vapour 20 K above its dew point, as IAPWS-2001 places them. */
static struct inputs single_phase(double p, double x, bool is_vapour) {
    const double T =
        ask(built_in_model(DEFAULT_MODEL), with_x(AMMIX_P, p, AMMIX_Q, is_vapour, x), AMMIX_T);
    return as_root(with_x(AMMIX_T, T + (is_vapour ? 20 : 0), AMMIX_P, p, x),
                   (is_vapour ? AMMIX_VAPOUR_ROOT : AMMIX_LIQUID_ROOT) | AMMIX_ASSUME_STABLE);
}

static bool is_in_range(const ammix_model *model, struct inputs at) {
    return ask_for(model, at, 0, NULL, NULL) == AMMIX_OK;
}

/* From 0.01 to 8 MPa, or as much of that as the file's range holds; all of it if none. */
static void pressure_span(const ammix_model *model, double span[2]) {
    (void)ammix_model_range(model, AMMIX_P, &span[0], &span[1]);
    if (span[0] < 8e6 && span[1] > 1e4) {
        span[0] = fmax(span[0], 1e4);
        span[1] = fmin(span[1], 8e6);
    }
    span[0] = fmax(span[0], 1e-3 * span[1]);
}

static struct consistency_check run_recipe(const ammix_model *model, const struct recipe *recipe) {
    enum { PRESSURES = 9, FRACTIONS = 19 };
    struct consistency_check check = {.name = recipe->name,
                                      .unit = recipe->unit,
                                      .tolerance = (double)NAN,
                                      .is_of_sign = recipe->is_of_sign};
    const int count = recipe->where == PURE_BUBBLE_POINTS ? 2
                      : recipe->where == SINGLE_PHASES    ? 2 * FRACTIONS
                                                          : FRACTIONS;
    double span[2];
    pressure_span(model, span);
    for (int i = 0; i < PRESSURES * count; i++) {
        const int isobar = i / count;
        const double p = span[0] * pow(span[1] / span[0], (double)isobar / (PRESSURES - 1));
        const double x = count == 2 ? i % 2 : (i % FRACTIONS + 1.0) / (FRACTIONS + 1);
        const struct inputs at = recipe->where == SINGLE_PHASES
                                     ? single_phase(p, x, i % count >= FRACTIONS)
                                     : with_x(AMMIX_P, p, AMMIX_Q, recipe->where == DEW_POINTS, x);
        const double miss = is_in_range(model, at) ? recipe->miss(model, at) : (double)NAN;
        if (!isnan(miss) && (check.points++ == 0 || miss > check.worst)) {
            check.worst = miss;
            check.worst_point = at;
        }
    }
    return check;
}

/* The composition comes back from T and p, and T from p and h or s. Several answers count as met,
 * since the model says that there are several. */
static void run_trip(const ammix_model *model, struct inputs made_from, struct inputs back,
                     int sought, struct consistency_check *check, struct trip_outcome *trips) {
    const ammix_quantity wanted[2] = {made_from.given[sought], AMMIX_ANSWERS};
    double found[2];
    if (isnan(back.values[0] + back.values[1]) || !is_in_range(model, made_from)) {
        return;
    }
    const ammix_status status = ask_for(model, back, 2, wanted, found);
    const double error = found[1] > 1 ? 0 : fabs(found[0] / made_from.values[sought] - 1);
    trips->flashes++;
    if (check->points++ == 0 || !(error <= check->worst)) {
        check->worst = isnan(error) ? (double)INFINITY : error;
        check->worst_point = made_from;
    }
    if (!(error <= TRIP_TOLERANCE)) {
        trips->wrong++;
        if (trips->listed < LISTED_FAILURES) {
            trips->failures[trips->listed++] =
                (struct trip_case){trips->states, made_from, back, status};
        }
    }
}

static struct consistency_check run_trips(const struct chosen_model *chosen,
                                          const struct trip_plan *plan,
                                          struct trip_outcome *trips) {
    const ammix_model *model = chosen->handle;
    struct consistency_check check = {
        .name = "round trips", .unit = "-", .tolerance = TRIP_TOLERANCE};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    gsl_rng_set(random, plan->seed);
    double span[2];
    pressure_span(model, span);
    for (; trips->states < plan->states; trips->states++) {
        const double p = draw_logarithmic(random, span[0], span[1]);
        const double x = draw_uniform(random, 0.01, 0.99);
        const bool is_vapour = trips->states % 2;
        const struct inputs saturated = with_x(AMMIX_P, p, AMMIX_Q, is_vapour, x);
        if (has_saturation_function(chosen->formula,
                                    is_vapour ? AMMIX_OF_VAPOUR : AMMIX_OF_LIQUID)) {
            const struct inputs back = {
                {AMMIX_T, AMMIX_P, AMMIX_Q}, {ask(model, saturated, AMMIX_T), p, is_vapour}, 0};
            run_trip(model, saturated, back, 2, &check, trips);
        }
        const struct inputs single = single_phase(p, x, is_vapour);
        for (ammix_quantity by = AMMIX_H; by <= AMMIX_S && ammix_model_has(model, by); by++) {
            run_trip(model, single,
                     as_root(with_x(AMMIX_P, p, by, ask(model, single, by), x), single.flags), 0,
                     &check, trips);
        }
    }
    gsl_rng_free(random);
    return check;
}

struct consistency_checks run_formula_checks(const struct chosen_model *model,
                                             const struct trip_plan *plan) {
    struct consistency_checks checks = {0};
    for (size_t i = 0; i <= COUNT_OF(recipes); i++) {
        const bool is_of_base = i < COUNT_OF(recipes) && recipes[i].where != SINGLE_PHASES &&
                                !has_saturation_function(model->formula, 0);
        if (is_of_base) {
            continue;
        }
        const struct consistency_check check = i < COUNT_OF(recipes)
                                                   ? run_recipe(model->handle, &recipes[i])
                                                   : run_trips(model, plan, &checks.trips);
        if (check.points > 0) {
            APPEND(checks.items, checks.count) = check;
        }
    }
    return checks;
}
