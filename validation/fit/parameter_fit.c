#include "validation/fit/parameter_fit.h"

#include "validation/fit/covariance.h"
#include "validation/fit/cross_validation.h"
#include "validation/fit/robust.h"

/* Beyond this rms in ln(model / data) the start is far off. A relative deviation then flattens out
 * at -100 % or explodes, while its logarithm leads straight to the minimum. */
#define FAR_START 0.3

/* A standard error that exceeds its value, and would be this many times smaller if the other
 * parameters were known, shows that the data fix only a combination of them. The terms of an
 * ordinary cubic reach some hundreds. */
#define LARGE_INFLATION 3000

enum { MOST_GATHERINGS = 5 };

static _Noreturn void refuse_k12_points(void) {
    end_progress();
    fail("these points do not depend on k12 enough to fix it; add mixtures, at more than one "
         "temperature");
}

static size_t count_effective(struct trials *trials, const double *unknowns) {
    const struct least_squares problem = problem_of(trials);
    const struct minimum start = examine(&problem, unknowns);
    size_t count = 0;
    for (size_t i = 0; i < problem.size; i++) {
        count += has_effect(&problem, &start, i);
    }
    return count;
}

/* The vapour is measured least well, so it is fitted only if some parameter needs it. */
static void take_vapour_if_needed(struct fit_plan *plan) {
    const struct target_rules with_vapour = {.leaves_vapour_out = false};
    struct trials without = new_trials(plan, plan->targets, "");
    struct trials with = new_trials(
        plan, gather_targets(plan->comparison, plan->comparison->answers, with_vapour), "");
    if (count_effective(&with, plan->start) > count_effective(&without, plan->start)) {
        plan->rules = with_vapour;
        plan->targets = with.targets;
    }
}

static double sum_of_squares(struct trials *trials, const double *unknowns) {
    double sum = 0;
    run_trial(trials, unknowns);
    for (size_t i = 0; i < trials->targets.count; i++) {
        sum += pow(residual_of(trials->plan->comparison, trials->answers, &trials->targets.item[i],
                               trials->in_logarithms),
                   2);
    }
    return sum;
}

static bool is_far_off(const struct fit_plan *plan) {
    double sum = 0;
    for (size_t i = 0; i < plan->targets.count; i++) {
        struct target in_percent = plan->targets.item[i];
        const ammix_quantity quantity =
            plan->comparison->data.datasets[in_percent.dataset].properties[in_percent.property];
        in_percent.scale = 100;
        sum +=
            is_relative(quantity)
                ? pow(residual_of(plan->comparison, plan->comparison->answers, &in_percent, true),
                      2)
                : 0;
    }
    return sqrt(sum / (double)plan->targets.count) > FAR_START;
}

static const double *good_start(struct trials *trials) {
    const struct fit_plan *plan = trials->plan;
    if (is_k12_plan(plan) || !is_far_off(plan)) {
        return plan->start;
    }
    const struct least_squares problem = problem_of(trials);
    trials->in_logarithms = true;
    const double *nearer = minimise(&problem, plan->start).unknowns;
    trials->in_logarithms = false;
    /* Where the model is far too low, even a bad fit has no deviation beyond -100 %. */
    return isfinite(sum_of_squares(trials, nearer)) ? nearer : plan->start;
}

static struct minimum find_minimum(struct fit *fit, struct trials *trials) {
    struct fit_plan *plan = &fit->plan;
    struct least_squares problem = problem_of(trials);
    struct minimum minimum = minimise(&problem, good_start(trials));
    for (int i = 0; i < MOST_GATHERINGS && !is_k12_plan(plan); i++) {
        run_trial(trials, minimum.unknowns);
        const struct targets now = gather_targets(plan->comparison, trials->answers, plan->rules);
        if (now.count <= plan->targets.count) {
            break;
        }
        fit->gained += now.count - plan->targets.count;
        plan->targets = trials->targets = now;
        problem = problem_of(trials);
        minimum = minimise(&problem, minimum.unknowns);
    }
    return fit->is_robust ? minimise_robustly(trials, minimum) : minimum;
}

/* Row i holds the slopes of value i in the unknowns. */
static double *value_slopes(const struct fit_plan *plan) {
    double *slopes = KEEP(double, plan->value_count * plan->unknown_count);
    for (size_t j = 0; j < plan->unknown_count; j++) {
        double *unknowns = KEEP(double, plan->value_count);
        double *values = plan->set_values ? KEEP(double, plan->value_count) : unknowns;
        unknowns[j] = 1;
        if (plan->set_values) {
            plan->set_values(plan, unknowns, values);
        }
        for (size_t i = 0; i < plan->value_count; i++) {
            slopes[i * plan->unknown_count + j] = values[i];
        }
    }
    return slopes;
}

static void estimate_errors(struct fit *fit, const struct least_squares *problem,
                            const struct minimum *minimum) {
    const size_t count = fit->plan.value_count;
    const size_t size = problem->size;
    const struct covariance of_unknowns = covariance_at(problem, minimum);
    const double *slopes = value_slopes(&fit->plan);
    double *cells = KEEP(double, count *count);
    for (size_t i = 0; i < count * count; i++) {
        for (size_t k = 0; k < size * size; k++) {
            cells[i] += slopes[i / count * size + k / size] * of_unknowns.cells[k] *
                        slopes[i % count * size + k % size];
        }
    }
    for (size_t i = 0; i < size; i++) {
        struct fitted_parameter *parameter = &fit->parameters[i];
        if (of_unknowns.is_free[i] && is_k12_plan(&fit->plan)) {
            refuse_k12_points();
        }
        parameter->standard_error = of_unknowns.is_free[i]
                                        ? (double)NAN
                                        : sqrt(of_unknowns.variance * cells[i * count + i]);
        parameter->is_undetermined =
            of_unknowns.is_free[i] || (parameter->standard_error > fabs(parameter->value) &&
                                       of_unknowns.inflation[i] > LARGE_INFLATION);
        parameter->is_at_edge = minimum->is_at_edge[i];
    }
    fit->correlations = KEEP(double, count *count);
    for (size_t i = 0; i < count * count; i++) {
        const size_t a = i / count;
        const size_t b = i % count;
        fit->correlations[i] =
            isnan(fit->parameters[a].standard_error + fit->parameters[b].standard_error)
                ? (double)NAN
                : cells[i] / sqrt(cells[a * count + a] * cells[b * count + b]);
    }
}

static void require_points(const struct fit_plan *plan) {
    if (plan->targets.count == 0 && !is_k12_plan(plan)) {
        fail("%s has no answer at any of the points, so there is nothing to fit; check its "
             "functions and their starting values with ammix compare",
             plan->comparison->models.item[0]->label);
    }
    if (plan->targets.count <= plan->unknown_count) {
        fail("a fit needs at least %zu points with an answer, and has %zu; add points",
             plan->unknown_count + 1, plan->targets.count);
    }
}

struct fit run_parameter_fit(struct fit_plan plan, bool is_robust, size_t folds) {
    struct fit fit = {.plan = plan,
                      .is_robust = is_robust,
                      .parameters = KEEP(struct fitted_parameter, plan.value_count),
                      .folds = folds};
    for (size_t i = 0; i < plan.value_count; i++) {
        fit.parameters[i] = (struct fitted_parameter){
            .name = plan.settings.names[plan.settings.count - plan.value_count + i],
            .start = fitted_values(&plan)[i],
            .standard_error = (double)NAN};
    }
    if (plan.targets.left_out > 0) {
        take_vapour_if_needed(&fit.plan);
    }
    require_points(&fit.plan);
    struct trials trials = new_trials(&fit.plan, fit.plan.targets, "fitting");
    const struct minimum minimum = find_minimum(&fit, &trials);
    const struct least_squares problem = problem_of(&trials);
    end_progress();
    if (!minimum.has_converged) {
        fail("the fit did not converge; check the data's units, vary fewer parameters, or start "
             "nearer, as in %s:%s=VALUE",
             plan.comparison->models.item[0]->name, fit.parameters[0].name);
    }
    fit.held_out = folds ? cross_validate(&fit.plan, minimum.unknowns, folds, is_robust) : NULL;
    end_progress();
    run_trial(&trials, minimum.unknowns);
    for (size_t i = 0; i < plan.value_count; i++) {
        fit.parameters[i].value = fitted_values(&fit.plan)[i];
    }
    estimate_errors(&fit, &problem, &minimum);
    return fit;
}
