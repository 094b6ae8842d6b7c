#include "transport/mixture.h"

#include "core/freezing.h"
#include "core/transport_options.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/tie_lines.h"
#include "transport/ammonia.h"
#include "transport/liquid_rules.h"
#include "transport/water.h"

/* In K. Above this the liquid's rules part, and Conde's excess term turns negative. */
#define HOTTEST_LIQUID_MIXTURE 420.0

/* Of the critical temperature. Nearer to it, the steep density of the bubble point, from which a
 * liquid's compression is counted, puts a notch of up to a fifth into the values. */
#define NEAR_CRITICAL_LIQUID 0.97

/* Of the critical density. Wilke's rule is one for a thin gas. */
#define DENSEST_VAPOUR_MIXTURE 0.2

/* In K: the bounds of water's releases, for a liquid that is not frozen. */
#define COLDEST_WATER_SURFACE 248.0
#define HOTTEST_WATER 1173.15

/* From this mole fraction on, a fault of pure ammonia's correlations shows in the mixture. */
#define NEARLY_PURE_AMMONIA 0.8

/* At the density of a poor cubic, the viscosity of cold liquid ammonia falls to zero and ends. A
 * mixture does not follow it below this share of the rule's. */
#define LEAST_VISCOSITY_SCALE 0.1

/* In mol/m3: about the critical ones. */
static const double critical_densities[2] = {[WATER] = 17874, [AMMONIA] = 13212};

/* Wilke's rule, and Mason and Saxena's with the same weights. Each gas has its own share of the
 * density. */
static struct transport of_vapour(const ammix_model *model, const struct phase *phase) {
    const struct composition z = phase->z;
    const double mass_ratio = MOLAR_MASS_AMMONIA / MOLAR_MASS_WATER;
    const struct transport water =
        pure_transport(model, WATER, phase->T, z.h2o * phase->rho, nearness_to_pure(z.h2o));
    if (z.nh3 == 0) {
        return water;
    }
    const struct transport ammonia =
        pure_transport(model, AMMONIA, phase->T, z.nh3 * phase->rho, nearness_to_pure(z.nh3));
    const double ratio = ammonia.viscosity / water.viscosity;
    const double phi = square(1 + sqrt(ratio / sqrt(mass_ratio))) / sqrt(8 * (1 + mass_ratio));
    const double of_ammonia = z.nh3 / (z.nh3 + z.h2o * phi);
    const double of_water = z.h2o / (z.h2o + z.nh3 * phi * mass_ratio / ratio);
    return (struct transport){of_ammonia * ammonia.viscosity + of_water * water.viscosity,
                              of_ammonia * ammonia.conductivity + of_water * water.conductivity};
}

/* NaN if the model has no such liquid. */
static double saturated_density(const ammix_model *model, double T, struct composition z) {
    struct state tie;
    const struct condition held = {AMMIX_T, T};
    if (is_equation(model) && !is_below_critical(model, z, held)) {
        return critical_point(model, z, &tie) == AMMIX_OK ? tie.phase[AMMIX_LIQUID].rho : NO_VALUE;
    }
    return bubble_point(model, held, z, &tie) == AMMIX_OK ? tie.phase[AMMIX_LIQUID].rho : NO_VALUE;
}

/* The rules lack the critical terms, and have densities of their own. So toward a pure fluid they
 * are scaled to its correlation, at the corresponding state. */
static struct transport of_liquid(const ammix_model *model, const struct phase *phase,
                                  bool is_saturated) {
    const struct composition z = phase->z;
    const double saturated = is_saturated ? phase->rho : saturated_density(model, phase->T, z);
    const double compression = isnan(saturated) ? 1 : phase->rho / saturated;
    struct transport out = liquid_by_rule(model, phase->T, z, compression);
    const enum component major = z.nh3 > z.h2o ? AMMONIA : WATER;
    const struct composition pure = pure_component(major);
    if (major == WATER && !model->descriptor->has_reference_water) {
        return out; /* the rules' density is the better one */
    }
    const double T =
        at_least(phase->T * corresponding_critical_T(pure) / corresponding_critical_T(z),
                 at_most(phase->T, TRIPLE_T_AMMONIA));
    const double density = compression * saturated_density(model, T, pure);
    const struct transport exact =
        pure_transport(model, major, T, isnan(density + saturated) ? phase->rho : density, 1);
    const struct transport by_rule = liquid_by_rule(model, T, pure, compression);
    const double weight = nearness_to_pure(at_least(z.nh3, z.h2o));
    out.viscosity *= pow(fmax(exact.viscosity / by_rule.viscosity, LEAST_VISCOSITY_SCALE), weight);
    out.conductivity *= pow(exact.conductivity / by_rule.conductivity, weight);
    return out;
}

struct transport transport_of_phase(const ammix_model *model, const struct phase *phase,
                                    ammix_phase kind, bool is_saturated) {
    if (phase->z.h2o == 0 || (phase->z.nh3 == 0 && model->descriptor->has_reference_water)) {
        return pure_transport(model, phase->z.h2o == 0 ? AMMONIA : WATER, phase->T, phase->rho, 1);
    }
    return kind == AMMIX_LIQUID ? of_liquid(model, phase, is_saturated) : of_vapour(model, phase);
}

double surface_tension_of(const ammix_model *model, double T, struct composition z) {
    const double by_rule = z.h2o == 0 && T <= SURFACE_TENSION_END_T
                               ? ammonia_surface_tension(T)
                               : surface_tension_by_rule(model, T, z);
    /* Up to the equation's own critical point there is a surface, if with no tension. */
    return isnan(by_rule) && is_equation(model) &&
                   is_below_critical(model, z, (struct condition){AMMIX_T, T * (1 - 1e-12)})
               ? 0
               : by_rule;
}

static bool is_ammonia_in_range(const ammix_model *model, const struct phase *phase,
                                ammix_quantity base) {
    const bool uses_conductivity = base != AMMIX_VISCOSITY && base != AMMIX_KINEMATIC_VISCOSITY;
    return !(phase->T < model->descriptor->transport_fails_below_T &&
             phase->rho > critical_densities[AMMONIA]) &&
           !(uses_conductivity && !takes_second_choice(model, AMMONIA_TRANSPORT) &&
             is_conductivity_spoilt(phase->T, phase->rho * MOLAR_MASS_AMMONIA));
}

/* It needs liquid ammonia at T, and in a hot, rich liquid it falls far below that, to zero. */
static bool is_same_T_rule_sound(const ammix_model *model, const struct phase *phase) {
    return phase->T <= SURFACE_TENSION_END_T && surface_tension_by_rule(model, phase->T, phase->z) >
                                                    ammonia_surface_tension(phase->T) / 2;
}

bool is_transport_in_range(const ammix_model *model, const struct phase *phase, ammix_phase kind,
                           ammix_quantity base) {
    const struct composition z = phase->z;
    const bool is_surface = base == AMMIX_SURFACE_TENSION;
    if (z.nh3 == 0) {
        return is_surface ? phase->T >= COLDEST_WATER_SURFACE : phase->T <= HOTTEST_WATER;
    }
    if (!is_in_transport_range(phase->T, phase->p) ||
        (!is_surface && z.nh3 > NEARLY_PURE_AMMONIA && !is_ammonia_in_range(model, phase, base))) {
        return false;
    }
    if (z.h2o == 0) {
        return true;
    }
    if (is_surface || kind == AMMIX_LIQUID) {
        const bool is_same_T = is_surface && takes_second_choice(model, SURFACE_TENSION_RULE);
        const bool is_near_critical =
            !is_surface && phase->T > NEAR_CRITICAL_LIQUID * corresponding_critical_T(z);
        return phase->T <= HOTTEST_LIQUID_MIXTURE && !is_near_critical &&
               !is_too_cold_for_rules(phase->T, z) &&
               (!is_same_T || is_same_T_rule_sound(model, phase));
    }
    const double critical = is_equation(model)
                                ? exp(atlas_critical(model->atlas, z).field[ATLAS_LN_RHO])
                                : mole_average(z, critical_densities);
    return phase->rho <= DENSEST_VAPOUR_MIXTURE * critical;
}
