#include "equilibrium/phases/saturation.h"

#include "equilibrium/phases/density.h"
#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/roots/bracketing.h"

/* Beyond this logit a mole fraction rounds to 0 or 1. A dew function takes small powers of the
 * water fraction, and still varies far beyond it. */
#define ROUNDS_TO_PURE 36
#define DEW_ROUNDS_TO_PURE 300

/* Relative, in T: a bubble and a dew function that share their pure curves agree to rounding. */
#define SAME_PURE_T 1e-14

bool homogeneous_phase(const ammix_model *model, double T, double p, struct composition z,
                       ammix_phase side, struct phase *out) {
    const struct correlation *correlation = model->descriptor->correlation;
    if (!correlation) {
        return outer_root(model, T, p, z, side, out);
    }
    *out = unknown_phase(T, p, z);
    return !correlation->phase || correlation->phase(model->parameters, side, out);
}

/* One of a correlation's saturation curves, T(p) or p(T), at a fixed composition. */
struct curve {
    const ammix_model *model;
    double (*function)(const void *parameters, double input, struct composition z);
    ammix_quantity input;
    struct composition z;
    double target;
};

/* In ln p or -1/T, in which the curve is nearly straight. */
static double curve_excess(double place, void *context) {
    const struct curve *curve = context;
    const void *parameters = curve->model->parameters;
    return curve->input == AMMIX_P
               ? 1 - curve->target / curve->function(parameters, exp(place), curve->z)
               : log(curve->function(parameters, -1 / place, curve->z) / curve->target);
}

static bool point_on_curve(struct curve curve, struct condition held, double *T, double *p) {
    const struct correlation *correlation = curve.model->descriptor->correlation;
    double other = NO_VALUE;
    if (held.quantity == curve.input) {
        other = curve.function(curve.model->parameters, held.value, curve.z);
    } else {
        const double by_p[] = {log(correlation->lowest_p), log(1e5), log(2e6),
                               log(correlation->highest_p)};
        const double by_T[] = {-1 / COLDEST_T, -1 / 250.0, -1 / 350.0,
                               -1 / 450.0,     -1 / 550.0, -1 / 700.0};
        const struct equation equation = {curve_excess, &curve, .x_tolerance = 0,
                                          .f_tolerance = 4e-16};
        curve.target = held.value;
        double place = 0;
        if (curve.input == AMMIX_P &&
            rising_root(&equation, by_p, COUNT_OF(by_p), 1, false, &place)) {
            other = exp(place);
        }
        if (curve.input == AMMIX_T &&
            rising_root(&equation, by_T, COUNT_OF(by_T), 2, false, &place)) {
            other = -1 / place;
        }
    }
    *T = held.quantity == AMMIX_T ? held.value : other;
    *p = held.quantity == AMMIX_T ? other : held.value;
    return *T >= COLDEST_T && *p >= correlation->lowest_p && *p <= correlation->highest_p;
}

/* Leaves a phase unknown where its composition is. */
static bool fill_phase(const ammix_model *model, double T, double p, struct composition z,
                       ammix_phase side, struct state *tie) {
    tie->phase[side] = unknown_phase(T, p, z);
    return isnan(z.nh3) || homogeneous_phase(model, T, p, z, side, &tie->phase[side]);
}

ammix_status bubble_point(const ammix_model *model, struct condition held, struct composition z,
                          struct state *out) {
    const struct correlation *correlation = model->descriptor->correlation;
    if (!correlation) {
        return eos_bubble_point(model, held, z, out);
    }
    double T = 0;
    double p = 0;
    if (!point_on_curve((struct curve){model, correlation->bubble, correlation->bubble_input, z, 0},
                        held, &T, &p)) {
        return AMMIX_NO_SOLUTION;
    }
    /* A pure fluid's vapour is the same whatever the volatility of the absent component. */
    const double ln_alpha = is_pure(z) ? 1 : correlation->ln_alpha(model->parameters, T, p, z);
    if (!fill_phase(model, T, p, z, AMMIX_LIQUID, out) ||
        !fill_phase(model, T, p, shifted(z, ln_alpha), AMMIX_VAPOUR, out)) {
        return AMMIX_NO_SOLUTION;
    }
    state_as_tie_line(out, ln_alpha);
    return AMMIX_OK;
}

struct composition_search {
    const void *parameters;
    double (*T_from_p)(const void *parameters, double p, struct composition z);
    double T, p;
};

static double temperature_shortfall(double logit_x, void *context) {
    const struct composition_search *c = context;
    return 1 - c->T_from_p(c->parameters, c->p, composition_from_logit(logit_x)) / c->T;
}

/* The most water-rich composition at which a function T(p, x) takes the value T; else NaN. */
static struct composition invert_in_composition(const ammix_model *model, bool is_dew, double T,
                                                double p) {
    static const double grid[] = {-45, -6, -2, 0,  2,  4,  6,  8,
                                  10,  12, 14, 17, 20, 30, 45, DEW_ROUNDS_TO_PURE};
    const struct correlation *correlation = model->descriptor->correlation;
    struct composition_search search = {model->parameters,
                                        is_dew ? correlation->dew_T : correlation->bubble, T, p};
    const struct equation equation = {temperature_shortfall, &search, .x_tolerance = 1e-14,
                                      .f_tolerance = 2e-15};
    double roots[MAX_ROOTS] = {NO_VALUE};
    /* A dew function may turn back near pure ammonia; a bubble function does not. */
    if (is_dew ? all_roots(&equation, grid, COUNT_OF(grid), roots) == 0
               : !rising_root(&equation, grid, COUNT_OF(grid), 2, false, roots)) {
        return composition_from_x(NO_VALUE);
    }
    return roots[0] < -ROUNDS_TO_PURE || roots[0] >= (is_dew ? DEW_ROUNDS_TO_PURE : ROUNDS_TO_PURE)
               ? composition_from_x(roots[0] > 0)
               : composition_from_logit(roots[0]);
}

static ammix_status complete_dew_point(const ammix_model *model, double T, double p,
                                       struct composition vapour, struct state *out) {
    const struct correlation *correlation = model->descriptor->correlation;
    const bool ends_meet =
        is_pure(vapour) &&
        fabs(correlation->bubble(model->parameters, p, vapour) / T - 1) < SAME_PURE_T;
    const struct composition liquid =
        ends_meet ? vapour : invert_in_composition(model, false, T, p);
    if (isnan(vapour.nh3) || !fill_phase(model, T, p, liquid, AMMIX_LIQUID, out) ||
        !fill_phase(model, T, p, vapour, AMMIX_VAPOUR, out)) {
        return AMMIX_NO_SOLUTION;
    }
    state_as_tie_line(out, logit(vapour) - logit(liquid));
    out->z = vapour;
    out->Q = 1;
    return AMMIX_OK;
}

ammix_status published_dew_point(const ammix_model *model, struct condition held,
                                 struct composition z, struct state *out) {
    const struct curve curve = {model, model->descriptor->correlation->dew_T, AMMIX_P, z, 0};
    double T = 0;
    double p = 0;
    return point_on_curve(curve, held, &T, &p) ? complete_dew_point(model, T, p, z, out)
                                               : AMMIX_NO_SOLUTION;
}

ammix_status published_dew_composition(const ammix_model *model, double T, double p,
                                       struct state *out) {
    const struct correlation *correlation = model->descriptor->correlation;
    if (p < correlation->lowest_p || p > correlation->highest_p) {
        return AMMIX_NO_SOLUTION;
    }
    return complete_dew_point(model, T, p, invert_in_composition(model, true, T, p), out);
}
