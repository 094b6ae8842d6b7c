#include "quantities/derived.h"

#include "equilibrium/flash/classify.h"

/* A partial molar property from its molar value and that value's slope in x at constant T, p. */
static double partial_molar(struct composition z, enum component which, double value,
                            double slope) {
    return value + (which == AMMONIA ? z.h2o : -z.nh3) * slope;
}

double response_property(const ammix_model *model, const struct phase *phase, ammix_quantity base) {
    const double rho = phase->rho;
    const double expansivity = phase->dp_dT / (rho * phase->dp_drho);
    const double dv_dx = phase->dp_dx / (square(rho) * phase->dp_drho);
    const enum component which =
        base == AMMIX_V_PARTIAL_NH3 || base == AMMIX_H_PARTIAL_NH3 ? AMMONIA : WATER;
    switch (base) {
    case AMMIX_EXPANSIVITY:
        return expansivity;
    case AMMIX_KAPPA_T:
        return 1 / (rho * phase->dp_drho);
    case AMMIX_KAPPA_S:
        return 1 / (rho * isentropic_stiffness(phase));
    case AMMIX_JOULE_THOMSON:
        return (phase->T * expansivity - 1) / (rho * phase->cp);
    case AMMIX_ISENTROPIC_EXPONENT:
        return rho * isentropic_stiffness(phase) / phase->p;
    case AMMIX_GRUNEISEN:
        return phase->dp_dT / (rho * phase->cv);
    case AMMIX_V_PARTIAL_H2O:
    case AMMIX_V_PARTIAL_NH3:
        return partial_molar(phase->z, which, 1 / rho, dv_dx);
    default:
        return model->datum.h[which] +
               partial_molar(phase->z, which, phase->h,
                             phase->du_dx + phase->T * phase->dp_dT * dv_dx);
    }
}

double excess_property(const ammix_model *model, const struct phase *phase, ammix_phase kind,
                       ammix_quantity base) {
    struct phase pure;
    if (base == AMMIX_GAMMA_H2O || base == AMMIX_GAMMA_NH3) {
        const enum component which = base == AMMIX_GAMMA_NH3 ? AMMONIA : WATER;
        return pure_reference(model, phase, kind, which, &pure)
                   ? phase->rho / pure.rho * exp(phase->ln_Zphi[which] - pure.ln_Zphi[which])
                   : NO_VALUE;
    }
    double h = phase->h;
    double s = phase->s - model->datum.R * mixing_entropy(phase->z);
    double v = 1 / phase->rho;
    for (enum component i = WATER; i <= AMMONIA; i++) {
        const double fraction = i == AMMONIA ? phase->z.nh3 : phase->z.h2o;
        if (fraction == 0) {
            continue;
        }
        if (!pure_reference(model, phase, kind, i, &pure)) {
            return NO_VALUE;
        }
        h -= fraction * pure.h;
        s -= fraction * pure.s;
        v -= fraction / pure.rho;
    }
    return base == AMMIX_H_EXCESS   ? h
           : base == AMMIX_S_EXCESS ? s
           : base == AMMIX_V_EXCESS ? v
                                    : h - phase->T * s;
}

/* Whether a virial coefficient also holds where Z - 1 is about 1e-4. That is large against the
 * tolerance of an iteration, and the next coefficient adds far less than is allowed here. */
static bool holds_in_denser_gas(const ammix_model *model, double T, struct composition z,
                                bool is_third, double limit) {
    struct residual r;
    model->kernel->residual(model->parameters, T, 1, z, &r);
    const double rho = at_most(1, 1e-4 / fabs(r.d));
    model->kernel->residual(model->parameters, T, rho, z, &r);
    return is_third ? fabs(r.dd / square(rho) - limit) < 5e-3 * fabs(limit) + 1e-12
                    : fabs((r.d - r.dd) / rho - limit) < 1e-4 * fabs(limit) + 1e-10;
}

/* The limit at zero density, which two very small densities must agree on. */
static double virial_coefficient(const ammix_model *model, double T, struct composition z,
                                 bool is_third) {
    double values[2];
    for (int i = 0; i < 2; i++) {
        const double rho = i == 0 ? 1e-14 : 1e-16;
        struct residual r;
        model->kernel->residual(model->parameters, T, rho, z, &r);
        values[i] = is_third ? r.dd / square(rho) : r.d / rho;
    }
    if (model->descriptor->eos->may_stop_early &&
        !holds_in_denser_gas(model, T, z, is_third, values[1])) {
        return NO_VALUE;
    }
    return fabs(values[0] - values[1]) <= 1e-6 * fabs(values[1]) + 1e-20 ? values[1] : NO_VALUE;
}

double gas_property(const ammix_model *model, double T, double p, struct composition z,
                    ammix_quantity base) {
    if (base == AMMIX_VIRIAL_B || base == AMMIX_VIRIAL_C) {
        return virial_coefficient(model, T, z, base == AMMIX_VIRIAL_C);
    }
    const double RT = model->datum.R * T;
    const struct residual none = {0};
    struct ideal_gas ideal;
    struct phase gas;
    model->kernel->ideal_gas(T, &ideal);
    phase_from_helmholtz(model->datum.R, T, p > 0 ? p / RT : NO_VALUE, z, &none, &ideal, &gas);
    const double h = gas.h + mole_average(z, model->datum.h);
    const double s = gas.s + mole_average(z, model->datum.s);
    switch (base) {
    case AMMIX_RHO_IDEAL:
        return gas.rho;
    case AMMIX_H_IDEAL:
        return h;
    case AMMIX_S_IDEAL:
        return s;
    case AMMIX_U_IDEAL:
        return h - RT;
    case AMMIX_A_IDEAL:
        return h - RT - T * s;
    case AMMIX_G_IDEAL:
        return h - T * s;
    case AMMIX_CV_IDEAL:
        return gas.cv;
    case AMMIX_CP_IDEAL:
        return gas.cp;
    default:
        return sqrt(gas.cp / gas.cv * RT / molar_mass(z));
    }
}
