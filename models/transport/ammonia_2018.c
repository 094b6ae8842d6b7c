#include "transport/ammonia_2018.h"

#define CRITICAL_RHO 13696.0
#define CRITICAL_P 11.3634e6

double ammonia_2018_viscosity(double T, double molar_density) {
    static const double cross_section[] = {0.39175, -0.59918, -0.00022, 0.19871, -0.06942};
    /* In powers of the reduced temperature to the -1/4. */
    static const double initial_density[] = {-19.572881, 219.73999,        -1015.3226,
                                             2471.0125,  -3375.1717,       2491.6597,
                                             -787.26086, [10] = 14.085455, [22] = -0.34664158};
    const double reduced_T = T / 386;
    const double t = T / AMMONIA_2018_TC;
    const double d = molar_density / CRITICAL_RHO;
    const double dilute =
        0.0881362 * sqrt(T) / (square(0.2957) * exp(POLYNOMIAL(cross_section, log(reduced_T))));
    const double first_order =
        0.015570573 * POLYNOMIAL(initial_density, pow(reduced_T, -0.25)) * molar_density / 1000;
    const double dense = cbrt(d * d) * sqrt(t) *
                         (0.0393308 + 16.724735 * d + 1.1975934 * pow(d, 4) +
                          0.0016995 * pow(d * d / t, 4) - 4.2399794 * d * d * t);
    const double viscosity = dilute * (1 + first_order) + dense;
    return viscosity > 0 ? 1e-6 * viscosity : NO_VALUE;
}

double ammonia_2018_conductivity(double T, double molar_density, const struct fluctuations *fluid) {
    static const double numerator[] = {86.9294, -170.5502, 608.0287, -100.9764, 85.1986};
    static const double denominator[] = {4.68994, 9.21307, -1.53637, 1};
    static const double dense[2][6] = {
        {0, 0.103432, -0.112597, 0.233301, -0.112536, 0.0141129},
        {0, -0.0283976, 0.048252, -0.0644124, 0.00529376, 0.00891203}};
    const double boltzmann = 1.380649e-23;
    const double R = 8.314462618;
    const double cut_off = 0.4; /* nm */
    const double t = T / AMMONIA_2018_TC;
    const double d = molar_density / CRITICAL_RHO;
    const double length = correlation_length(fluid, CRITICAL_P * d / CRITICAL_RHO, t, 0.14, 0.053);
    const double critical =
        length > 0 ? 1.02 * boltzmann * T * molar_density * R * fluid->cp *
                         crossover(fluid, length / cut_off, d) /
                         (6 * M_PI * ammonia_2018_viscosity(T, molar_density) * 1e-9 * cut_off)
                   : 0;
    const double conductivity = 1e-3 * POLYNOMIAL(numerator, t) / POLYNOMIAL(denominator, t) +
                                POLYNOMIAL(dense[0], d) + t * POLYNOMIAL(dense[1], d) + critical;
    return conductivity > 0 ? conductivity : NO_VALUE;
}
