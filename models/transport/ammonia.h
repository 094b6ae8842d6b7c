/* Transport properties of pure ammonia, in SI.  */
#ifndef AMMIX_TRANSPORT_AMMONIA_H
#define AMMIX_TRANSPORT_AMMONIA_H

#include <stdbool.h>

#define SURFACE_TENSION_END_T 405.4

double ammonia_viscosity(double T, double molar_density);
/* With that part of its critical term. */
double ammonia_conductivity(double T, double mass_density, double critical_part);
double ammonia_surface_tension(double T);

/* Whether the singularity at 405.4 K has made the conductivity wrong. */
bool is_conductivity_spoilt(double T, double mass_density);

static inline bool is_in_transport_range(double T, double p) {
    return T >= 196 && T <= 680 && p <= 50e6;
}

#endif
