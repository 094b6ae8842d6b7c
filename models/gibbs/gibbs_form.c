/* Ziegler and Trepp, Int. J. Refrig. 7, 101 (1984), in t = T / 100 K, q = p / 1 MPa and
 * g = G / (R 100 K). */
#include "gibbs/gibbs_form.h"

#include "gibbs/coefficients.h"

/* A Gibbs energy and its derivatives. */
struct gibbs {
    double g, t, tt, q;
};

static void add_gibbs(struct gibbs *sum, double weight, struct gibbs part) {
    sum->g += weight * part.g;
    sum->t += weight * part.t;
    sum->tt += weight * part.tt;
    sum->q += weight * part.q;
}

/* At the reference pressure, for a heat capacity K1 + K2 t + K3 t^2. */
static struct gibbs thermal_part(const double K[3], double h0, double s0, double t0, double t) {
    const double s = s0 + K[0] * log(t / t0) + K[1] * (t - t0) + K[2] * (t * t - t0 * t0) / 2;
    const double h =
        h0 + K[0] * (t - t0) + K[1] * (t * t - t0 * t0) / 2 + K[2] * (t * t * t - t0 * t0 * t0) / 3;
    return (struct gibbs){h - t * s, -s, -(K[0] / t + K[1] + K[2] * t), 0};
}

static struct gibbs pure_liquid(const struct pure_coefficients *c, double t, double q) {
    const double *A = c->A;
    const double volume = A[0] + A[2] * t + A[3] * t * t;
    const double rise = q - c->q0;
    struct gibbs sum = thermal_part(c->B, c->h_liquid, c->s_liquid, c->t0, t);
    add_gibbs(&sum, 1,
              (struct gibbs){rise * (volume + A[1] * (q + c->q0) / 2), rise * (A[2] + 2 * A[3] * t),
                             rise * 2 * A[3], volume + A[1] * q});
    return sum;
}

/* C1 q + C2 q / t^3 + C3 q / t^11 + C4 q^3 / (3 t^11) */
static struct gibbs gas_residual(const double C[4], double t, double q) {
    const double inverse = 1 / t;
    const double third = inverse * square(inverse);
    const double eleventh = third * square(third * inverse);
    const double weak = C[1] * q * third;
    const double steep = (C[2] + C[3] * q * q / 3) * q * eleventh;
    return (struct gibbs){C[0] * q + weak + steep, -(3 * weak + 11 * steep) * inverse,
                          (12 * weak + 132 * steep) * square(inverse),
                          C[0] + C[1] * third + (C[2] + C[3] * q * q) * eleventh};
}

/* The published constant and linear terms in t take the residual's tangent at (t0, q0) away. */
static struct gibbs ideal_gas(const struct pure_coefficients *c, double t, double q) {
    const struct gibbs reference = gas_residual(c->C, c->t0, c->q0);
    const double ln_q = log(q / c->q0);
    struct gibbs sum = thermal_part(c->D, c->h_gas, c->s_gas, c->t0, t);
    add_gibbs(&sum, 1,
              (struct gibbs){t * ln_q - reference.g - reference.t * (t - c->t0), ln_q - reference.t,
                             0, t / q});
    return sum;
}

/* gE = x (1 - x) (F1 + F2 d + F3 d^2) with d = 2 x - 1; each component's share of it; and its
 * second derivative in x. */
struct excess {
    struct gibbs whole, partial[2];
    double curvature;
};

static struct excess liquid_excess(const struct gibbs_parameters *model, double t, double q,
                                   struct composition z) {
    const double d = z.nh3 - z.h2o;
    const double shapes[3][3] = {
        {1, 0, 0}, {d, 2, 0}, {d * d, 4 * d, 8}}; /* d^i and its slopes in x */
    const double spread = z.nh3 * z.h2o;
    struct excess out = {0};
    for (size_t i = 0; i < 3; i++) {
        const double *E = &model->E[6 * i];
        const double *inverse = i < 2 ? E + 4 : E + 2;
        const double linear = i < 2 ? E[2] + E[3] * q : 0;
        const struct gibbs F = {E[0] + E[1] * q + linear * t + (inverse[0] + inverse[1] / t) / t,
                                linear - (inverse[0] + 2 * inverse[1] / t) / (t * t),
                                (2 * inverse[0] + 6 * inverse[1] / t) / (t * t * t),
                                E[1] + (i < 2 ? E[3] * t : 0)};
        const double *shape = shapes[i];
        add_gibbs(&out.whole, spread * shape[0], F);
        add_gibbs(&out.partial[WATER], square(z.nh3) * (shape[0] - z.h2o * shape[1]), F);
        add_gibbs(&out.partial[AMMONIA], square(z.h2o) * (shape[0] + z.nh3 * shape[1]), F);
        out.curvature += F.g * (spread * shape[2] - 2 * d * shape[1] - 2 * shape[0]);
    }
    return out;
}

/* t ln K of each component, and its slope in q. */
static void volatilities(const struct gibbs_parameters *model, double t, double q,
                         struct composition z, struct gibbs out[2]) {
    const struct excess excess = liquid_excess(model, t, q, z);
    for (int i = 0; i < 2; i++) {
        out[i] = pure_liquid(&pure_fluids[i], t, q);
        add_gibbs(&out[i], 1, excess.partial[i]);
        add_gibbs(&out[i], -1, ideal_gas(&pure_fluids[i], t, q));
        add_gibbs(&out[i], -1, gas_residual(pure_fluids[i].C, t, q));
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
    const double t = phase->T / 100;
    const double q = phase->p / 1e6;
    const struct excess excess =
        side == AMMIX_LIQUID ? liquid_excess(parameters, t, q, phase->z) : (struct excess){0};
    struct gibbs sum = excess.whole;
    for (int i = 0; i < 2; i++) {
        const struct gibbs ideal = ideal_gas(&pure_fluids[i], t, q);
        struct gibbs pure = side == AMMIX_LIQUID ? pure_liquid(&pure_fluids[i], t, q)
                                                 : gas_residual(pure_fluids[i].C, t, q);
        add_gibbs(&pure, side == AMMIX_VAPOUR, ideal);
        add_gibbs(&sum, i == AMMONIA ? phase->z.nh3 : phase->z.h2o, pure);
        phase->ln_Zphi[i] = (pure.g + excess.partial[i].g - ideal.g) / t;
    }
    const double ln_Z = log(q * sum.q / t);
    phase->ln_Zphi[WATER] += ln_Z;
    phase->ln_Zphi[AMMONIA] += ln_Z;
    phase->rho = 1e4 / (R * sum.q);
    phase->h = 100 * R * (sum.g - t * sum.t);
    phase->s = R * (mixing_entropy(phase->z) - sum.t);
    phase->cp = -R * t * sum.tt;
    phase->mixing_stability = 1 + phase->z.h2o * phase->z.nh3 * excess.curvature / t;
    /* Past 100 MPa the liquid is ten times beyond its fit, and its volume heads for zero. */
    return sum.q > 0 && phase->cp > 0 && q <= 100;
}

const struct correlation gibbs_correlation = {
    .bubble.p_from_T = bubble_p_from_T_x,
    .ln_alpha = ln_alpha,
    .phase = phase_properties,
    .lowest_p = 1e-5,
    .highest_p = 40e6,
};
