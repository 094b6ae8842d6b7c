#include "transport/pure_fluids.h"

#include "core/transport_options.h"
#include "helmholtz/helmholtz.h"
#include "transport/ammonia.h"
#include "transport/ammonia_2018.h"
#include "transport/water.h"

/* None where the fluid is not stable, as a pure gas at its share of a dense vapour may not be. */
static struct fluctuations fluctuations_of(const ammix_model *model, enum component which, double T,
                                           double rho) {
    const double reference_T =
        REFERENCE_T_RATIO * (which == WATER ? WATER_TRANSPORT_TC : AMMONIA_2018_TC);
    const double R = which == WATER ? WATER_GAS_CONSTANT : model->datum.R;
    struct residual here;
    struct residual hot;
    struct ideal_gas ideal;
    model->kernel->residual(model->parameters, T, rho, pure_component(which), &here);
    model->kernel->residual(model->parameters, reference_T, rho, pure_component(which), &hot);
    model->kernel->ideal_gas(T, &ideal);
    const double cv = (which == WATER ? water_ideal_cv(T) : ideal.cv[AMMONIA]) - here.tt;
    if (!(stiffness(&here) > 0 && cv > 0)) {
        return (struct fluctuations){{0}};
    }
    return (struct fluctuations){
        {1 / (R * T * stiffness(&here)), 1 / (R * reference_T * stiffness(&hot))},
        cv + square(1 + here.d - here.dt) / stiffness(&here),
        cv};
}

static struct transport with_fluctuations(enum component which, double T, double rho,
                                          struct fluctuations fluid) {
    return which == WATER ? (struct transport){water_viscosity(T, rho, &fluid),
                                               water_conductivity(T, rho, &fluid)}
                          : (struct transport){ammonia_2018_viscosity(T, rho),
                                               ammonia_2018_conductivity(T, rho, &fluid)};
}

struct transport pure_transport(const ammix_model *model, enum component which, double T,
                                double molar_density, double critical_part) {
    if (which == AMMONIA && !takes_second_choice(model, AMMONIA_TRANSPORT)) {
        return (struct transport){
            ammonia_viscosity(T, molar_density),
            ammonia_conductivity(T, molar_density * MOLAR_MASS_AMMONIA, critical_part)};
    }
    struct transport out = with_fluctuations(which, T, molar_density, (struct fluctuations){{0}});
    if (critical_part > 0 && is_equation(model)) {
        const struct transport full = with_fluctuations(
            which, T, molar_density, fluctuations_of(model, which, T, molar_density));
        out.viscosity += critical_part * (full.viscosity - out.viscosity);
        out.conductivity += critical_part * (full.conductivity - out.conductivity);
    }
    return out;
}
