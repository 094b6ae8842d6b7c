#include "defined/equation_faults.h"

#include "defined/defined_equation.h"
#include "helmholtz/rough_critical.h"

#include <stdio.h>

/* The grid spans the saturated states of the real mixture. Within it, its values are not round, so
 * that they miss the places where an equation changes its form. */
#define FIRST_T 273.16
#define T_STEP 31.7
enum { TEMPERATURES = 13 };
static const double fractions[] = {0, 1, 0.0613, 0.187, 0.331, 0.473, 0.619, 0.757, 0.911};

/* In mol/m3. Any second virial coefficient leaves far less than that energy at the first. */
#define ZERO_RHO 1e-12
#define ZERO_ENERGY 1e-7
#define GAS_RHO 0.93
#define DENSE_RHO 2930.0
#define RHO_FACTOR 1.3
enum { RHO_STEPS = 14, BISECTIONS = 30 };

/* An equation may end only in a fluid that is compressed beyond any saturated state. */
#define LEAST_LAST_P 4e7

/* Differences only check the exact slopes. An iteration that stops at 1e-7 passes. */
#define RELATIVE_STEP 1e-4
#define SLOPE_TOLERANCE 2e-3

/* At a pure end. No fugacity coefficient can be held whose logarithm is larger. */
#define STEEPEST_IN_X 1e4
#define LARGEST_JUMP 1e-9

struct point {
    double T, rho, x;
};

static struct residual residual_at(const struct defined_model *model, struct point at) {
    struct residual r;
    model->kernel.residual(model, at.T, at.rho, composition_from_x(at.x), &r);
    return r;
}

static bool is_finite(struct residual r) {
    return isfinite(r.a + r.d + r.t + r.x + r.dd + r.dt + r.tt + r.xd + r.xt + r.xx);
}

static bool report(struct reason *reason, const char *what, struct point at, const char *advice) {
    (void)snprintf(reason->text, sizeof reason->text,
                   "%s at T = %.6g K, rho = %.6g mol/m3, x = %.6g; %s", what, at.T, at.rho, at.x,
                   advice);
    return false;
}

static bool report_no_value(const struct defined_model *model, struct point at,
                            struct reason *reason) {
    const struct callback *greatest = &model->definition.greatest_density;
    const double end = call_back(greatest, at.T, NO_VALUE, composition_from_x(at.x));
    if (greatest->function && !(at.rho < end * (1 - RELATIVE_STEP))) {
        return report(reason,
                      isnan(end) ? "the greatest density is NaN or infinite"
                                 : "the greatest density is reached",
                      at, "it must lie beyond the compressed liquid, so check it and its unit");
    }
    return report(reason,
                  isfinite(residual_at(model, at).a) ? "a slope of the residual is NaN or infinite"
                                                     : "the residual is NaN or infinite",
                  at,
                  "it may end only beyond the compressed liquid, so check the units, and look for "
                  "the root or logarithm of a negative number");
}

/* `at` has a value, and the density `beyond` has none. */
static bool ends_compressed(const struct defined_model *model, struct point at, double beyond,
                            struct reason *reason) {
    struct point end = {at.T, beyond, at.x};
    for (int i = 0; i < BISECTIONS; i++) {
        const struct point middle = {at.T, (at.rho + end.rho) / 2, at.x};
        const struct residual r = residual_at(model, middle);
        if (!is_finite(r)) {
            end = middle;
        } else if (middle.rho * model->descriptor.gas_constant * at.T * (1 + r.d) > LEAST_LAST_P) {
            return true;
        } else {
            at = middle;
        }
    }
    return report_no_value(model, end, reason);
}

static bool has_sound_isotherm(const struct defined_model *model, double T, double x,
                               struct reason *reason) {
    struct point at = {T, ZERO_RHO, x};
    const struct residual dilute = residual_at(model, at);
    if (!is_finite(dilute)) {
        return report_no_value(model, at, reason);
    }
    if (fabs(dilute.a) > ZERO_ENERGY) {
        char what[80];
        (void)snprintf(what, sizeof what, "the residual is not 0 at zero density, but %.6g",
                       dilute.a);
        return report(reason, what, (struct point){T, 0, x},
                      "it is the Helmholtz energy less that of the ideal gas, over RT");
    }
    double last_p = 0;
    for (int i = -1; i < RHO_STEPS && last_p < LEAST_LAST_P; i++) {
        const struct point next = {T, i < 0 ? GAS_RHO : DENSE_RHO * pow(RHO_FACTOR, i), x};
        const struct residual r = residual_at(model, next);
        if (!is_finite(r)) {
            return ends_compressed(model, at, next.rho, reason);
        }
        at = next;
        last_p = at.rho * model->descriptor.gas_constant * T * (1 + r.d);
    }
    return true;
}

static bool is_slope(double slope, double below, double above) {
    return !(fabs((above - below) / (2 * RELATIVE_STEP) - slope) >
             SLOPE_TOLERANCE * (1 + fabs(slope) + fabs(above)));
}

/* A bisection, or a table, gives values whose slopes do not come with them. */
static bool has_own_slopes(const struct defined_model *model, struct point at,
                           struct reason *reason) {
    const struct residual r = residual_at(model, at);
    const double slopes[3][2] = {{r.t, r.t + r.tt}, {r.d, r.d + r.dd}, {r.x, r.xx / at.x}};
    for (int i = 0; i < 3; i++) {
        double values[2][2];
        for (int side = 0; side < 2; side++) {
            const double step = side ? RELATIVE_STEP : -RELATIVE_STEP;
            const struct residual near =
                residual_at(model, (struct point){i == 0 ? at.T * exp(-step) : at.T,
                                                  i == 1 ? at.rho * exp(step) : at.rho,
                                                  at.x + (i == 2) * step});
            values[0][side] = near.a;
            values[1][side] = i == 0 ? near.t : i == 1 ? near.d : near.x;
        }
        if (!is_slope(slopes[i][0], values[0][0], values[0][1]) ||
            !is_slope(slopes[i][1], values[1][0], values[1][1])) {
            return report(reason, "the slopes of the residual do not match its values", at,
                          "an iteration must be Newton's method or substitution, not bisection, "
                          "and must run until its step is below about 1e-10");
        }
    }
    return true;
}

static bool has_pure_limit(const struct defined_model *model, struct point at,
                           struct reason *reason) {
    const struct residual limit = residual_at(model, at);
    if (fabs(limit.x) > STEEPEST_IN_X * (1 + fabs(limit.a))) {
        return report(reason, "the residual has an infinite slope in x", at,
                      "a trace of the other fluid then has no fugacity, so look for a power of x "
                      "or of 1 - x below 1, or a quotient that is 0 / 0 there");
    }
    const double own = residual_as_defined(model, at.T, at.rho, composition_from_x(at.x)).value;
    return !(fabs(own - limit.a) > LARGEST_JUMP * (1 + fabs(own))) ||
           report(reason, "the residual jumps", at,
                  "a pure fluid must be the limit of the mixture");
}

static struct rough_critical rough_critical_point(const struct defined_model *model,
                                                  enum component which) {
    return find_rough_critical(model->kernel.residual, model, which);
}

/* Why a pure fluid has no critical point, or NULL if it has one. */
static const char *lack_of_critical_point(const struct defined_model *model, enum component which) {
    const double T = rough_critical_point(model, which).T;
    if (T == 0) {
        return "above 273.16 K: there its pressure rises with its density all the way, so it has "
               "no liquid";
    }
    return T < HOTTEST_T
               ? NULL
               : "below 2000 K: up to there its pressure still falls with its density somewhere";
}

ammix_status look_for_faults(const struct defined_model *model, struct reason *reason) {
    for (int i = 0; i < TEMPERATURES * COUNT_OF(fractions); i++) {
        const int row = i / COUNT_OF(fractions);
        const struct point at = {FIRST_T + T_STEP * row, DENSE_RHO * pow(RHO_FACTOR, row % 5),
                                 fractions[i % COUNT_OF(fractions)]};
        const bool is_end = at.x == 0 || at.x == 1;
        if (!has_sound_isotherm(model, at.T, at.x, reason) ||
            !(is_end ? has_pure_limit : has_own_slopes)(model, at, reason)) {
            return AMMIX_INVALID;
        }
    }
    const char *lack[2] = {lack_of_critical_point(model, WATER),
                           lack_of_critical_point(model, AMMONIA)};
    if (!lack[WATER] && !lack[AMMONIA]) {
        return AMMIX_OK;
    }
    (void)snprintf(reason->text, sizeof reason->text,
                   "pure %s has no critical point %s; check the units and the signs%s",
                   lack[WATER] ? "water (x = 0)" : "ammonia (x = 1)", lack[!lack[WATER]],
                   lack[WATER] && lack[AMMONIA] ? " (pure ammonia has none either)" : "");
    return AMMIX_NO_SOLUTION;
}

void explain_lost_saturation(const struct defined_model *model, struct reason *reason) {
    const struct rough_critical water = rough_critical_point(model, WATER);
    const struct rough_critical ammonia = rough_critical_point(model, AMMONIA);
    (void)snprintf(reason->text, sizeof reason->text,
                   "no saturation curve could be followed from each pure critical point down to "
                   "273.16 K; that of water lies near %.0f K and %.0f mol/m3, and that of ammonia "
                   "near %.0f K and %.0f mol/m3",
                   water.T, water.rho, ammonia.T, ammonia.rho);
}
