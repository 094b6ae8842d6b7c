#include "validation/fit/descent.h"

#include "tables/process/progress.h"

/* Beyond this rms in ln(model / data) the start is far off. A relative deviation then flattens out
 * at -100 % or explodes, while its logarithm leads straight to the minimum. */
#define FAR_START 0.3

enum { MOST_GATHERINGS = 5 };

/* Of two fits, one that answers less than this share of the other's values is the worse, however
 * well it meets them. Otherwise the model's own start wins if it gains this much, relative. */
#define LEAST_SHARE_ANSWERED 0.95
#define GAIN_WORTH_ANOTHER_START 1e-6
#define ROUNDING_OF_SQUARES 1e-14

static double sum_of_squares(struct trials *trials, const double *unknowns) {
    double sum = 0;
    run_on_targets(trials, unknowns);
    for (size_t i = 0; i < trials->targets.count; i++) {
        sum += pow(residual_of(trials->plan->comparison, trials->answers, &trials->targets.item[i],
                               trials->in_logarithms),
                   2);
    }
    return sum;
}

struct targets targets_at(const struct fit_plan *plan, const double *unknowns) {
    struct trials trials = new_trials(plan, plan->targets, "");
    trials.propagates = true;
    run_trial(&trials, unknowns);
    return gather_targets(plan->comparison, trials.answers, plan->rules);
}

bool is_far_off(struct trials *trials, const double *unknowns) {
    const struct comparison *comparison = trials->plan->comparison;
    double sum = 0;
    run_on_targets(trials, unknowns);
    for (size_t i = 0; i < trials->targets.count; i++) {
        struct target in_percent = trials->targets.item[i];
        in_percent.scale = 100;
        in_percent.emphasis = 1;
        if (is_relative(
                comparison->data.datasets[in_percent.dataset].properties[in_percent.property])) {
            sum += pow(residual_of(comparison, trials->answers, &in_percent, true), 2);
        }
    }
    return sqrt(sum / (double)trials->targets.count) > FAR_START;
}

const double *good_start(struct trials *trials, const double *start) {
    if (!is_far_off(trials, start)) {
        return start;
    }
    struct least_squares problem = problem_of(trials);
    problem.is_hasty = true; /* the fit itself finds the last digits */
    trials->in_logarithms = true;
    const double *nearer = minimise(&problem, start).unknowns;
    trials->in_logarithms = false;
    /* Where the model is far too low, even a bad fit has no deviation beyond -100 %. */
    return isfinite(sum_of_squares(trials, nearer)) ? nearer : start;
}

static struct descent descend(const struct fit_plan *plan, struct targets targets,
                              const double *start) {
    struct descent descent = {new_trials(plan, targets, "fitting")};
    struct trials *trials = &descent.trials;
    for (int i = 0;; i++) {
        const struct least_squares problem = problem_of(trials);
        descent.minimum = minimise(&problem, good_start(trials, start));
        start = descent.minimum.unknowns;
        const struct targets now = targets_at(plan, start);
        if ((now.count <= trials->targets.count && are_weighted_alike(&now, &trials->targets)) ||
            i == MOST_GATHERINGS) {
            return descent;
        }
        descent.gained += now.count - trials->targets.count;
        trials->targets = now;
    }
}

static bool has_far_fewer(const struct targets *targets, const struct targets *others) {
    return (double)targets->count < LEAST_SHARE_ANSWERED * (double)others->count;
}

/* Judged on the values that both answer. */
static bool is_better(struct descent *one, const struct descent *other) {
    if (has_far_fewer(&one->trials.targets, &other->trials.targets) ||
        has_far_fewer(&other->trials.targets, &one->trials.targets)) {
        return one->trials.targets.count > other->trials.targets.count;
    }
    double *others = KEEP(double, one->trials.targets.count);
    double sums[2] = {0, 0};
    problem_of(&one->trials).residuals(&one->trials, other->minimum.unknowns, others);
    for (size_t i = 0; i < one->trials.targets.count; i++) {
        sums[0] += isnan(others[i]) ? 0 : pow(one->minimum.residuals[i], 2);
        sums[1] += isnan(others[i]) ? 0 : pow(others[i], 2);
    }
    return sums[0] < sums[1] * (1 - GAIN_WORTH_ANOTHER_START) - ROUNDING_OF_SQUARES;
}

static _Noreturn void refuse_points(const struct fit_plan *plan, size_t count) {
    end_progress();
    if (count == 0 && !is_k12_plan(plan)) {
        fail("%s has no answer at any of the points, so there is nothing to fit; check its "
             "functions and their starting values with ammix compare",
             plan->comparison->models.item[0]->label);
    }
    fail("a fit needs at least %zu points with an answer, and has %zu; add points",
         plan->unknown_count + 1, count);
}

struct descent best_descent(const struct fit_plan *plan) {
    const struct targets usual =
        plan->usual_start ? targets_at(plan, plan->usual_start) : (struct targets){0};
    const bool may_use_usual = usual.count > plan->unknown_count;
    const bool may_use_given =
        plan->targets.count > plan->unknown_count && !has_far_fewer(&plan->targets, &usual);
    if (!may_use_usual && !may_use_given) {
        refuse_points(plan, plan->targets.count);
    }
    struct descent given =
        may_use_given ? descend(plan, plan->targets, plan->start) : (struct descent){0};
    if (!may_use_usual) {
        return given;
    }
    struct descent other = descend(plan, usual, plan->usual_start);
    other.is_from_usual_start = true;
    return !may_use_given || is_better(&other, &given) ? other : given;
}
