#include "core/model.h"
#include "helmholtz/properties.h"

#include <string.h>

KERNEL_INLINE void compute_fields(const struct datum *datum, double T, double rho,
                                  struct composition z, const struct residual *r,
                                  const struct ideal_gas *ideal, double *fields) {
    const struct mixture mixture = {
        {r->a, r->d, r->t, r->dd, r->dt, r->tt}, r->x, r->xd, r->xt, r->xx};
    const struct ideal_lanes gases = {
        {ideal->u[0], ideal->u[1]}, {ideal->s[0], ideal->s[1]}, {ideal->cv[0], ideal->cv[1]}};
    double logarithms[3] = {rho, z.h2o, z.nh3};
    log_of_each(logarithms, 3);
    homogeneous_properties(datum, T, rho, z.h2o, z.nh3, logarithms, &mixture, &gases, fields);
}

void phase_from_helmholtz(double R, double T, double rho, struct composition z,
                          const struct residual *r, const struct ideal_gas *ideal,
                          struct phase *out) {
    const struct datum native = {.R = R};
    double fields[FIELD_COUNT];
    compute_fields(&native, T, rho, z, r, ideal, fields);
    phase_from_fields(&native, fields, 1, z, out);
}

void fields_from_T_rho(const ammix_model *model, double T, double rho, struct composition z,
                       double *fields) {
    struct residual residual;
    struct ideal_gas ideal;
    model->kernel->residual(model->parameters, T, rho, z, &residual);
    model->kernel->ideal_gas(T, &ideal);
    compute_fields(&model->datum, T, rho, z, &residual, &ideal, fields);
}

void phase_from_T_rho(const ammix_model *model, double T, double rho, struct composition z,
                      struct phase *out) {
    struct residual residual;
    struct ideal_gas ideal;
    model->kernel->residual(model->parameters, T, rho, z, &residual);
    model->kernel->ideal_gas(T, &ideal);
    phase_from_helmholtz(model->datum.R, T, rho, z, &residual, &ideal, out);
}

void residuals_of_quartet(const ammix_model *model, double T, const double rho[QUARTET],
                          const struct composition z[QUARTET], struct residual out[QUARTET]) {
    enum { FIELDS = sizeof(struct residual) / sizeof(double) };
    const struct helmholtz_kernel *kernel = model->kernel;
    if (!kernel->residuals) {
        for (int i = 0; i < QUARTET; i++) {
            kernel->residual(model->parameters, T, rho[i], z[i], &out[i]);
        }
        return;
    }
    const size_t width = kernel->instruction_set == AVX512 ? BLOCK_SIZE : QUARTET;
    _Alignas(64) double in[4 * BLOCK_SIZE];
    _Alignas(64) double lanes[FIELDS * BLOCK_SIZE];
    for (size_t i = 0; i < width; i++) {
        in[i] = T;
        in[width + i] = rho[i % QUARTET];
        in[2 * width + i] = z[i % QUARTET].h2o;
        in[3 * width + i] = z[i % QUARTET].nh3;
    }
    kernel->residuals(in, lanes);
    for (size_t i = 0; i < QUARTET; i++) {
        double fields[FIELDS];
        for (size_t field = 0; field < FIELDS; field++) {
            fields[field] = lanes[field * width + i];
        }
        memcpy(&out[i], fields, sizeof fields);
    }
}
