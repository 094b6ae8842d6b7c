#include "transport/liquid_rules.h"

#include "core/freezing.h"
#include "core/transport_options.h"
#include "equilibrium/roots/bracketing.h"
#include "transport/ammonia.h"
#include "transport/water.h"

static const double critical_T[2] = {[WATER] = 647.14, [AMMONIA] = 405.4};
static const double critical_density[2] = {
    [WATER] = 322 / MOLAR_MASS_WATER, [AMMONIA] = 225 / MOLAR_MASS_AMMONIA};

/* Water's correlations are stated from the first, and run away below the second, where it is held.
 */
#define COLDEST_KNOWN_WATER 245.0
#define COLDEST_WATER 230.0

double corresponding_critical_T(struct composition z) {
    static const double terms[] = {647.14, -199.822371, 109.035522, -239.626217, 88.689691};
    return POLYNOMIAL(terms, z.nh3);
}

bool is_too_cold_for_rules(double T, struct composition z) {
    return critical_T[WATER] * T / corresponding_critical_T(z) < COLDEST_KNOWN_WATER;
}

/* Of the saturated liquid. It extrapolates smoothly below ammonia's triple point. */
static double saturated_density(enum component which, double T) {
    /* A coefficient, and the exponent of 1 - T/Tc in thirds. */
    static const double terms[2][7][2] = {[WATER] = {{1, 0},
                                                     {1.993771843, 1},
                                                     {1.0985211604, 2},
                                                     {-0.5094492996, 5},
                                                     {-1.761912427, 16},
                                                     {-44.9005480267, 43},
                                                     {-723692.2618632, 110}},
                                          [AMMONIA] = {{1, 0},
                                                       {2.02491283, 1},
                                                       {0.84049667, 2},
                                                       {0.30155852, 5},
                                                       {-0.20926619, 16},
                                                       {-74.60250177, 43},
                                                       {4089.79277506, 70}}};
    const double root = cbrt(at_least(1 - T / critical_T[which], 0));
    double sum = 0;
    for (int i = 0; i < COUNT_OF(terms[which]); i++) {
        sum += terms[which][i][0] * pow(root, terms[which][i][1]);
    }
    return critical_density[which] * sum;
}

static struct transport pure_liquid(const ammix_model *model, enum component which, double T,
                                    double compression) {
    return pure_transport(model, which, T, compression * saturated_density(which, T), 0);
}

/* Conde's rule holds the ammonia at its triple point, which fits the data better. */
static double viscosity_by_rule(const ammix_model *model, double T, struct composition z,
                                double compression, double of_water) {
    const bool is_el_sayed = takes_second_choice(model, VISCOSITY_RULE);
    const double x = z.nh3;
    const double ammonia_T = critical_T[AMMONIA] * at_most(T / corresponding_critical_T(z), 1);
    /* Both rules work in uPa s. */
    const double ln_ammonia =
        log(1e6 * pure_liquid(model, AMMONIA,
                              is_el_sayed ? ammonia_T : at_least(ammonia_T, TRIPLE_T_AMMONIA),
                              compression)
                      .viscosity);
    const double ln_water = log(1e6 * of_water);
    const double r = 1.8 * T / 492;
    const double excess =
        is_el_sayed ? (4.219 - 3.7996 * r + 0.842 * r * r) * x * z.h2o * (1 - 0.125 * x) *
                          sqrt(ln_ammonia + ln_water)
                    : (0.534 - 0.815 * T / critical_T[WATER]) * 6.38 * pow(z.h2o, 1.125 * x) *
                          -expm1(-0.585 * x * pow(z.h2o, 0.18)) * (ln_ammonia + ln_water) / 2;
    return 1e-6 * exp(x * ln_ammonia + z.h2o * ln_water + excess);
}

static double density_excess(double T, void *context) {
    return saturated_density(AMMONIA, T) / *(const double *)context - 1;
}

/* The ammonia is a saturated liquid of a lower density than the corresponding one. */
static double conductivity_of_ammonia_part(const ammix_model *model, double ammonia_T, double x,
                                           double compression) {
    double density =
        at_least(saturated_density(AMMONIA, ammonia_T) * pow(x, 0.425), critical_density[AMMONIA]);
    const struct equation equation = {density_excess, &density, .x_tolerance = 1e-10,
                                      .f_tolerance = 1e-14};
    double T = ammonia_T;
    (void)root_between(&equation, sample_at(&equation, ammonia_T),
                       sample_at(&equation, critical_T[AMMONIA]), &T);
    return pure_transport(model, AMMONIA, T, compression * density, 0).conductivity;
}

struct transport liquid_by_rule(const ammix_model *model, double T, struct composition z,
                                double compression) {
    const double theta = at_most(T / corresponding_critical_T(z), 1);
    const struct transport water =
        pure_liquid(model, WATER, at_least(critical_T[WATER] * theta, COLDEST_WATER), compression);
    if (z.nh3 == 0) {
        return water;
    }
    return (struct transport){viscosity_by_rule(model, T, z, compression, water.viscosity),
                              z.nh3 * conductivity_of_ammonia_part(
                                          model, critical_T[AMMONIA] * theta, z.nh3, compression) +
                                  z.h2o * water.conductivity};
}

double surface_tension_by_rule(const ammix_model *model, double T, struct composition z) {
    /* The locus is moved by up to 0.04 K, so that it ends where the pure fluids' correlations do.
     */
    const double ends[2] = {WATER_TRANSPORT_TC - corresponding_critical_T(pure_component(WATER)),
                            SURFACE_TENSION_END_T -
                                corresponding_critical_T(pure_component(AMMONIA))};
    const double theta = T / (corresponding_critical_T(z) + mole_average(z, ends));
    const double water = water_surface_tension(WATER_TRANSPORT_TC * theta);
    const double ammonia = ammonia_surface_tension(SURFACE_TENSION_END_T * theta);
    const double weight =
        -1.442 * z.h2o * expm1(-2.5 * pow(z.nh3, 4)) - 1.106 * z.nh3 * expm1(-2.5 * pow(z.h2o, 6));
    const double difference = takes_second_choice(model, SURFACE_TENSION_RULE)
                                  ? water_surface_tension(T) - ammonia_surface_tension(T)
                                  : water - ammonia;
    return theta <= 1 ? at_least(z.nh3 * ammonia + z.h2o * water - weight * difference, 0)
                      : NO_VALUE;
}
