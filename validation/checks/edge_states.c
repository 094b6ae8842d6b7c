#include "validation/checks/edge_states.h"

double draw_uniform(gsl_rng *random, double low, double high) {
    return low + (high - low) * gsl_rng_uniform(random);
}

double draw_logarithmic(gsl_rng *random, double low, double high) {
    return low * pow(high / low, gsl_rng_uniform(random));
}

static bool chance(gsl_rng *random, double probability) {
    return gsl_rng_uniform(random) < probability;
}

static double draw_sign(gsl_rng *random) {
    return chance(random, 0.5) ? -1 : 1;
}

static double draw_near_either_end(gsl_rng *random, double nearest, double farthest) {
    const double distance = chance(random, 0.1) ? 0 : draw_logarithmic(random, nearest, farthest);
    return chance(random, 0.5) ? distance : 1 - distance;
}

static double draw_quality(gsl_rng *random) {
    return chance(random, 0.7) ? gsl_rng_uniform(random) : draw_near_either_end(random, 1e-6, 0.1);
}

static struct inputs saturated(gsl_rng *random, double T, double Q, double x) {
    return as_root(with_x(AMMIX_T, T, AMMIX_Q, Q, x), chance(random, 0.5) ? AMMIX_UPPER_BRANCH : 0);
}

static struct inputs at_temperature(gsl_rng *random, double T, double x) {
    if (T < 647 && chance(random, 0.55)) {
        return saturated(random, T, draw_quality(random), x);
    }
    const double p =
        chance(random, 0.7) ? draw_logarithmic(random, 100, 40e6) : draw_uniform(random, 100, 40e6);
    return with_x(AMMIX_T, T, AMMIX_P, p, x);
}

static struct inputs near_boundary(const ammix_model *model, gsl_rng *random, double x) {
    const double T = draw_uniform(random, COLDEST_PROMISED_T, 647);
    const struct inputs inside = saturated(random, T, draw_near_either_end(random, 1e-10, 1e-6), x);
    if (chance(random, 0.5)) {
        return inside;
    }
    struct inputs boundary = inside;
    boundary.values[1] = round(inside.values[1]);
    const double offset = draw_sign(random) * draw_logarithmic(random, 1e-10, 1e-6);
    return with_x(AMMIX_T, T, AMMIX_P, ask(model, boundary, AMMIX_P) * (1 + offset), x);
}

static struct inputs near_critical(const ammix_model *model, gsl_rng *random, double x) {
    const double distance = draw_logarithmic(random, 0.01, 10);
    const double T = ask_critical(model, x, AMMIX_T) + (chance(random, 0.7) ? -distance : distance);
    if (chance(random, 0.6)) {
        return saturated(random, T, draw_quality(random), x);
    }
    const double offset = draw_sign(random) * draw_logarithmic(random, 1e-5, 0.1);
    return with_x(AMMIX_T, T, AMMIX_P, ask_critical(model, x, AMMIX_P) * (1 + offset), x);
}

/* The liquid is drawn first, since the freezing line is that of its composition. */
static struct inputs near_freezing(const ammix_model *model, gsl_rng *random, double liquid_x) {
    const double freezing = ask(model, with_x(AMMIX_P, 1e5, AMMIX_Q, 0, liquid_x), AMMIX_T_FREEZE);
    const double T = fmax(freezing, COLDEST_PROMISED_T) + draw_logarithmic(random, 1e-3, 10);
    if (chance(random, 0.4)) {
        return with_x(AMMIX_T, T, AMMIX_P, draw_logarithmic(random, 100, 40e6), liquid_x);
    }
    const double Q = draw_quality(random);
    const double vapour_x =
        ask(model, with_x(AMMIX_T, T, AMMIX_Q, 0, liquid_x), AMMIX_X | AMMIX_OF_VAPOUR);
    return with_x(AMMIX_T, T, AMMIX_Q, Q, fmin(liquid_x + Q * (vapour_x - liquid_x), 1));
}

struct inputs draw_state(const ammix_model *model, enum edge edge, gsl_rng *random) {
    const bool is_near_pure = edge == NEAR_PURE || (edge != ANYWHERE && chance(random, 0.15));
    const double x =
        is_near_pure ? draw_near_either_end(random, 1e-12, 1e-2) : gsl_rng_uniform(random);
    switch (edge) {
    case NEAR_BOUNDARY:
        return near_boundary(model, random, x);
    case NEAR_CRITICAL:
        return near_critical(model, random, x);
    case NEAR_FREEZING:
        return near_freezing(model, random, x);
    case LOW_PRESSURE: {
        const double T = draw_uniform(random, COLDEST_PROMISED_T, chance(random, 0.7) ? 290 : 800);
        return with_x(AMMIX_T, T, AMMIX_P, draw_logarithmic(random, 1, 1000), x);
    }
    default:
        return at_temperature(random, draw_uniform(random, COLDEST_PROMISED_T, 800), x);
    }
}
