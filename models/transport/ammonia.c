#include "transport/ammonia.h"

#include "core/numeric.h"

/* Pa s. Fenghour et al., J. Phys. Chem. Ref. Data 24, 1649 (1995), which works in uPa s and
 * mol/dm3. 196 to 680 K, to 50 MPa; uncertain by 0.5 % to 5 %. It has no critical term. */
double ammonia_viscosity(double T, double molar_density) {
    static const double cross_section[] = {4.99318220, -0.61122364, 0, 0.18535124, -0.11160946};
    static const double initial_density[] = {
        -1.7999496, 46.692621,  -534.60794, 3360.4074,  -13019.164, 33414.230, -58711.743,
        71426.686,  -59834.012, 33652.741,  -12027.350, 2434.8205,  -208.07957};
    static const double dense[3][5] = {{0, 0, 0.219664285, 0, -0.083651107},
                                       {0.0017366936, -0.0064250359, 0, 0, 0},
                                       {0, 0, 1.67668649e-4, -1.49710093e-4, 0.77012274e-4}};
    const double sigma = 0.2957; /* nm */
    const double reduced_T = T / 386;
    const double rho = molar_density / 1000;
    const double dilute =
        2.1357 * sqrt(17.03 * T) / (square(sigma) * exp(POLYNOMIAL(cross_section, log(reduced_T))));
    const double first_order =
        0.6022137 * sigma * square(sigma) * POLYNOMIAL(initial_density, 1 / sqrt(reduced_T));
    const double higher[3] = {POLYNOMIAL(dense[0], 1 / reduced_T),
                              POLYNOMIAL(dense[1], 1 / reduced_T),
                              POLYNOMIAL(dense[2], 1 / reduced_T)};
    const double viscosity =
        dilute * (1 + first_order * rho) + square(rho) * POLYNOMIAL(higher, rho);
    return viscosity > 0 ? 1e-6 * viscosity : NO_VALUE;
}

#define TUFEU_CRITICAL_T 405.4
#define TUFEU_THIN_DENSITY 141.0 /* kg/m3; below it the critical term fades as its square */

/* W/(m K), at the reduced distance t from the critical temperature. */
static double critical_conductivity(double T, double t, double mass_density) {
    const double boltzmann = 1.380649e-23;
    const double pi = 3.14159265358979323846;
    const double width = 0.61 * 235 + 16.5 * log(t);
    const double dp_dT = 1e5 * (2.18 - 0.12 * exp(-17.8 * t));
    const double viscosity = 1e-5 * (2.6 + 1.6 * t);
    const double length = 1.34e-10 * pow(t, -0.63) * (1 + sqrt(t));
    const double compressibility = 0.423e-8 * pow(t, -1.24) * (1 + sqrt(t) / 0.7);
    const double peak = 1.2 * boltzmann * square(T * dp_dT) * compressibility *
                        exp(-36 * square(t)) / (6 * pi * viscosity * length);
    return peak * square(width) /
           (square(width) + square(at_least(mass_density, TUFEU_THIN_DENSITY) - 225.6)) *
           square(at_most(mass_density / TUFEU_THIN_DENSITY, 1));
}

/* W/(m K). Tufeu et al., Ber. Bunsenges. Phys. Chem. 88, 422 (1984); uncertain by about 2 %.
 * Its critical term is singular at 405.4 K for every density, where there is no value. */
double ammonia_conductivity(double T, double mass_density, double critical_part) {
    static const double dilute[] = {0.03589, -1.750e-4, 4.551e-7, 1.685e-10, -4.828e-13};
    static const double dense[] = {0, 1.6207e-4, 1.2038e-6, -2.3139e-9, 3.2749e-12};
    const double t = fabs(T - TUFEU_CRITICAL_T) / TUFEU_CRITICAL_T;
    if (t < 1e-14 && critical_part > 0) {
        return NO_VALUE;
    }
    const double conductivity =
        POLYNOMIAL(dilute, T) + POLYNOMIAL(dense, mass_density) +
        (critical_part > 0 ? critical_part * critical_conductivity(T, t, mass_density) : 0);
    return conductivity > 0 ? conductivity : NO_VALUE;
}

/* The width of the critical term passes through zero 0.07 K from 405.4 K, so the term first
 * collapses and then diverges. Half a kelvin away it is still sound. Away from the critical
 * density the true value hardly changes over that band, so a change shows the fault. */
bool is_conductivity_spoilt(double T, double mass_density) {
    const double band = 0.5;                  /* K */
    const double allowed_change = 0.03;       /* a little over the stated uncertainty */
    const double densest_near_critical = 320; /* kg/m3 */
    if (!(fabs(T - TUFEU_CRITICAL_T) < band)) {
        return false;
    }
    const double at_edge = ammonia_conductivity(TUFEU_CRITICAL_T + band, mass_density, 1);
    return (mass_density > TUFEU_THIN_DENSITY && mass_density < densest_near_critical) ||
           !(fabs(ammonia_conductivity(T, mass_density, 1) / at_edge - 1) < allowed_change);
}

/* N/m, of the saturated liquid. Mulero, Cachadina and Parra, J. Phys. Chem. Ref. Data 41,
 * 043105 (2012). Zero from its own critical temperature up to that of the equation of state. */
double ammonia_surface_tension(double T) {
    const double distance = at_least(1 - T / SURFACE_TENSION_END_T, 0);
    return 0.1028 * pow(distance, 1.211) - 0.09453 * pow(distance, 5.585);
}
