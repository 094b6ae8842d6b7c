/* A kernel's entry points, named by KERNEL_NAME for its model and the instruction set in force.
 * The model defines KERNEL_RESIDUAL and KERNEL_IDEAL_GAS, and the IDEAL_REDUCING_T of the latter.
 */
#include "helmholtz/properties.h"

#include <string.h>

KERNEL_INLINE void evaluate(const struct datum *datum, real T, real rho, real h2o, real nh3,
                            real *fields) {
    const real ideal_tau = IDEAL_REDUCING_T / T;
    real logarithms[4] = {rho, h2o, nh3, ideal_tau};
    log_of_each(logarithms, 4);
    const struct mixture sum = KERNEL_RESIDUAL(T, rho, h2o, nh3, logarithms[2]);
    const struct ideal_lanes gases = KERNEL_IDEAL_GAS(ideal_tau, logarithms[3]);
    homogeneous_properties(datum, T, rho, h2o, nh3, logarithms, &sum, &gases, fields);
}

KERNEL_INLINE struct mixture residual_at(real T, real rho, real h2o, real nh3) {
    real ln_x = nh3;
    log_of_each(&ln_x, 1);
    return KERNEL_RESIDUAL(T, rho, h2o, nh3, ln_x);
}

KERNEL_INLINE struct ideal_lanes ideal_gas_at(real T) {
    const real tau = IDEAL_REDUCING_T / T;
    real ln_tau = tau;
    log_of_each(&ln_tau, 1);
    return KERNEL_IDEAL_GAS(tau, ln_tau);
}

#ifdef KERNEL_IS_BLOCK

void KERNEL_NAME(residuals)(const void *in, void *out) {
    const real *state = in;
    *(struct mixture *)out = residual_at(state[0], state[1], state[2], state[3]);
}

void KERNEL_NAME(ideal_gases)(const void *T, void *out) {
    *(struct ideal_lanes *)out = ideal_gas_at(*(const real *)T);
}

KERNEL_INLINE real load(const double *values) {
    real lanes;
    memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

void KERNEL_NAME(block)(const struct datum *datum, const struct block_input *in, double *fields) {
    for (size_t first = 0; first < BLOCK_SIZE; first += PACK_SIZE) {
        real lanes[FIELD_COUNT];
        evaluate(datum, load(in->T + first), load(in->rho + first), load(in->h2o + first),
                 load(in->nh3 + first), lanes);
        UNROLLED for (size_t field = 0; field < FIELD_COUNT; field++) {
            if (is_field((int)field)) {
                memcpy(fields + field * BLOCK_SIZE + first, &lanes[field], sizeof(real));
            }
        }
    }
}

#else

void KERNEL_NAME(residual)(const void *parameters, double T, double rho, struct composition z,
                           struct residual *out) {
    (void)parameters;
    const struct mixture sum = residual_at(T, rho, z.h2o, z.nh3);
    *out = residual_from_mixture(&sum);
}

void KERNEL_NAME(ideal_gas)(double T, struct ideal_gas *out) {
    const struct ideal_lanes gases = ideal_gas_at(T);
    *out = (struct ideal_gas){
        {gases.u[0], gases.u[1]}, {gases.s[0], gases.s[1]}, {gases.cv[0], gases.cv[1]}};
}

void KERNEL_NAME(fields)(const struct datum *datum, double T, double rho, struct composition z,
                         double *fields) {
    evaluate(datum, T, rho, z.h2o, z.nh3, fields);
}

#endif
