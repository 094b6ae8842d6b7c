/* Each branch is entered from its own end and followed in steps too short to cross the unstable
 * interval behind its spinodal. So the false branches inside the dome are never reached. */
#include "equilibrium/phases/density.h"

#include "equilibrium/atlas_table/table.h"

enum { MAX_STEPS = 300 };

struct isotherm {
    const ammix_model *model;
    double T;
    struct composition z;
    double ideal_rho; /* p / RT */
    double critical_rho;
    bool has_loop; /* may have */
    double rho;    /* where `r` was evaluated */
    struct residual r;
};

static void move_to(struct isotherm *line, double rho) {
    line->rho = rho;
    line->model->kernel->residual(line->model->parameters, line->T, rho, line->z, &line->r);
}

/* Starts where the gas is still nearly described by its second virial coefficient. */
static bool enter_vapour(struct isotherm *line) {
    double rho = at_most(line->ideal_rho, (line->has_loop ? 0.2 : 1) * line->critical_rho);
    for (int i = 0; i < MAX_STEPS; i++) {
        move_to(line, rho);
        if (!line->has_loop || (fabs(line->r.d) < 0.25 && fabs(line->r.dd) < 0.15)) {
            return true;
        }
        rho /= 3;
    }
    return false;
}

/* Starts at the saturated liquid, or as far above it as the atlas may err. */
static bool enter_liquid(struct isotherm *line, const struct estimate *bubble) {
    double rho = exp(bubble->field[ATLAS_LN_RHO] + 0.15 * at_least(1 - bubble->gap, 0));
    for (int i = 0; i < 12; i++) {
        move_to(line, rho);
        if (stiffness(&line->r) > 0) {
            return true;
        }
        rho *= 1.01;
    }
    return false;
}

static double limited_step(const struct isotherm *line, double step) {
    const double rho = line->rho;
    if (rho > line->critical_rho) {
        /* A liquid stiffens about as rho^6: a second-order correction for free. */
        const double stiffening = rho > 2 * line->critical_rho ? 3 * step / rho : 0;
        step /= 1 + clamp(stiffening, -0.2, 1);
    }
    if (!line->has_loop) {
        return clamp(step, -0.7 * rho, 0.5 * line->critical_rho);
    }
    if (rho > 0.5 * line->critical_rho) {
        return clamp(step, -0.04 * rho, 0.06 * rho);
    }
    return clamp(step, -0.7 * rho, 0.25 * rho);
}

/* Newton's method, which falls back on bisection once the root is bracketed. */
static bool follow_branch(struct isotherm *line) {
    double below = 0;
    double above = (double)INFINITY;
    for (int i = 0; i < MAX_STEPS; i++) {
        const double rho = line->rho;
        const double shortfall = line->ideal_rho - rho * (1 + line->r.d);
        const double slope = stiffness(&line->r);
        *(shortfall > 0 ? &below : &above) = rho;
        const bool is_bracketed = below > 0 && isfinite(above);
        /* NaN is the far side of a cubic's covolume: that closes the bracket from above. */
        if (!(slope > 0) && !is_bracketed) {
            return false;
        }
        if (slope > 0 && fabs(shortfall) <= 2e-14 * rho * (slope + 0.1)) {
            return true;
        }
        if (above - below <= 1e-15 * rho) {
            return slope > -1e-9;
        }
        const double next = rho + limited_step(line, shortfall / slope);
        const bool is_inside = slope > 0 && next > below && next < above;
        if (!is_inside && !is_bracketed) {
            return false;
        }
        if (next > HIGHEST_RHO) {
            return false;
        }
        move_to(line, is_inside ? next : (below + above) / 2);
        if (is_inside && fabs(next - rho) < 1e-8 * rho * at_most(slope, 1)) {
            return true;
        }
    }
    return false;
}

bool outer_root(const ammix_model *model, double T, double p, struct composition z,
                ammix_phase side, struct phase *out) {
    const struct atlas *atlas = model->atlas;
    const struct critical_estimate critical = atlas_critical(atlas, z);
    struct isotherm line = {.model = model,
                            .T = T,
                            .z = z,
                            .ideal_rho = p / (model->datum.R * T),
                            .critical_rho = exp(critical.field[ATLAS_LN_RHO]),
                            .has_loop = 1 / T > critical.field[ATLAS_INVERSE_T] -
                                                    critical.error[ATLAS_INVERSE_T]};
    bool entered = false;
    if (side == AMMIX_LIQUID && line.has_loop) {
        struct estimate bubble;
        (void)atlas_bubble(atlas, z, (struct atlas_level){ATLAS_INVERSE_T, 1 / T}, &bubble);
        entered = enter_liquid(&line, &bubble);
    } else {
        entered = enter_vapour(&line);
    }
    if (!entered || !follow_branch(&line)) {
        return false;
    }
    struct ideal_gas ideal;
    model->kernel->ideal_gas(T, &ideal);
    phase_from_helmholtz(model->datum.R, T, line.rho, z, &line.r, &ideal, out);
    out->p = p;
    return out->cv > 0;
}
