/* A state has three free variables. With each quantity's gradient in them, every derivative is a
 * ratio of two Jacobians, as in Thorade and Saadat, Environ. Earth Sci. 70, 3497 (2013). */
#include "quantities/derivatives.h"

#include "equilibrium/newton/phase_slopes.h"

enum { VARIABLES = 3 };

/* The gradients of p, v, h and s are in the rows that core/slopes.h gives them. T is the first
 * variable, as its logarithm. */
struct gradients {
    double of[SLOPED_QUANTITIES][VARIABLES];
    double of_composition[VARIABLES]; /* times any factor */
    double T, p, v, s;
};

static double determinant(const double *a, const double *b, const double *c) {
    return c[0] * (a[1] * b[2] - a[2] * b[1]) + c[1] * (a[2] * b[0] - a[0] * b[2]) +
           c[2] * (a[0] * b[1] - a[1] * b[0]);
}

static double jacobian_ratio(const struct gradients *at, ammix_quantity derivative) {
    double gradient[AMMIX_G + 1][VARIABLES];
    for (int i = 0; i < VARIABLES; i++) {
        const double dT = i == 0 ? at->T : 0;
        const double dp = at->of[SLOPES_P][i];
        const double dv = at->of[SLOPES_V][i];
        const double dh = at->of[SLOPES_H][i];
        const double ds = at->of[SLOPES_S][i];
        gradient[AMMIX_T][i] = dT;
        gradient[AMMIX_P][i] = dp;
        gradient[AMMIX_RHO][i] = -dv / square(at->v);
        gradient[AMMIX_V][i] = dv;
        gradient[AMMIX_H][i] = dh;
        gradient[AMMIX_S][i] = ds;
        /* These three hold at constant composition, which is all that the ratio sees. */
        gradient[AMMIX_U][i] = at->T * ds - at->p * dv;
        gradient[AMMIX_A][i] = -at->s * dT - at->p * dv;
        gradient[AMMIX_G][i] = at->v * dp - at->s * dT;
    }
    ammix_quantity parts[3];
    (void)ammix_derivative_parts(derivative, parts);
    return determinant(gradient[parts[0]], gradient[parts[2]], at->of_composition) /
           determinant(gradient[parts[1]], gradient[parts[2]], at->of_composition);
}

double derivative_in_phase(const ammix_model *model, const struct phase *phase, ammix_phase side,
                           ammix_quantity derivative) {
    const struct phase_slopes slopes = slopes_of_phase(model, side, phase);
    struct gradients at = {.of_composition = {0, 0, 1},
                           .T = phase->T,
                           .p = phase->p,
                           .v = 1 / phase->rho,
                           .s = phase->s + mole_average(phase->z, model->datum.s)};
    for (int i = SLOPES_P; i < SLOPED_QUANTITIES; i++) {
        at.of[i][0] = slopes.of[i][SLOPE_T];
        at.of[i][1] = slopes.of[i][SLOPE_Y];
    }
    return jacobian_ratio(&at, derivative);
}

/* The steps in each phase's own variables that keep p and both fugacities equal, when ln T or the
 * liquid's logit rises by 1. `moved` is SLOPE_T or SLOPE_X. */
static void follow_equilibrium(const struct phase_slopes phases[2], int moved,
                               double steps[2][SLOPE_PARTS]) {
    static const int equal[] = {SLOPES_WATER, SLOPES_EXCHANGE, SLOPES_P};
    double liquid_y[3];
    double vapour_y[3];
    double vapour_x[3];
    double rest[3];
    for (int i = 0; i < 3; i++) {
        const double *liquid = phases[AMMIX_LIQUID].of[equal[i]];
        const double *vapour = phases[AMMIX_VAPOUR].of[equal[i]];
        liquid_y[i] = -liquid[SLOPE_Y];
        vapour_y[i] = vapour[SLOPE_Y];
        vapour_x[i] = vapour[SLOPE_X];
        rest[i] = liquid[moved] - (moved == SLOPE_T ? vapour[SLOPE_T] : 0);
    }
    const double whole = determinant(liquid_y, vapour_y, vapour_x);
    steps[AMMIX_LIQUID][SLOPE_T] = steps[AMMIX_VAPOUR][SLOPE_T] = moved == SLOPE_T;
    steps[AMMIX_LIQUID][SLOPE_X] = moved == SLOPE_X;
    steps[AMMIX_LIQUID][SLOPE_Y] = determinant(rest, vapour_y, vapour_x) / whole;
    steps[AMMIX_VAPOUR][SLOPE_Y] = determinant(liquid_y, rest, vapour_x) / whole;
    steps[AMMIX_VAPOUR][SLOPE_X] = determinant(liquid_y, vapour_y, rest) / whole;
}

static double change_over(const double *slopes, const double *steps) {
    return slopes[SLOPE_T] * steps[SLOPE_T] + slopes[SLOPE_Y] * steps[SLOPE_Y] +
           slopes[SLOPE_X] * steps[SLOPE_X];
}

/* The variables are ln T, the liquid's logit and Q. They serve a pure fluid and an azeotrope too,
 * where T and p would not. */
double derivative_in_split(const ammix_model *model, const struct state *state,
                           ammix_quantity derivative) {
    static const ammix_quantity averaged[SLOPED_QUANTITIES] = {
        [SLOPES_V] = AMMIX_V, [SLOPES_H] = AMMIX_H, [SLOPES_S] = AMMIX_S};
    const struct phase *liquid = &state->phase[AMMIX_LIQUID];
    const struct phase *vapour = &state->phase[AMMIX_VAPOUR];
    const struct phase_slopes phases[2] = {slopes_of_phase(model, AMMIX_LIQUID, liquid),
                                           slopes_of_phase(model, AMMIX_VAPOUR, vapour)};
    const double Q = state->Q;
    /* The overall composition's gradient is divided by x (1 - x) of the liquid. */
    const double K_h2o = 1 / (liquid->z.h2o + liquid->z.nh3 * exp(state->ln_alpha));
    const double K_nh3 = exp(state->ln_alpha) * K_h2o;
    struct gradients at = {.of_composition = {0, 0, expm1(state->ln_alpha) * K_h2o},
                           .T = state->T,
                           .p = state->p,
                           .v = state_value(state, AMMIX_V),
                           .s = state_value(state, AMMIX_S) +
                                mole_average(state->z, model->datum.s)};
    for (int i = 0; i < 2; i++) {
        double steps[2][SLOPE_PARTS];
        follow_equilibrium(phases, i == 0 ? SLOPE_T : SLOPE_X, steps);
        at.of_composition[i] = (1 - Q) * steps[AMMIX_LIQUID][SLOPE_X] +
                               Q * K_h2o * K_nh3 * steps[AMMIX_VAPOUR][SLOPE_X];
        /* A pure fluid's p follows from T alone, and rounding must not hide that. */
        at.of[SLOPES_P][i] =
            i == 1 && is_pure(state->z)
                ? 0
                : change_over(phases[AMMIX_VAPOUR].of[SLOPES_P], steps[AMMIX_VAPOUR]);
        for (int j = SLOPES_V; j < SLOPED_QUANTITIES; j++) {
            at.of[j][i] = (1 - Q) * change_over(phases[AMMIX_LIQUID].of[j], steps[AMMIX_LIQUID]) +
                          Q * change_over(phases[AMMIX_VAPOUR].of[j], steps[AMMIX_VAPOUR]);
        }
    }
    for (int j = SLOPES_V; j < SLOPED_QUANTITIES; j++) {
        at.of[j][2] = phase_value(vapour, averaged[j]) - phase_value(liquid, averaged[j]);
    }
    return jacobian_ratio(&at, derivative);
}
