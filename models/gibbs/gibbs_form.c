/* Ziegler and Trepp, Int. J. Refrig. 7, 101 (1984), in t = T / 100 K, q = p / 1 MPa and
 * g = G / (R 100 K). */
#include "gibbs/gibbs_form.h"

#include "gibbs/coefficients.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* A Gibbs energy and its derivatives. */
struct gibbs {
    double g, t, q, tt, tq, qq;
};

/* Where it is evaluated. */
struct place {
    double t, q, per_t, ln_t, ln_q;
};

static struct place place_at(double t, double q) {
    return (struct place){t, q, 1 / t, log(t), log(q)};
}

ALWAYS_INLINE void add_gibbs(struct gibbs *sum, double weight, struct gibbs part) {
    sum->g += weight * part.g;
    sum->t += weight * part.t;
    sum->q += weight * part.q;
    sum->tt += weight * part.tt;
    sum->tq += weight * part.tq;
    sum->qq += weight * part.qq;
}

/* At the reference pressure, for a heat capacity K1 + K2 t + K3 t^2. */
ALWAYS_INLINE struct gibbs thermal_part(const double K[3], double h0, double s0, double t0,
                                        const struct place *at) {
    const double t = at->t;
    const double s =
        s0 + K[0] * (at->ln_t - log(t0)) + K[1] * (t - t0) + K[2] / 2 * (t * t - t0 * t0);
    const double h =
        h0 + K[0] * (t - t0) + K[1] / 2 * (t * t - t0 * t0) + K[2] / 3 * (t * t * t - t0 * t0 * t0);
    return (struct gibbs){.g = h - t * s, .t = -s, .tt = -(K[0] * at->per_t + K[1] + K[2] * t)};
}

ALWAYS_INLINE struct gibbs pure_liquid(const struct pure_coefficients *c, const struct place *at) {
    const double *A = c->A;
    const double volume = A[0] + (A[2] + A[3] * at->t) * at->t;
    const double expansion = A[2] + 2 * A[3] * at->t;
    const double rise = at->q - c->q0;
    const struct gibbs thermal = thermal_part(c->B, c->h_liquid, c->s_liquid, c->t0, at);
    return (struct gibbs){thermal.g + rise * (volume + A[1] / 2 * (at->q + c->q0)),
                          thermal.t + rise * expansion,
                          volume + A[1] * at->q,
                          thermal.tt + rise * 2 * A[3],
                          expansion,
                          A[1]};
}

/* C1 q + C2 q / t^3 + C3 q / t^11 + C4 q^3 / (3 t^11) */
ALWAYS_INLINE struct gibbs gas_residual(const double C[4], double per_t, double q) {
    const double third = per_t * square(per_t);
    const double eleventh = third * square(third * per_t);
    const double weak = C[1] * third;
    const double steep = (C[2] + C[3] / 3 * q * q) * eleventh;
    const double steep_by_q = (C[2] + C[3] * q * q) * eleventh;
    return (struct gibbs){(C[0] + weak + steep) * q,
                          -(3 * weak + 11 * steep) * q * per_t,
                          C[0] + weak + steep_by_q,
                          (12 * weak + 132 * steep) * q * square(per_t),
                          -(3 * weak + 11 * steep_by_q) * per_t,
                          2 * C[3] * q * eleventh};
}

/* The published constant and linear terms in t take the residual's tangent at (t0, q0) away. */
ALWAYS_INLINE struct gibbs ideal_gas(const struct pure_coefficients *c, const struct place *at) {
    const struct gibbs reference = gas_residual(c->C, 1 / c->t0, c->q0);
    const struct gibbs thermal = thermal_part(c->D, c->h_gas, c->s_gas, c->t0, at);
    const double ln_q = at->ln_q - log(c->q0);
    const double per_q = 1 / at->q;
    return (struct gibbs){thermal.g + at->t * ln_q - reference.g - reference.t * (at->t - c->t0),
                          thermal.t + ln_q - reference.t,
                          at->t * per_q,
                          thermal.tt,
                          per_q,
                          -at->t * per_q * per_q};
}

ALWAYS_INLINE struct gibbs pure_gas(const struct pure_coefficients *c, const struct place *at) {
    struct gibbs sum = ideal_gas(c, at);
    add_gibbs(&sum, 1, gas_residual(c->C, at->per_t, at->q));
    return sum;
}

/* A phase's Gibbs energy without that of ideal mixing, and its first two derivatives in x. */
struct mixture {
    struct gibbs whole, by_x;
    double curvature;
};

/* gE = x (1 - x) (F1 + F2 d + F3 d^2) with d = 2 x - 1. */
ALWAYS_INLINE void add_excess(const struct gibbs_parameters *model, const struct place *at,
                              struct composition z, struct mixture *sum) {
    const double d = z.nh3 - z.h2o;
    const double shapes[3][3] = {
        {1, 0, 0}, {d, 2, 0}, {d * d, 4 * d, 8}}; /* d^i and its slopes in x */
    const double spread = z.nh3 * z.h2o;
    const double per_t = at->per_t;
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++) {
        const double *E = &model->E[6 * i];
        const double *inverse = i < 2 ? E + 4 : E + 2;
        const double mixed = i < 2 ? E[3] : 0;
        const double linear = i < 2 ? E[2] + mixed * at->q : 0;
        const struct gibbs F = {E[0] + E[1] * at->q + linear * at->t +
                                    (inverse[0] + inverse[1] * per_t) * per_t,
                                linear - (inverse[0] + 2 * inverse[1] * per_t) * square(per_t),
                                E[1] + mixed * at->t,
                                (2 * inverse[0] + 6 * inverse[1] * per_t) * square(per_t) * per_t,
                                mixed,
                                0};
        const double *shape = shapes[i];
        add_gibbs(&sum->whole, spread * shape[0], F);
        add_gibbs(&sum->by_x, spread * shape[1] - d * shape[0], F);
        sum->curvature += F.g * (spread * shape[2] - 2 * d * shape[1] - 2 * shape[0]);
    }
}

ALWAYS_INLINE struct mixture mixture_at(const struct gibbs_parameters *model, ammix_phase side,
                                        const struct place *at, struct composition z) {
    const bool is_liquid = side == AMMIX_LIQUID;
    const struct gibbs water =
        is_liquid ? pure_liquid(&pure_fluids[WATER], at) : pure_gas(&pure_fluids[WATER], at);
    const struct gibbs ammonia =
        is_liquid ? pure_liquid(&pure_fluids[AMMONIA], at) : pure_gas(&pure_fluids[AMMONIA], at);
    struct mixture sum = {.by_x = ammonia};
    add_gibbs(&sum.by_x, -1, water);
    add_gibbs(&sum.whole, z.h2o, water);
    add_gibbs(&sum.whole, z.nh3, ammonia);
    if (is_liquid) {
        add_excess(model, at, z, &sum);
    }
    return sum;
}

ALWAYS_INLINE struct gibbs potential_of(const struct mixture *mixture, struct composition z,
                                        enum component which) {
    struct gibbs out = mixture->whole;
    add_gibbs(&out, which == WATER ? -z.nh3 : z.h2o, mixture->by_x);
    return out;
}

/* t ln K of each component, and its slope in q. */
static void volatilities(const struct gibbs_parameters *model, double t, double q,
                         struct composition z, struct gibbs out[2]) {
    const struct place at = place_at(t, q);
    const struct mixture liquid = mixture_at(model, AMMIX_LIQUID, &at, z);
#pragma GCC unroll 2
    for (enum component i = WATER; i <= AMMONIA; i++) {
        out[i] = potential_of(&liquid, z, i);
        add_gibbs(&out[i], -1, pure_gas(&pure_fluids[i], &at));
    }
}

/* Newton's method upward from a low pressure. The sum of the vapour's fractions falls and is
 * convex in ln p, so the steps never pass the first root; the t^-11 terms make false ones beyond.
 */
static double bubble_p_from_T_x(const void *parameters, double T, struct composition z) {
    const double t = T / 100;
    double q = 1e-12;
    for (int i = 0; i < 60; i++) {
        struct gibbs K[2];
        volatilities(parameters, t, q, z, K);
        const double h2o = z.h2o > 0 ? z.h2o * exp(K[WATER].g / t) : 0;
        const double nh3 = z.nh3 > 0 ? z.nh3 * exp(K[AMMONIA].g / t) : 0;
        const double slope = q / t * (h2o * K[WATER].q + nh3 * K[AMMONIA].q) / (h2o + nh3);
        if (!(slope < 0) || q > 100) {
            break;
        }
        const double step = -log(h2o + nh3) / slope;
        q *= exp(step);
        if (fabs(step) < 1e-9) {
            return 1e6 * q;
        }
    }
    return NO_VALUE;
}

static double ln_alpha(const void *parameters, double T, double p, struct composition z) {
    struct gibbs K[2];
    volatilities(parameters, T / 100, p / 1e6, z, K);
    return (K[AMMONIA].g - K[WATER].g) / (T / 100);
}

static bool phase_properties(const void *parameters, ammix_phase side, struct phase *phase) {
    const double R = GIBBS_GAS_CONSTANT;
    const struct place at = place_at(phase->T / 100, phase->p / 1e6);
    const struct mixture mixture = mixture_at(parameters, side, &at, phase->z);
    const struct gibbs sum = mixture.whole;
    const double ln_Z = log(at.q * sum.q * at.per_t);
#pragma GCC unroll 2
    for (enum component i = WATER; i <= AMMONIA; i++) {
        phase->ln_Zphi[i] =
            ln_Z +
            (potential_of(&mixture, phase->z, i).g - ideal_gas(&pure_fluids[i], &at).g) * at.per_t;
    }
    phase->rho = 1e4 / (R * sum.q);
    phase->h = 100 * R * (sum.g - at.t * sum.t);
    phase->s = R * (mixing_entropy(phase->z) - sum.t);
    phase->cp = -R * at.t * sum.tt;
    phase->mixing_stability = 1 + phase->z.h2o * phase->z.nh3 * mixture.curvature * at.per_t;
    /* Past 100 MPa the liquid is ten times beyond its fit, and its volume heads for zero. */
    return sum.q > 0 && phase->cp > 0 && at.q <= 100;
}

static void phase_slopes(const void *parameters, ammix_phase side, double T, double p,
                         struct composition z, struct phase_slopes *out) {
    const double R = GIBBS_GAS_CONSTANT;
    const struct place at = place_at(T / 100, p / 1e6);
    const struct mixture mixture = mixture_at(parameters, side, &at, z);
    const struct gibbs g = mixture.whole;
    const struct gibbs by_x = mixture.by_x;
    const struct gibbs water = potential_of(&mixture, z, WATER);
    const double t = at.t;
    const double q = at.q;
    const double spread = z.h2o * z.nh3;
    const double stability = 1 + spread * mixture.curvature * at.per_t;
    const double ln_h2o = spread > 0 ? log(z.h2o) : 0;
    const double ln_nh3 = spread > 0 ? log(z.nh3) : 0;
    const double to_v = R / 1e4;
    *out = (struct phase_slopes){
        {[SLOPES_WATER] = {water.g * at.per_t - at.ln_q, water.t - water.g * at.per_t,
                           q * water.q * at.per_t, -z.nh3 * stability},
         [SLOPES_EXCHANGE] = {by_x.g * at.per_t, by_x.t - by_x.g * at.per_t, q * by_x.q * at.per_t,
                              stability},
         [SLOPES_P] = {p, 0, p, 0},
         [SLOPES_V] = {to_v * g.q, to_v * t * g.tq, to_v * q * g.qq, to_v * spread * by_x.q},
         [SLOPES_H] = {100 * R * (g.g - t * g.t), -100 * R * t * t * g.tt,
                       100 * R * q * (g.q - t * g.tq), 100 * R * spread * (by_x.g - t * by_x.t)},
         [SLOPES_S] = {-R * (g.t + z.h2o * ln_h2o + z.nh3 * ln_nh3), -R * t * g.tt, -R * q * g.tq,
                       -R * spread * (by_x.t + ln_nh3 - ln_h2o)}}};
}

const struct correlation gibbs_correlation = {
    .bubble.p_from_T = bubble_p_from_T_x,
    .ln_alpha = ln_alpha,
    .phase = phase_properties,
    .slopes = phase_slopes,
    .lowest_p = 1e-5,
    .highest_p = 40e6,
};
