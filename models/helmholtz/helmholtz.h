/* What an equation of state computes, and the properties of a phase from it. */
#ifndef AMMIX_HELMHOLTZ_H
#define AMMIX_HELMHOLTZ_H

#include "core/instruction_sets.h"
#include "core/state.h"

/* The residual Helmholtz energy over RT and its derivatives in (1/T, rho, x). A letter d or t
 * stands for rho d/drho or (1/T) d/d(1/T); dd is rho^2 d2/drho2, and so on. */
struct residual {
    double a, d, t, dd, dt, tt;
    double x, xd, xt;
    double xx; /* times x, because the derivative itself may diverge at x = 0 */
};

/* Each pure ideal gas at one temperature: u/RT, s/R at 1 mol/m3, and cv/R. */
struct ideal_gas {
    double u[2], s[2], cv[2];
};

/* The gas constant, and the shift of each component's h and s from the native datum. */
struct datum {
    double R, h[2], s[2];
};

/* The fields of a homogeneous state: T to x and cv to f_nh3 at their ammix_quantity, then the
 * rest of struct phase. */
enum {
    FIELD_DP_DT = AMMIX_F_NH3 + 1,
    FIELD_DP_DRHO,
    FIELD_DP_DX,
    FIELD_DU_DX,
    FIELD_LN_ZPHI,
    FIELD_MIXING_STABILITY = FIELD_LN_ZPHI + 2,
    FIELD_COUNT
};

static inline bool is_field(int index) {
    return index <= AMMIX_X || index >= AMMIX_CV;
}

static inline bool is_public_field(ammix_quantity quantity) {
    return (unsigned)quantity <= AMMIX_F_NH3 && is_field(quantity);
}

enum { BLOCK_SIZE = 8 };

struct block_input {
    double T[BLOCK_SIZE], rho[BLOCK_SIZE], h2o[BLOCK_SIZE], nh3[BLOCK_SIZE];
};

/* NaN beyond the greatest density at which the equation holds. */
typedef void residual_function(const void *parameters, double T, double rho, struct composition z,
                               struct residual *out);

struct helmholtz_kernel {
    residual_function *residual;
    void (*ideal_gas)(double T, struct ideal_gas *out);
    /* Optional, for speed: both and properties.h in one pass; and that, to the same bits, for a
     * block of states, with BLOCK_SIZE values to each field. */
    void (*fields)(const struct datum *datum, double T, double rho, struct composition z,
                   double *fields);
    void (*block)(const struct datum *datum, const struct block_input *in, double *fields);
    /* Likewise the first two, for one register of states: `in` holds T, rho, h2o and nh3, and `out`
     * the fields of the struct, a register each. */
    void (*residuals)(const void *in, void *out);
    void (*ideal_gases)(const void *T, void *out);
    enum instruction_set instruction_set;
};

/* Takes h and s from `datum` back to the native one. The fields lie `stride` apart. */
static inline void phase_from_fields(const struct datum *datum, const double *fields, size_t stride,
                                     struct composition z, struct phase *out) {
    *out = (struct phase){.T = fields[AMMIX_T * stride],
                          .p = fields[AMMIX_P * stride],
                          .rho = fields[AMMIX_RHO * stride],
                          .z = z,
                          .h = fields[AMMIX_H * stride] - mole_average(z, datum->h),
                          .s = fields[AMMIX_S * stride] - mole_average(z, datum->s),
                          .cv = fields[AMMIX_CV * stride],
                          .cp = fields[AMMIX_CP * stride],
                          .dp_dT = fields[FIELD_DP_DT * stride],
                          .dp_drho = fields[FIELD_DP_DRHO * stride],
                          .dp_dx = fields[FIELD_DP_DX * stride],
                          .du_dx = fields[FIELD_DU_DX * stride],
                          .ln_Zphi = {fields[(FIELD_LN_ZPHI + WATER) * stride],
                                      fields[(FIELD_LN_ZPHI + AMMONIA) * stride]},
                          .mixing_stability = fields[FIELD_MIXING_STABILITY * stride]};
}

/* (dp/drho) / RT */
static inline double stiffness(const struct residual *r) {
    return 1 + 2 * r->d + r->dd;
}

/* The slope of (mu_nh3 - mu_h2o)/RT against the logit of x, at constant T and rho. */
static inline double exchange_stiffness(const struct residual *r, struct composition z) {
    return 1 + z.h2o * r->xx;
}

void phase_from_helmholtz(double R, double T, double rho, struct composition z,
                          const struct residual *r, const struct ideal_gas *ideal,
                          struct phase *out);

/* The homogeneous fluid at (T, rho, z), stable or not. */
void phase_from_T_rho(const ammix_model *model, double T, double rho, struct composition z,
                      struct phase *out);

/* Four states of one temperature, in one register if the kernel can. */
enum { QUARTET = 4 };
void residuals_of_quartet(const ammix_model *model, double T, const double rho[QUARTET],
                          const struct composition z[QUARTET], struct residual out[QUARTET]);

void fields_from_T_rho(const ammix_model *model, double T, double rho, struct composition z,
                       double *fields);

/* Heat and compression are resisted, as they must be for the phase to exist at all. */
static inline bool is_physical(const struct phase *phase) {
    return phase->dp_drho > 0 && phase->cv > 0;
}

#endif
