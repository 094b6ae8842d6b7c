#include "validation/fit/cross_validation.h"

#include "validation/fit/robust.h"

#include <gsl/gsl_randist.h>

static bool is_same_point(const struct target *a, const struct target *b) {
    return a->dataset == b->dataset && a->point == b->point;
}

/* The fold of each target. The properties of one point stay together. */
static size_t *deal(const struct targets *targets, size_t folds) {
    size_t *point_of = KEEP(size_t, targets->count);
    for (size_t i = 1; i < targets->count; i++) {
        point_of[i] =
            point_of[i - 1] + (is_same_point(&targets->item[i - 1], &targets->item[i]) ? 0 : 1);
    }
    const size_t points = point_of[targets->count - 1] + 1;
    if (folds > points) {
        fail("--folds %zu is more than the %zu points of the fit; choose fewer", folds, points);
    }
    size_t *fold_of = KEEP(size_t, points);
    for (size_t i = 0; i < points; i++) {
        fold_of[i] = i % folds;
    }
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    gsl_ran_shuffle(random, fold_of, points, sizeof *fold_of);
    gsl_rng_free(random);
    for (size_t i = 0; i < targets->count; i++) {
        point_of[i] = fold_of[point_of[i]];
    }
    return point_of;
}

static void copy_point(const struct dataset *dataset, size_t point, const struct answers *from,
                       struct answers *to) {
    const size_t width = dataset->property_count;
    memcpy(to->values + point * width, from->values + point * width, width * sizeof(double));
    to->statuses[point] = from->statuses[point];
}

struct answers *cross_validate(const struct fit_plan *plan, const double *fitted, size_t folds,
                               bool is_robust, size_t *unsettled) {
    const size_t *fold_of = deal(&plan->targets, folds);
    /* A point that is in no fold was not fitted, so the fit to all has not seen it either. */
    struct trials held_out = new_trials(plan, plan->targets, "");
    run_trial(&held_out, fitted);
    struct trials trials =
        new_trials(plan, (struct targets){.item = KEEP(struct target, plan->targets.count)}, "");
    for (size_t fold = 0; fold < folds; fold++) {
        trials.targets.count = trials.steps = 0;
        trials.stage = formatted("fold %zu of %zu", fold + 1, folds);
        for (size_t i = 0; i < plan->targets.count; i++) {
            trials.targets.item[trials.targets.count] = plan->targets.item[i];
            trials.targets.count += fold_of[i] != fold;
        }
        if (trials.targets.count < plan->unknown_count) {
            end_progress();
            fail("with --folds %zu a fit has only %zu values for %zu parameters; choose more "
                 "folds, or add points",
                 folds, trials.targets.count, plan->unknown_count);
        }
        const struct least_squares problem = problem_of(&trials);
        struct minimum minimum = minimise(&problem, fitted);
        minimum = is_robust ? minimise_robustly(&trials, minimum) : minimum;
        *unsettled += minimum.outcome != FIT_CONVERGED;
        run_trial(&trials, minimum.unknowns);
        for (size_t i = 0; i < plan->targets.count; i++) {
            const struct target *target = &plan->targets.item[i];
            if (fold_of[i] == fold) {
                copy_point(&plan->comparison->data.datasets[target->dataset], target->point,
                           &trials.answers[target->dataset], &held_out.answers[target->dataset]);
            }
        }
    }
    return held_out.answers;
}
