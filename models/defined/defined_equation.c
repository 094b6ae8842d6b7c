#include "defined/defined_equation.h"

#include "energy/algebra.h"
#include "energy/mixture_model.h"

/* A pure fluid is the limit of infinite dilution, so that x^1.5 and x ln x need no care. The first
 * leaves room for the third power of 1 / x^2, and the second keeps 1 - x and 1 - w above zero. */
#define LEAST_FRACTION 1e-40
#define GREATEST_FRACTION (1 - 1e-15)

/* In mol/m3. Below it the energy is proportional to the density, and a quotient of high powers of
 * the density would underflow. */
#define LEAST_RHO 1e-20

ammix_number residual_as_defined(const struct defined_model *model, double T, double rho,
                                 struct composition z) {
    const struct variables s = variables_at(T, rho, z);
    const ammix_variables at = {s.T, s.rho, s.z[AMMONIA], s.z[WATER]};
    return model->definition.residual(model->definition.residual_context, &at);
}

static void residual(const void *parameters, double T, double rho, struct composition z,
                     struct residual *out) {
    const struct defined_model *model = parameters;
    const struct callback *greatest = &model->definition.greatest_density;
    const struct composition mixed = {clamp(z.h2o, LEAST_FRACTION, GREATEST_FRACTION),
                                      clamp(z.nh3, LEAST_FRACTION, GREATEST_FRACTION)};
    number energy = NUMBER(NO_VALUE);
    if (T > 0 && rho >= 0 && isfinite(T + rho + z.nh3) &&
        (!greatest->function || rho < call_back(greatest, T, NO_VALUE, mixed))) {
        energy = residual_as_defined(model, T, at_least(rho, LEAST_RHO), mixed);
    }
    /* The logarithm of a negative number has finite slopes. */
    if (rho < LEAST_RHO || !isfinite(energy.value)) {
        energy = ammix_scale(isfinite(energy.value) ? rho / LEAST_RHO : NO_VALUE, energy);
    }
    *out = residual_from(energy, z.nh3);
}

static const struct helmholtz_kernel *kernel_of(const void *parameters) {
    return &((const struct defined_model *)parameters)->kernel;
}

static const struct model_option options[] = {TRANSPORT_OPTIONS};
static const struct equation_of_state eos = {.kernel = kernel_of, .may_stop_early = true};

bool describe_defined_equation(struct defined_model *model) {
    const struct ammix_definition *own = &model->definition;
    for (int i = 0; i < 2 * ROLE_VISCOSITY; i++) {
        if (own->callbacks[i % 2][i / 2].function) {
            return false;
        }
    }
    const struct model_range usual = GUIDELINE_RANGE;
    model->kernel = kernel_with_guideline_gas(residual);
    model->descriptor = (struct model_descriptor){
        .range = {own->range.lowest_T, own->states_T ? own->range.highest_T : usual.highest_T,
                  own->range.lowest_p, own->states_p ? own->range.highest_p : usual.highest_p},
        .is_in_range = is_in_defined_range,
        .gives = GIVES_ALL,
        .gas_constant = own->gas_constant,
        .options = options,
        .option_count = COUNT_OF(options),
        .eos = &eos};
    describe_own_transport(model);
    return true;
}
