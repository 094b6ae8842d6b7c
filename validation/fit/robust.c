#include "validation/fit/robust.h"

#include <gsl/gsl_statistics_double.h>

/* With Cauchy's weights this width keeps 95 % of the efficiency on normal errors: Holland and
 * Welsch, Commun. Stat. Theory Methods 6, 813 (1977). */
#define CAUCHY_WIDTH 2.385
#define DEVIATION_PER_MEDIAN 1.4826

/* Below this the scatter is rounding, which must not be told from itself. */
#define LEAST_SCATTER 1e-9

/* The rounds end when no weight changes by the first. Beyond the second, running out of them
 * matters. */
#define SETTLED_WEIGHTS 1e-5
#define UNSETTLED_WEIGHTS 1e-2
enum { MOST_ROUNDS = 60 };

double robust_scatter(double *sizes, size_t count) {
    return fmax(DEVIATION_PER_MEDIAN * gsl_stats_median(sizes, 1, count), LEAST_SCATTER);
}

double robust_weight(double deviation, double scatter) {
    return 1 / hypot(1, deviation / (CAUCHY_WIDTH * scatter));
}

static ammix_quantity family_at(const struct trials *trials, size_t index) {
    const struct target *target = &trials->targets.item[index];
    return family_of(
        trials->plan->comparison->data.datasets[target->dataset].properties[target->property]);
}

/* In units of its scale, with no weight of any kind. */
static double bare_residual(const struct target *target, double residual) {
    return residual / (target->weight * target->emphasis);
}

/* Each property has its own scatter. Returns the largest change of a weight. */
static double reweigh(struct trials *trials, const double *residuals, double *work) {
    const struct targets *targets = &trials->targets;
    bool *is_done = KEEP(bool, targets->count);
    double change = 0;
    for (size_t first = 0; first < targets->count; first++) {
        if (is_done[first]) {
            continue;
        }
        size_t count = 0;
        for (size_t i = first; i < targets->count; i++) {
            work[count] = fabs(bare_residual(&targets->item[i], residuals[i]));
            count += family_at(trials, i) == family_at(trials, first);
        }
        const double scatter = robust_scatter(work, count);
        for (size_t i = first; i < targets->count; i++) {
            if (family_at(trials, i) == family_at(trials, first)) {
                const double weight =
                    robust_weight(bare_residual(&targets->item[i], residuals[i]), scatter);
                change = fmax(change, fabs(weight - targets->item[i].weight));
                targets->item[i].weight = weight;
                is_done[i] = true;
            }
        }
    }
    return change;
}

struct minimum minimise_robustly(struct trials *trials, struct minimum minimum) {
    const struct least_squares problem = problem_of(trials);
    double *work = KEEP(double, problem.count);
    double change = 1;
    const double settled = trials->is_hasty ? UNSETTLED_WEIGHTS : SETTLED_WEIGHTS;
    for (int round = 0; round < MOST_ROUNDS && change > settled; round++) {
        change = reweigh(trials, minimum.residuals, work);
        minimum = minimise(&problem, minimum.unknowns);
    }
    minimum.outcome = change > UNSETTLED_WEIGHTS ? FIT_OUT_OF_ITERATIONS : minimum.outcome;
    return minimum;
}
