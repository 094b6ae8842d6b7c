#include "validation/fit/parameter_fit.h"

#include "validation/fit/descent.h"
#include "validation/fit/robust.h"
#include "validation/fit/solver/covariance.h"

/* A standard error that exceeds its value, and would be this many times smaller if the other
 * parameters were known, shows that the data fix only a combination of them. The terms of an
 * ordinary cubic reach some hundreds. */
#define LARGE_INFLATION 3000

/* Relative to the width of the bounds. A search ends this near one that it presses against. */
#define NEAR_BOUND 1e-3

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
    struct target_rules with_vapour = plan->rules;
    with_vapour.leaves_vapour_out = false;
    struct trials without = new_trials(plan, plan->targets, "");
    struct trials with = new_trials(
        plan, gather_targets(plan->comparison, plan->comparison->answers, with_vapour), "");
    const size_t effective = count_effective(&without, plan->start);
    if (effective < plan->unknown_count && count_effective(&with, plan->start) > effective) {
        plan->rules = with_vapour;
        plan->targets = with.targets;
    }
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

static double bound_reached(const struct fit *fit, const struct fitted_parameter *parameter) {
    const struct chosen_model *model = fit->plan.comparison->models.item[0];
    double low = 0;
    double high = 0;
    if (model->formula || (fit->outcome == FIT_CONVERGED && !parameter->is_at_edge) ||
        ammix_option_bounds(model->name, option_index(owner_of(model), parameter->name, "--vary"),
                            &low, &high) != AMMIX_OK) {
        return (double)NAN;
    }
    const double nearer = parameter->value < (low + high) / 2 ? low : high;
    return fabs(parameter->value - nearer) < NEAR_BOUND * (high - low) ? nearer : (double)NAN;
}

struct fit run_parameter_fit(struct fit_plan plan, bool is_robust, struct fold_request folds) {
    struct fit fit = {.plan = plan,
                      .is_robust = is_robust,
                      .parameters = KEEP(struct fitted_parameter, plan.value_count)};
    for (size_t i = 0; i < plan.value_count; i++) {
        fit.parameters[i] = (struct fitted_parameter){
            .name = plan.settings.names[plan.settings.count - plan.value_count + i],
            .start = fitted_values(&plan)[i],
            .standard_error = (double)NAN};
    }
    if (plan.targets.left_out > 0) {
        take_vapour_if_needed(&fit.plan);
    }
    struct descent descent = best_descent(&fit.plan);
    struct trials trials = descent.trials;
    struct minimum minimum =
        is_robust ? minimise_robustly(&trials, descent.minimum) : descent.minimum;
    fit.outcome = minimum.outcome;
    fit.is_in_the_way = minimum.is_lost;
    trials.is_hasty = false;
    const struct least_squares problem = problem_of(&trials);
    if (!plan.is_costly && minimum.outcome == FIT_CONVERGED) {
        polish_minimum(&problem, &minimum);
    }
    /* The standard errors need better slopes than a hasty search takes. */
    minimum = plan.is_costly ? examine(&problem, minimum.unknowns) : minimum;
    fit.plan.targets = trials.targets;
    fit.gained = descent.gained;
    fit.has_left_start = descent.is_from_usual_start;
    fit.is_far_off = is_far_off(&trials, minimum.unknowns);
    fit.unanswered = targets_at(&fit.plan, minimum.unknowns).unanswered;
    end_progress();
    if (folds.kind != NO_FOLDS) {
        fit.validation =
            cross_validate(&fit.plan, fit.has_left_start ? plan.usual_start : plan.start,
                           minimum.unknowns, folds, is_robust);
    }
    run_on_targets(&trials, minimum.unknowns);
    end_progress();
    for (size_t i = 0; i < plan.value_count; i++) {
        fit.parameters[i].value = fitted_values(&fit.plan)[i];
    }
    estimate_errors(&fit, &problem, &minimum);
    for (size_t i = 0; i < plan.value_count; i++) {
        fit.parameters[i].bound = bound_reached(&fit, &fit.parameters[i]);
    }
    return fit;
}
