/* Transport properties of pure water, in SI: IAPWS R12-08, R15-11 and R1-76(2014). */
#ifndef AMMIX_TRANSPORT_WATER_H
#define AMMIX_TRANSPORT_WATER_H

#include "core/composition.h"
#include "transport/critical_terms.h"

#define WATER_TRANSPORT_TC 647.096

/* That of IAPWS-95, with which the releases evaluate their critical terms. */
#define WATER_GAS_CONSTANT (461.51805 * MOLAR_MASS_WATER)

double water_viscosity(double T, double molar_density, const struct fluctuations *fluid);
double water_conductivity(double T, double molar_density, const struct fluctuations *fluid);
double water_surface_tension(double T);

/* cv / R by IAPWS-95, which has more digits than the mixture's guideline kept. */
double water_ideal_cv(double T);

#endif
