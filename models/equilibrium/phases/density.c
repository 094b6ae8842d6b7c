/* Each branch is entered from its own end and followed in steps too short to cross the unstable
 * part behind its spinodal. So the false branches inside the dome are never reached. */
#include "equilibrium/phases/density.h"

#include "equilibrium/atlas_table/table.h"

/* A gas is thin enough to start from where its residual derivatives in density are this small. */
#define THIN_FIRST_DERIVATIVE 0.25
#define THIN_SECOND_DERIVATIVE 0.15
#define THIN_REDUCED_DENSITY 0.2 /* the first try; it is then divided by 3 until it is thin */

/* Near the critical point the atlas's liquid may err by this in ln rho. If the start is still
 * inside the spinodal, it moves out in small steps. */
#define NEAR_CRITICAL_LN_RHO_ERROR 0.15
#define STEP_OUT_OF_SPINODAL 1.01
enum { MOST_STEPS_OUT = 12, MOST_STEPS_WITHOUT_ATLAS = 60 };

/* Relative, in rho. A start that is farther from its neighbour could lie on another branch. */
#define FARTHEST_NEIGHBOUR 0.15

/* The longest steps, as fractions of the density. On an isotherm with a loop they are shorter than
 * the unstable part, which is narrowest on the dense side. Without one they only keep rho positive
 * and short of a cubic's covolume. */
#define LONGEST_DENSE_FALL 0.04
#define LONGEST_DENSE_RISE 0.06
#define LONGEST_THIN_RISE 0.25
#define LONGEST_FALL 0.7
#define LONGEST_RISE_WITHOUT_LOOP 0.5 /* of the critical density */

/* The noise in p / (rho R T), for a unit of slope; a flat isotherm still has a tenth of it. */
#define PRESSURE_NOISE 2e-14
#define NOISE_AT_ZERO_SLOPE 0.1
#define DENSITY_ROUNDING 1e-15
#define SLOPE_NOISE 1e-9 /* at a critical point, where the slope is truly zero */

/* Convergence is quadratic, so after a relative step this small the error is rounding. */
#define LAST_STEP 1e-8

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
    double rho =
        at_most(line->ideal_rho, (line->has_loop ? THIN_REDUCED_DENSITY : 1) * line->critical_rho);
    for (int i = 0; i < MAX_STEPS; i++) {
        move_to(line, rho);
        if (!line->has_loop || (fabs(line->r.d) < THIN_FIRST_DERIVATIVE &&
                                fabs(line->r.dd) < THIN_SECOND_DERIVATIVE)) {
            return true;
        }
        rho /= 3;
    }
    return false;
}

/* The saturated liquid, or as far above it as the atlas may err. */
static double saturated_rho(const struct isotherm *line, struct composition z) {
    struct estimate bubble;
    (void)atlas_bubble(line->model->atlas, z, (struct atlas_level){ATLAS_INVERSE_T, 1 / line->T},
                       &bubble);
    return exp(bubble.field[ATLAS_LN_RHO] +
               NEAR_CRITICAL_LN_RHO_ERROR * at_least(1 - bubble.gap, 0));
}

/* Where the locus is broken the atlas knows only the pure liquids, and their volumes are added. */
static bool enter_liquid(struct isotherm *line) {
    const bool is_broken = line->model->kind == BROKEN_EQUATION;
    double rho = is_broken ? 1 / (line->z.h2o / saturated_rho(line, pure_component(WATER)) +
                                  line->z.nh3 / saturated_rho(line, pure_component(AMMONIA)))
                           : saturated_rho(line, line->z);
    for (int i = 0; i < (is_broken ? MOST_STEPS_WITHOUT_ATLAS : MOST_STEPS_OUT); i++) {
        move_to(line, rho);
        if (stiffness(&line->r) > 0) {
            return true;
        }
        rho *= STEP_OUT_OF_SPINODAL;
    }
    return false;
}

static double limited_step(const struct isotherm *line, double step) {
    const double rho = line->rho;
    if (rho > line->critical_rho) {
        /* A liquid stiffens about as rho^6: Halley's correction, bounded so that it can
         * neither reverse the step nor more than halve it. */
        const double stiffening = rho > 2 * line->critical_rho ? 3 * step / rho : 0;
        const double least_stiffening = -0.2;
        step /= 1 + clamp(stiffening, least_stiffening, 1);
    }
    if (!line->has_loop) {
        return clamp(step, -LONGEST_FALL * rho, LONGEST_RISE_WITHOUT_LOOP * line->critical_rho);
    }
    if (rho > line->critical_rho / 2) {
        return clamp(step, -LONGEST_DENSE_FALL * rho, LONGEST_DENSE_RISE * rho);
    }
    return clamp(step, -LONGEST_FALL * rho, LONGEST_THIN_RISE * rho);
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
        if (slope > 0 && fabs(shortfall) <= PRESSURE_NOISE * rho * (slope + NOISE_AT_ZERO_SLOPE)) {
            return true;
        }
        if (above - below <= DENSITY_ROUNDING * rho) {
            return slope > -SLOPE_NOISE;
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
        if (is_inside && fabs(next - rho) < LAST_STEP * rho * at_most(slope, 1)) {
            return true;
        }
    }
    return false;
}

/* Along the branch of a phase at the same T and p, to first order in x. */
static bool enter_beside(struct isotherm *line, const struct phase *near) {
    const double change = -near->dp_dx / near->dp_drho * (line->z.nh3 - near->z.nh3);
    if (!(fabs(change) < FARTHEST_NEIGHBOUR * near->rho)) {
        return false;
    }
    move_to(line, near->rho + change);
    return stiffness(&line->r) > 0;
}

bool outer_root(const ammix_model *model, double T, double p, struct composition z,
                ammix_phase side, struct phase *out) {
    return outer_root_beside(model, T, p, z, side, NULL, out);
}

bool outer_root_beside(const ammix_model *model, double T, double p, struct composition z,
                       ammix_phase side, const struct phase *near, struct phase *out) {
    const struct atlas *atlas = model->atlas;
    const struct critical_estimate critical = atlas_critical(atlas, z);
    struct isotherm line = {.model = model,
                            .T = T,
                            .z = z,
                            .ideal_rho = p / (model->datum.R * T),
                            .critical_rho = exp(critical.field[ATLAS_LN_RHO]),
                            .has_loop = 1 / T > critical.field[ATLAS_INVERSE_T] -
                                                    critical.error[ATLAS_INVERSE_T]};
    line.has_loop = model->kind == BROKEN_EQUATION ? T < atlas->greatest_critical_T : line.has_loop;
    const bool entered =
        (near && enter_beside(&line, near)) ||
        (side == AMMIX_LIQUID && line.has_loop ? enter_liquid(&line) : enter_vapour(&line));
    if (!entered || !follow_branch(&line)) {
        return false;
    }
    struct ideal_gas ideal;
    model->kernel->ideal_gas(T, &ideal);
    phase_from_helmholtz(model->datum.R, T, line.rho, z, &line.r, &ideal, out);
    out->p = p;
    return out->cv > 0;
}

bool is_dense(const ammix_model *model, const struct phase *phase) {
    return !is_equation(model) ||
           log(phase->rho) > atlas_critical(model->atlas, phase->z).field[ATLAS_LN_RHO];
}

bool is_second_liquid(const ammix_model *model, const struct phase *phase) {
    const struct atlas *atlas = model->atlas;
    return is_dense(model, phase) && phase->T < atlas->hottest_second_liquid &&
           phase->T * atlas_critical(atlas, phase->z).field[ATLAS_INVERSE_T] < 1;
}
