#include "equilibrium/phases/tangent_plane.h"

#include "equilibrium/atlas_table/table.h"
#include "equilibrium/phases/density.h"
#include "equilibrium/phases/saturation.h"

/* The rounding in a height, for each unit of (dp/drho) / RT and one more. Near a critical point a
 * well is hardly deeper. */
#define PLANE_TOLERANCE 1e-13
#define HEIGHT_ROUNDING 1e-11

/* In the logit. From so near a pure fluid, Henry's law leads in one step to the edge of the middle.
 * There the steps are short, so that none passes a well. */
#define NEAR_PURE_END 12.0
#define MIDDLE 3.0
#define LONGEST_MIDDLE_STEP 1.0
#define LONGEST_OUTWARD_STEP 100.0
#define LAST_STEP 1e-6
enum { MOST_STEPS = 50, MOST_RETREATS = 4 };

/* Where ln f rises this steeply with ln x, and p / RT with rho, no other well lies within these
 * distances in the logit and in rho. */
#define CLEARLY_CONVEX 0.3
#define SAME_WELL_LOGIT 0.5
#define SAME_WELL_RHO 0.1

/* In the logit. Where a three-phase line ends, the ammonia-rich liquid lies so close to the vapour
 * that only a descent from the water's side finds it. */
#define BEFORE_RICH_LIQUID 1.0

/* Of (dp/drho) / RT: a liquid well away from its critical point. */
#define STIFF_LIQUID 2.0

struct plane tangent_of(const struct phase *phase) {
    return (struct plane){phase->T,
                          phase->p,
                          {[WATER] = log(phase->z.h2o * phase->rho) + phase->ln_Zphi[WATER],
                           [AMMONIA] = log(phase->z.nh3 * phase->rho) + phase->ln_Zphi[AMMONIA]}};
}

/* The slope of ln f against ln x: 1 in an ideal solution, 0 at the limit of stability. */
static double convexity(const ammix_model *model, const struct phase *phase) {
    return phase->mixing_stability *
           (is_equation(model) ? model->datum.R * phase->T / phase->dp_drho : 1);
}

static double stiffness_of(const ammix_model *model, const struct phase *phase) {
    const double of_a_liquid = 1000;
    return is_equation(model) ? phase->dp_drho / (model->datum.R * phase->T) : of_a_liquid;
}

/* Sets the height, and returns its slope in x. */
static double measure(const struct plane *plane, struct trial *trial) {
    const struct plane own = tangent_of(&trial->phase);
    const double above[2] = {own.mu[WATER] - plane->mu[WATER],
                             own.mu[AMMONIA] - plane->mu[AMMONIA]};
    trial->height = mole_average(trial->phase.z, above);
    return above[AMMONIA] - above[WATER];
}

static bool place_trial(const ammix_model *model, const struct plane *plane, double place,
                        const struct phase *near, struct trial *trial) {
    const struct composition z = composition_from_logit(place);
    return is_equation(model)
               ? outer_root_beside(model, plane->T, plane->p, z, trial->side, near, &trial->phase)
               : homogeneous_phase(model, plane->T, plane->p, z, trial->side, &trial->phase);
}

static bool is_in_well_of(const ammix_model *model, const struct phase *phase,
                          const struct phase *bottom) {
    return bottom && fabs(phase->rho / bottom->rho - 1) < SAME_WELL_RHO &&
           fabs(logit(phase->z) - logit(bottom->z)) < SAME_WELL_LOGIT &&
           at_most(convexity(model, phase), convexity(model, bottom)) > CLEARLY_CONVEX &&
           stiffness_of(model, bottom) > CLEARLY_CONVEX;
}

/* Newton's method where the curve is convex, and a plain step downhill where it is not. */
static void descend_unless(const ammix_model *model, const struct plane *plane,
                           const struct phase *known, struct trial *trial) {
    double slope = measure(plane, trial);
    for (int i = 0; i < MOST_STEPS && !is_in_well_of(model, &trial->phase, known); i++) {
        const double place = logit(trial->phase.z);
        const double longest = place * slope < 0 && fabs(place) > MIDDLE
                                   ? LONGEST_OUTWARD_STEP
                                   : LONGEST_MIDDLE_STEP + at_least(fabs(place) - MIDDLE, 0);
        double step =
            clamp(-slope / at_least(convexity(model, &trial->phase), 1e-12), -longest, longest);
        struct trial next = {.side = trial->side};
        for (int retreats = 0;; retreats++) {
            if (place_trial(model, plane, place + step, &trial->phase, &next)) {
                slope = measure(plane, &next);
                if (next.height < trial->height + HEIGHT_ROUNDING) {
                    break;
                }
            }
            if (retreats == MOST_RETREATS) {
                return;
            }
            step /= 4;
        }
        *trial = next;
        if (!(fabs(step) > LAST_STEP)) {
            return;
        }
    }
}

void descend(const ammix_model *model, const struct plane *plane, struct trial *trial) {
    descend_unless(model, plane, NULL, trial);
}

bool find_rival(const ammix_model *model, const struct plane *plane, const struct phase *touching,
                bool liquids_only, struct trial *rival) {
    /* Where no liquid can split, one on the plane has no rival among the liquids. */
    const bool is_only_liquid = is_equation(model) && plane->T > model->atlas->one_liquid_above_T &&
                                stiffness_of(model, touching) > STIFF_LIQUID &&
                                is_dense(model, touching);
    const bool is_soft = stiffness_of(model, touching) <= CLEARLY_CONVEX;
    /* Of each pair of places, the second serves where the first has no such phase. Beside an
     * azeotrope the vapour has a well on either side, and beside a critical one the other phase
     * exists only close to the composition of the first. */
    const double own = logit(touching->z);
    const struct {
        bool is_tried;
        ammix_phase side;
        double places[2];
    } starts[] = {{!is_only_liquid, AMMIX_LIQUID, {-NEAR_PURE_END, -1}},
                  {!is_only_liquid, AMMIX_LIQUID, {NEAR_PURE_END, 2}},
                  {!is_only_liquid && model->kind == BROKEN_EQUATION,
                   AMMIX_LIQUID,
                   {BEFORE_RICH_LIQUID, BEFORE_RICH_LIQUID}},
                  {!liquids_only, AMMIX_VAPOUR, {NEAR_PURE_END, -NEAR_PURE_END}},
                  {!liquids_only && is_equation(model), AMMIX_VAPOUR, {-NEAR_PURE_END, own}},
                  {!liquids_only && is_soft,
                   is_dense(model, touching) ? AMMIX_VAPOUR : AMMIX_LIQUID,
                   {own, own}}};
    *rival = (struct trial){*touching};
    for (int i = 0; i < COUNT_OF(starts); i++) {
        struct trial trial = {.side = starts[i].side};
        for (int k = 0; starts[i].is_tried && k < 2; k++) {
            if (place_trial(model, plane, starts[i].places[k], NULL, &trial) &&
                (trial.side == AMMIX_VAPOUR || k == 1 || is_dense(model, &trial.phase))) {
                descend_unless(model, plane, touching, &trial);
                if (trial.height < rival->height &&
                    (!liquids_only || is_dense(model, &trial.phase))) {
                    *rival = trial;
                }
                break;
            }
        }
    }
    return rival->height < -PLANE_TOLERANCE * (1 + stiffness_of(model, touching) +
                                               stiffness_of(model, &rival->phase));
}
