#include "equilibrium/atlas/fast_path.h"

#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/roots/bracketing.h"

/* Of a search in the atlas. It is far below the atlas's own error, and Newton's method does the
 * rest. */
#define ESTIMATE_TOLERANCE 1e-4

/* The first step toward water, in the logit: ln p falls by about as much as the logit does, and the
 * margin carries the step past the root. Eight doublings then reach pure water. */
#define EXTRA_FIRST_STEP 0.5
enum { MOST_DOUBLINGS = 8 };

/* The vapour's water fraction errs by the errors of ln p and ln alpha together. */
#define VAPOUR_WATER_MARGIN (4 * ATLAS_LN_P_MARGIN)

/* A composition beyond the vapour of nearly every tie line, so that the search meets them all. */
#define NEARLY_PURE_AMMONIA 0.999

/* Above this the isotherm of a cold liquid may turn down and up again, and give a false root. */
#define HIGHEST_PLAIN_LIQUID_P 3e8

/* A false branch inside the dome can be as thin as a vapour, but not also nearly ideal. The bounds
 * are on the safe side: a true vapour outside them only takes the slow path, whereas wider ones
 * could pass a false root as stable. */
#define LEAST_PLAIN_VAPOUR_Z 0.6
#define GREATEST_PLAIN_VAPOUR_Z 1.01

/* Between two retrograde answers the imbalance is positive. It is sought at a quarter of a logit
 * from the critical end and at doubles of that, and must exceed the atlas's error. The search for
 * the lower answer then starts with a longer step, since the imbalance is flat at its maximum. */
#define FIRST_RETROGRADE_SHIFT 0.25
#define CLEAR_IMBALANCE 0.02
#define EXTRA_RETROGRADE_STEP 0.3
enum { RETROGRADE_TRIALS = 5 };

/* A search among the interpolated tie lines of one isotherm or isobar. */
struct atlas_search {
    const struct atlas *atlas;
    struct atlas_level level;
    struct composition z;
    struct condition target; /* ln p stands for p */
    struct estimate estimate;
    struct composition liquid;
    double Q; /* what the target asks of the estimate, not held to [0, 1] */
};

static double ln_alpha_of(const struct estimate *estimate) {
    return estimate->field[ATLAS_ALPHA_SLOPE] * estimate->gap;
}

static bool move_to(struct atlas_search *search, double shift) {
    search->liquid = shifted(search->z, shift);
    return atlas_bubble(search->atlas, search->liquid, search->level, &search->estimate);
}

static double pressure_excess(double shift, void *context) {
    struct atlas_search *search = context;
    (void)move_to(search, shift);
    return search->estimate.field[ATLAS_LN_P] - search->target.value;
}

/* As in tie_search.c: zero on the tie line that holds z at the vapour fraction of the target. */
static double imbalance_here(struct atlas_search *search, double shift) {
    const double *field = search->estimate.field;
    const struct condition target = search->target;
    if (is_quality(target.quantity)) {
        search->Q = target.value;
    } else if (target.quantity == AMMIX_V) {
        search->Q = (target.value * exp(field[ATLAS_LN_RHO]) - 1) / expm1(search->estimate.gap);
    } else {
        const double *pair = &field[target.quantity == AMMIX_H ? ATLAS_H : ATLAS_S];
        search->Q = (target.value - pair[0]) / (pair[1] - pair[0]);
    }
    return shift +
           logit_gain(search->liquid, ln_alpha_of(&search->estimate), clamp(search->Q, 0, 1));
}

static double imbalance(double shift, void *context) {
    (void)move_to(context, shift);
    return imbalance_here(context, shift);
}

/* Walks down from `top`, where the function is positive, in steps that double. */
static bool root_below(const struct equation *equation, struct sample top, double step,
                       double *shift) {
    for (int i = 0; i < MOST_DOUBLINGS; i++) {
        const struct sample next = sample_at(equation, top.x - step);
        if (fabs(next.f) <= equation->f_tolerance) {
            *shift = next.x;
            return true;
        }
        if (!(next.f > 0)) {
            return root_between(equation, top, next, shift);
        }
        top = next;
        step *= 2;
    }
    return false;
}

/* The shift to the critical end of the isotherm, for a z that lies beyond it. */
static bool find_critical_end(const struct atlas_search *search, double *shift) {
    struct composition critical;
    if (is_pure(search->z) ||
        !atlas_critical_composition(search->atlas, 1 / search->level.value, &critical)) {
        return false;
    }
    *shift = at_most(logit(critical) - logit(search->z), 0);
    return true;
}

/* What the atlas alone says of (T, p). REGION_TWO_PHASE means "perhaps": `*shift` and the search's
 * estimate then start Newton's method. */
static enum region estimate_region(struct atlas_search *search, double *shift) {
    const struct atlas *atlas = search->atlas;
    const double ln_p = search->target.value;
    const double inverse_T = search->level.value;
    if (!atlas->is_regular) {
        return REGION_UNKNOWN;
    }
    if (inverse_T <= atlas->node[0][0][ATLAS_INVERSE_T]) {
        return inverse_T * atlas->greatest_critical_T < 1 || is_pure(search->z) ? REGION_LIQUID
                                                                                : REGION_UNKNOWN;
    }
    struct sample top = {0, 0};
    if (!move_to(search, 0)) {
        if (!find_critical_end(search, &top.x)) {
            return REGION_UNKNOWN;
        }
        (void)move_to(search, top.x);
    }
    /* Toward the critical point the estimate of p holds, where that of the gap does not. */
    const bool is_warm =
        atlas_is_trusted(atlas, &search->estimate) || search->estimate.gap < ATLAS_WARM_GAP;
    top.f = search->estimate.field[ATLAS_LN_P] - ln_p;
    if (top.f < -ATLAS_LN_P_MARGIN && is_warm) {
        return REGION_LIQUID;
    }
    if (is_pure(search->z)) {
        return top.f > ATLAS_LN_P_MARGIN && is_warm ? REGION_VAPOUR : REGION_UNKNOWN;
    }
    if (top.f <= 0) {
        *shift = top.x;
        return REGION_TWO_PHASE;
    }
    struct estimate water;
    (void)atlas_bubble(atlas, pure_component(WATER), search->level, &water);
    if (ln_p <= water.field[ATLAS_LN_P]) {
        return ln_p < water.field[ATLAS_LN_P] - ATLAS_LN_P_MARGIN && is_warm ? REGION_VAPOUR
                                                                             : REGION_UNKNOWN;
    }
    const struct equation equation = {pressure_excess, search, .x_tolerance = ESTIMATE_TOLERANCE,
                                      .f_tolerance = ESTIMATE_TOLERANCE * at_most(top.f, 1)};
    if (!root_below(&equation, top, EXTRA_FIRST_STEP + top.f, shift)) {
        return REGION_UNKNOWN;
    }
    const struct composition vapour = shifted(search->liquid, ln_alpha_of(&search->estimate));
    const bool is_dry =
        search->z.h2o < (1 - VAPOUR_WATER_MARGIN) * vapour.h2o && top.f > ATLAS_LN_P_MARGIN;
    return is_dry && atlas_is_trusted(atlas, &search->estimate) ? REGION_VAPOUR : REGION_TWO_PHASE;
}

static struct atlas_search search_for_T_p(const ammix_model *model, double T, double p,
                                          struct composition z) {
    return (struct atlas_search){.atlas = model->atlas,
                                 .level = {ATLAS_INVERSE_T, 1 / T},
                                 .z = z,
                                 .target = {AMMIX_P, log(p)}};
}

static bool refine_T_p(const ammix_model *model, const struct atlas_search *search, double T,
                       double p, double shift, struct state *out) {
    const struct tie_problem problem = {search->z, {{AMMIX_T, T}, {AMMIX_P, p}, {AMMIX_Q, 0}}};
    return search->estimate.gap > 0 &&
           solve_tie(model, &problem, tie_point_from(&search->estimate, shift, 0), out);
}

enum region fast_T_p(const ammix_model *model, double T, double p, struct composition z,
                     struct state *out) {
    struct atlas_search search = search_for_T_p(model, T, p, z);
    double shift = 0;
    const enum region region = estimate_region(&search, &shift);
    if (region != REGION_TWO_PHASE) {
        return region;
    }
    if (!refine_T_p(model, &search, T, p, shift, out)) {
        return REGION_UNKNOWN;
    }
    return place_on_tie(z, log(out->z.nh3 * z.h2o / (out->z.h2o * z.nh3)), out);
}

bool fast_tie_line(const ammix_model *model, double T, double p, struct state *out) {
    struct atlas_search search =
        search_for_T_p(model, T, p, composition_from_x(NEARLY_PURE_AMMONIA));
    double shift = NO_VALUE;
    (void)estimate_region(&search, &shift);
    return !isnan(shift) && refine_T_p(model, &search, T, p, shift, out);
}

bool is_clearly_stable(const ammix_model *model, const struct phase *phase) {
    if (!(phase->p > 0) || !is_physical(phase)) {
        return false;
    }
    struct atlas_search search = search_for_T_p(model, phase->T, phase->p, phase->z);
    struct estimate bubble;
    const bool has_bubble = atlas_bubble(model->atlas, phase->z, search.level, &bubble);
    const double ln_rho = log(phase->rho);
    const double compression = ln_rho - bubble.field[ATLAS_LN_RHO];
    double shift = 0;
    if (!has_bubble && phase->T * bubble.field[ATLAS_INVERSE_T] > 1 + ATLAS_LN_T_MARGIN) {
        const enum region region = estimate_region(&search, &shift); /* the isotherm has one root */
        return region == REGION_LIQUID || region == REGION_VAPOUR;
    }
    if (compression > -ATLAS_LN_RHO_MARGIN) {
        return atlas_is_trusted(model->atlas, &bubble) && phase->p < HIGHEST_PLAIN_LIQUID_P &&
               search.target.value > bubble.field[ATLAS_LN_P] + ATLAS_LN_P_MARGIN;
    }
    const double Z = phase->p / (phase->rho * model->datum.R * phase->T);
    const bool is_thinner_than_saturated_vapour = compression < -bubble.gap;
    return is_thinner_than_saturated_vapour && Z > LEAST_PLAIN_VAPOUR_Z &&
           Z < GREATEST_PLAIN_VAPOUR_Z && estimate_region(&search, &shift) == REGION_VAPOUR;
}

/* Beyond the critical temperature of z: a tie line between the two answers. */
static bool find_retrograde_bracket(struct atlas_search *search, struct sample *top) {
    double end = 0;
    if (search->level.field != ATLAS_INVERSE_T || !find_critical_end(search, &end)) {
        return false;
    }
    for (int i = 0; i < RETROGRADE_TRIALS; i++) {
        top->x = end - FIRST_RETROGRADE_SHIFT * (1 << i);
        top->f = imbalance(top->x, search);
        if (top->f > CLEAR_IMBALANCE) {
            return true;
        }
    }
    return false;
}

enum region fast_target(const ammix_model *model, struct condition held, struct condition target,
                        struct composition z, struct state *out) {
    struct atlas_search search = {
        .atlas = model->atlas, .level = atlas_level_of(held), .z = z, .target = target};
    const bool decides_phase = target.quantity == AMMIX_H || target.quantity == AMMIX_S;
    struct sample top = {0, 0};
    if (!search.atlas->is_regular) {
        return REGION_UNKNOWN;
    }
    if (move_to(&search, 0)) {
        top.f = imbalance_here(&search, 0);
    } else if (!is_quality(target.quantity) || !find_retrograde_bracket(&search, &top)) {
        return REGION_UNKNOWN;
    }
    double shift = 0;
    const struct equation equation = {imbalance, &search, .x_tolerance = ESTIMATE_TOLERANCE,
                                      .f_tolerance = ESTIMATE_TOLERANCE};
    if (top.f > 0 &&
        !root_below(&equation, top, top.f + (top.x < 0 ? EXTRA_RETROGRADE_STEP : 0), &shift)) {
        return REGION_UNKNOWN;
    }
    const bool is_outside = search.Q < -ATLAS_Q_MARGIN || search.Q > 1 + ATLAS_Q_MARGIN;
    if (is_outside) {
        out->T = 1 / search.estimate.field[ATLAS_INVERSE_T];
        const bool is_sure = decides_phase && atlas_is_trusted(search.atlas, &search.estimate);
        return !is_sure ? REGION_UNKNOWN : search.Q < 0 ? REGION_LIQUID : REGION_VAPOUR;
    }
    const struct tie_problem problem = {z, {held, target, {CONDITION_BALANCE, 0}}};
    if (!solve_tie(model, &problem, tie_point_from(&search.estimate, shift, clamp(search.Q, 0, 1)),
                   out) ||
        !(out->Q >= 0 && out->Q <= 1)) {
        return REGION_UNKNOWN;
    }
    if (top.x < 0 && logit(out->z) - logit(z) > top.x) {
        return REGION_UNKNOWN; /* Newton's method has crossed over to the other answer */
    }
    out->z = z;
    return REGION_TWO_PHASE;
}
