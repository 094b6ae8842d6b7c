/* Ammonia by Monogenidou, Assael and Huber, J. Phys. Chem. Ref. Data 47, 023102 (viscosity) and
 * 043101 (conductivity), 2018. In SI. */
#ifndef AMMIX_AMMONIA_2018_H
#define AMMIX_AMMONIA_2018_H

#include "transport/critical_terms.h"

#define AMMONIA_2018_TC 405.56

double ammonia_2018_viscosity(double T, double molar_density);
double ammonia_2018_conductivity(double T, double molar_density, const struct fluctuations *fluid);

#endif
