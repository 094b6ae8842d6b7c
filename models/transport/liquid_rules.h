/* The liquid mixture by corresponding states: Conde-Petit, Thermophysical properties of NH3 + H2O
 * mixtures for the industrial design of absorption refrigeration equipment (2004, 2006), and
 * El-Sayed (1988). They were transcribed from public code, not from the reports. */
#ifndef AMMIX_LIQUID_RULES_H
#define AMMIX_LIQUID_RULES_H

#include "transport/pure_fluids.h"

/* Conde's fit to the critical locus, in K. */
double corresponding_critical_T(struct composition z);

/* `compression` is the density over that of the saturated liquid. The rules know only 1; ammix
 * applies it to the density of each pure fluid. */
struct transport liquid_by_rule(const ammix_model *model, double T, struct composition z,
                                double compression);

/* NaN above the critical temperature. */
double surface_tension_by_rule(const ammix_model *model, double T, struct composition z);

/* Colder than this, the corresponding water is beyond its correlations. */
bool is_too_cold_for_rules(double T, struct composition z);

#endif
