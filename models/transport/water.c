#include "transport/water.h"

#include "core/composition.h"

#define CRITICAL_RHO (322 / MOLAR_MASS_WATER)
#define CRITICAL_P 22.064e6

static double length_in_nm(double t, double d, const struct fluctuations *fluid) {
    return correlation_length(fluid, CRITICAL_P * d / CRITICAL_RHO, t, 0.13, 0.06);
}

/* R12-08, Eqs. (15) to (19). */
static double viscosity_exponent(double length) {
    const double c = length / 1.9;
    const double q = length / 1.1;
    if (length <= 0.3817016416) {
        return c * pow(q, 5) * (1 - c + c * c - 765.0 / 504 * q * q) / 5;
    }
    const double psi = atan(q);
    const double u = sqrt(fabs((c - 1) / (c + 1))) * tan(psi / 2);
    const double L = c > 1 ? log((1 + u) / (1 - u)) : 2 * atan(u);
    return sin(3 * psi) / 12 - sin(2 * psi) / (4 * c) + (1 - 1.25 * c * c) * sin(psi) / (c * c) -
           ((1 - 1.5 * c * c) * psi - pow(fabs(c * c - 1), 1.5) * L) / (c * c * c);
}

double water_viscosity(double T, double molar_density, const struct fluctuations *fluid) {
    static const double dilute[] = {1.67752, 2.20462, 0.6366564, -0.241605};
    /* Table 2: a row for each power of 1/t - 1, and a column for each of d - 1. */
    static const double dense[6][7] = {
        {0.520094, 0.222531, -0.281378, 0.161913, -0.0325372, 0, 0},
        {0.0850895, 0.999115, -0.906851, 0.257399, 0, 0, 0},
        {-1.08374, 1.88797, -0.772479, 0, 0, 0, 0},
        {-0.289555, 1.26613, -0.489837, 0, 0.0698452, 0, -0.00435673},
        {0, 0, -0.25704, 0, 0, 0.00872102, 0},
        {0, 0.120573, 0, 0, 0, 0, -0.000593264}};
    const double t = T / WATER_TRANSPORT_TC;
    const double d = molar_density / CRITICAL_RHO;
    double rows[COUNT_OF(dense)];
    for (int i = 0; i < COUNT_OF(dense); i++) {
        rows[i] = POLYNOMIAL(dense[i], d - 1);
    }
    return 1e-4 * sqrt(t) / POLYNOMIAL(dilute, 1 / t) *
           exp(d * POLYNOMIAL(rows, 1 / t - 1) +
               0.068 * viscosity_exponent(length_in_nm(t, d, fluid)));
}

double water_conductivity(double T, double molar_density, const struct fluctuations *fluid) {
    static const double dilute[] = {2.443221e-3, 1.323095e-2, 6.770357e-3, -3.454586e-3,
                                    4.096266e-4};
    /* Table 2, laid out as for the viscosity. */
    static const double dense[5][6] = {
        {1.60397357, -0.646013523, 0.111443906, 0.102997357, -0.0504123634, 0.00609859258},
        {2.33771842, -2.78843778, 1.53616167, -0.463045512, 0.0832827019, -0.00719201245},
        {2.19650529, -4.54580785, 3.55777244, -1.40944978, 0.275418278, -0.0205938816},
        {-1.21051378, 1.60812989, -0.621178141, 0.0716373224, 0, 0},
        {-2.720337, 4.57586331, -3.18369245, 1.1168348, -0.19268305, 0.012913842}};
    const double t = T / WATER_TRANSPORT_TC;
    const double d = molar_density / CRITICAL_RHO;
    const double length = length_in_nm(t, d, fluid);
    double rows[COUNT_OF(dense)];
    for (int i = 0; i < COUNT_OF(dense); i++) {
        rows[i] = POLYNOMIAL(dense[i], d - 1);
    }
    const double critical = length > 0 ? 177.8514 * d * fluid->cp * t *
                                             crossover(fluid, length / 0.40, d) /
                                             (1e6 * water_viscosity(T, molar_density, fluid))
                                       : 0;
    return 1e-3 *
           (sqrt(t) / POLYNOMIAL(dilute, 1 / t) * exp(d * POLYNOMIAL(rows, 1 / t - 1)) + critical);
}

double water_surface_tension(double T) {
    const double tau = at_least(1 - T / WATER_TRANSPORT_TC, 0);
    return 0.2358 * pow(tau, 1.256) * (1 - 0.625 * tau);
}

double water_ideal_cv(double T) {
    static const double modes[][2] = {{0.012436, 1.28728967},
                                      {0.97315, 3.53734222},
                                      {1.27950, 7.74073708},
                                      {0.96956, 9.24437796},
                                      {0.24873, 27.5075105}};
    double cv = 3.00632;
    for (int i = 0; i < COUNT_OF(modes); i++) {
        const double quantum = modes[i][1] * WATER_TRANSPORT_TC / T;
        cv += modes[i][0] * square(quantum / expm1(-quantum)) * exp(-quantum);
    }
    return cv;
}
