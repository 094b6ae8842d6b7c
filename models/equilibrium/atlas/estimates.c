#include "equilibrium/atlas/estimates.h"

#include "core/freezing.h"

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

/* A liquid's whole range of volume is a tiny step in Q, so only the sign of that says anything. */
#define VOLUME_Q_MARGIN 0

/* Of the outer search by gap, in ln T, ln p or latent heats. */
#define OUTER_TOLERANCE 1e-6

/* These only scale a search, or start it. In SI. */
#define TYPICAL_LATENT_HEAT 3e4
#define TYPICAL_LIQUID_RHO 4.5e4
#define TYPICAL_GAP 4.5

/* The field of a level that is a gap. */
enum { AT_GAP = -1 };

/* A search among the interpolated tie lines of one isotherm, isobar or gap. */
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
    if (search->level.field == AT_GAP) {
        atlas_at_gap(search->atlas, search->liquid, search->level.value, &search->estimate);
        return true;
    }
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

/* Where the water-rich tie lines are too cold to trust or to exist: a vapour is stable if it has a
 * lower pressure, and less water, than that over a liquid which is not. */
static bool is_too_dry_for_cold_liquid(struct atlas_search *search) {
    static const double liquids[] = {0.03, 0.06, 0.1, 0.14, 0.18, 0.22, 0.26, 0.3, 0.35, 0.45};
    struct estimate tie;
    for (int i = 0; i < COUNT_OF(liquids); i++) {
        const struct composition liquid = composition_from_x(liquids[i]);
        if (atlas_bubble(search->atlas, liquid, search->level, &tie) &&
            atlas_is_trusted(search->atlas, &tie)) {
            const double ln_ratio = search->target.value - tie.field[ATLAS_LN_P];
            return ln_ratio < -ATLAS_LN_P_MARGIN &&
                   search->z.h2o * exp(ln_ratio) <
                       (1 - VAPOUR_WATER_MARGIN) * shifted(liquid, ln_alpha_of(&tie)).h2o;
        }
    }
    return false;
}

/* What the atlas alone says of (T, p). REGION_TWO_PHASE means "perhaps": `*shift` and the search's
 * estimate then start Newton's method. */
static enum region estimate_region(struct atlas_search *search, double *shift) {
    const struct atlas *atlas = search->atlas;
    const double ln_p = search->target.value;
    const double inverse_T = search->level.value;

    if (inverse_T <= atlas->node[0][0][ATLAS_INVERSE_T]) {
        atlas_at_gap(atlas, search->z, 0, &search->estimate);
        return atlas->has_critical_locus &&
                       (inverse_T * atlas->greatest_critical_T < 1 || is_pure(search->z))
                   ? REGION_LIQUID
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
    const bool is_warm = atlas_is_trusted(atlas, &search->estimate) ||
                         (atlas->has_critical_locus && search->estimate.gap < ATLAS_WARM_GAP);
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
    if (inverse_T > 1 / TRIPLE_T_WATER && !atlas_is_trusted(atlas, &water) &&
        is_too_dry_for_cold_liquid(search)) {
        return REGION_VAPOUR;
    }
    if (ln_p <= water.field[ATLAS_LN_P]) {
        const bool knows_water =
            atlas->has_critical_locus
                ? is_warm && (inverse_T < 1 / TRIPLE_T_WATER || atlas_is_trusted(atlas, &water))
                : atlas_is_trusted(atlas, &water);
        search->estimate = water;
        return ln_p < water.field[ATLAS_LN_P] - ATLAS_LN_P_MARGIN && knows_water ? REGION_VAPOUR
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

struct outlook outlook_at_T_p(const struct atlas *atlas, double T, double p, struct composition z) {
    struct atlas_search search = {atlas, {ATLAS_INVERSE_T, 1 / T}, z, {AMMIX_P, log(p)}};
    double shift = NO_VALUE;
    const enum region region = estimate_region(&search, &shift);
    return (struct outlook){region, region < REGION_TWO_PHASE, false, search.estimate, shift};
}

bool is_clearly_stable(const ammix_model *model, const struct phase *phase, ammix_phase side) {
    const struct atlas *atlas = model->atlas;
    if (!has_gibbs_energy(model) || may_be_irregular(model, phase->T, phase->z) ||
        !(phase->p > 0)) {
        return false;
    }
    if (!is_equation(model)) {
        return outlook_at_T_p(atlas, phase->T, phase->p, phase->z).region == (enum region)side;
    }
    struct estimate bubble;
    const bool has_bubble =
        atlas_bubble(atlas, phase->z, (struct atlas_level){ATLAS_INVERSE_T, 1 / phase->T}, &bubble);
    const double compression = log(phase->rho) - bubble.field[ATLAS_LN_RHO];
    if (!has_bubble && phase->T * bubble.field[ATLAS_INVERSE_T] > 1 + ATLAS_LN_T_MARGIN) {
        return outlook_at_T_p(atlas, phase->T, phase->p, phase->z)
            .is_sure; /* the isotherm has one root */
    }
    if (compression > -ATLAS_LN_RHO_MARGIN) {
        return atlas_is_trusted(atlas, &bubble) && phase->p < HIGHEST_PLAIN_LIQUID_P &&
               !may_lack_liquid(model, phase->T, phase->z) &&
               log(phase->p) > bubble.field[ATLAS_LN_P] + ATLAS_LN_P_MARGIN;
    }
    const double Z = phase->p / (phase->rho * model->datum.R * phase->T);
    const bool is_thinner_than_saturated_vapour = compression < -bubble.gap;
    return is_thinner_than_saturated_vapour && Z > LEAST_PLAIN_VAPOUR_Z &&
           Z < GREATEST_PLAIN_VAPOUR_Z &&
           outlook_at_T_p(atlas, phase->T, phase->p, phase->z).region == REGION_VAPOUR;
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

static struct outlook outlook_from(const struct atlas_search *search, double shift,
                                   double Q_margin) {
    const enum region region = search->Q < -Q_margin      ? REGION_LIQUID
                               : search->Q > 1 + Q_margin ? REGION_VAPOUR
                               : isnan(search->Q)         ? REGION_UNKNOWN
                                                          : REGION_TWO_PHASE;
    return (struct outlook){region, false, false, search->estimate, shift, search->Q};
}

/* From `top`, where the imbalance is not negative, to the tie line that holds z. */
static bool find_balance(struct atlas_search *search, struct sample top, double step,
                         double tolerance, double *shift) {
    const struct equation equation = {imbalance, search, .x_tolerance = tolerance,
                                      .f_tolerance = tolerance};
    *shift = top.x;
    return top.f <= 0 || root_below(&equation, top, step, shift);
}

void outlook_on_level(const struct atlas *atlas, struct condition held, struct condition target,
                      struct composition z, struct outlook *out) {
    out->is_sure = out->is_retrograde = false;
    if (target.quantity == AMMIX_Q && (target.value == 0 || is_pure(z)) &&
        atlas_bubble(atlas, z, atlas_level_of(held), &out->estimate)) {
        out->region = REGION_TWO_PHASE;
        out->Q = target.value;
        out->shift = -logit_gain(z, ln_alpha_of(&out->estimate), out->Q);
        return;
    }
    struct atlas_search search = {atlas, atlas_level_of(held), z, target};
    struct sample top = {0, 0};
    double shift = 0;
    out->region = REGION_UNKNOWN;
    if (move_to(&search, 0) || !atlas->has_critical_locus) {
        top.f = imbalance_here(&search, 0);
    } else if (!is_quality(target.quantity) || !find_retrograde_bracket(&search, &top)) {
        return;
    }
    if (find_balance(&search, top, top.f + (top.x < 0 ? EXTRA_RETROGRADE_STEP : 0),
                     ESTIMATE_TOLERANCE, &shift)) {
        *out = outlook_from(&search, shift,
                            target.quantity == AMMIX_V ? VOLUME_Q_MARGIN : ATLAS_Q_MARGIN);
        out->is_sure = held.quantity == AMMIX_P && target.quantity != AMMIX_V &&
                       out->region < REGION_TWO_PHASE && atlas_is_trusted(atlas, &search.estimate);
        out->is_retrograde = top.x < 0;
        out->top = top.x;
    }
}

struct gap_search {
    struct atlas_search inner;
    struct condition outer;
    double shift;
};

/* How far the outer condition lies above its value on the tie line of this gap that meets the inner
 * one. Past the dew point the tie line is extended, which keeps an energy falling with the gap. */
static double shortfall_at_gap(double gap, void *context) {
    struct gap_search *search = context;
    struct atlas_search *inner = &search->inner;
    const double *field = inner->estimate.field;
    inner->level = (struct atlas_level){AT_GAP, gap};
    const struct sample top = {0, imbalance(0, inner)};
    if (!find_balance(inner, top, top.f, ESTIMATE_TOLERANCE * at_most(gap, 1), &search->shift)) {
        return NO_VALUE;
    }
    if (search->outer.quantity == AMMIX_T || search->outer.quantity == AMMIX_P) {
        return search->outer.quantity == AMMIX_T
                   ? 1 - 1 / (search->outer.value * field[ATLAS_INVERSE_T])
                   : log(search->outer.value) - field[ATLAS_LN_P];
    }
    const double Q = at_least(inner->Q, 0);
    const double work = search->outer.quantity == AMMIX_U
                            ? exp(field[ATLAS_LN_P] - field[ATLAS_LN_RHO]) * (1 + Q * expm1(gap))
                            : 0;
    return (search->outer.value -
            (field[ATLAS_H] + Q * (field[ATLAS_H_VAPOUR] - field[ATLAS_H]) - work)) /
           TYPICAL_LATENT_HEAT;
}

struct outlook outlook_by_gap(const struct atlas *atlas, struct condition first,
                              struct condition second, struct composition z) {
    static const double gaps[] = {0.003, 0.03, 0.1, 0.25, 0.5, 0.9, 1.5, 2.3,
                                  3.3,   4.5,  6,   7.7,  9.7, 12,  15,  19};
    const bool levers_first = first.quantity == AMMIX_V;
    struct gap_search search = {{atlas, .z = z, .target = levers_first ? first : second},
                                levers_first ? second : first};
    /* A volume is about that of half vapour; a T or p comes here only if it is near critical. */
    const double likely_gap = levers_first ? log(2 * TYPICAL_LIQUID_RHO * first.value)
                              : first.quantity == AMMIX_H ? TYPICAL_GAP
                                                          : 1;
    int start = 0;
    while (start + 1 < COUNT_OF(gaps) && gaps[start] < at_least(likely_gap, 1)) {
        start++;
    }
    const struct equation equation = {shortfall_at_gap, &search, .x_tolerance = ESTIMATE_TOLERANCE,
                                      .f_tolerance = OUTER_TOLERANCE};
    double gap = 0;
    if (!rising_root(&equation, gaps, COUNT_OF(gaps), start, &gap)) {
        return (struct outlook){REGION_UNKNOWN};
    }
    const double margin = search.inner.target.quantity == AMMIX_V && gap > 1
                              ? VOLUME_Q_MARGIN
                              : ATLAS_Q_MARGIN / at_most(gap, 1);
    return outlook_from(&search.inner, search.shift, margin);
}
