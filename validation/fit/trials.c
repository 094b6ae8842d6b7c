#include "validation/fit/trials.h"

#include "validation/compare/points/propagation.h"

#include <stdio.h>

struct trials new_trials(const struct fit_plan *plan, struct targets targets, const char *stage) {
    const struct measurements *data = &plan->comparison->data;
    struct trials trials = {.plan = plan,
                            .targets = targets,
                            .answers = KEEP(struct answers, data->count),
                            .is_hasty = plan->is_costly,
                            .stage = stage};
    for (size_t i = 0; i < data->count; i++) {
        trials.answers[i] = allocate_answers(&data->datasets[i]);
    }
    return trials;
}

static void run_on(struct trials *trials, const struct dataset *datasets, const double *unknowns) {
    const struct fit_plan *plan = trials->plan;
    const struct measurements *data = &plan->comparison->data;
    if (plan->set_values) {
        plan->set_values(plan, unknowns, fitted_values(plan));
    } else {
        memcpy(fitted_values(plan), unknowns, plan->value_count * sizeof(double));
    }
    struct trial_model trial = open_trial(plan->comparison->models.item[0], &plan->settings);
    for (size_t i = 0; i < data->count; i++) {
        evaluate_model(&trial.model, &datasets[i], &trials->answers[i]);
        if (trials->propagates) {
            propagate_uncertainties(&trial.model, &datasets[i], &trials->answers[i]);
        }
    }
    const bool is_usable = close_trial(&trial);
    for (size_t i = 0; i < data->count && !is_usable; i++) {
        for (size_t j = 0; j < data->datasets[i].count * data->datasets[i].property_count; j++) {
            trials->answers[i].values[j] = (double)NAN;
        }
    }
}

void run_trial(struct trials *trials, const double *unknowns) {
    run_on(trials, trials->plan->comparison->data.datasets, unknowns);
}

/* A residual needs no status, and the test of a root's stability costs more than the root. Only a
 * correlation in a file goes by that status, to choose among its functions. */
static struct dataset *needed_points(const struct trials *trials) {
    const struct comparison *comparison = trials->plan->comparison;
    struct dataset *needed = KEEP(struct dataset, comparison->data.count);
    for (size_t i = 0; i < comparison->data.count; i++) {
        needed[i] = comparison->data.datasets[i];
        needed[i].shows_left_out = false;
        needed[i].points = memcpy(KEEP(struct test_point, needed[i].count), needed[i].points,
                                  needed[i].count * sizeof(struct test_point));
        for (size_t j = 0; j < needed[i].count; j++) {
            needed[i].points[j].left_out_by = "the fit";
        }
    }
    for (size_t i = 0; i < trials->targets.count; i++) {
        const struct target *target = &trials->targets.item[i];
        struct test_point *point = &needed[target->dataset].points[target->point];
        point->left_out_by = NULL;
        if (!comparison->models.item[0]->formula &&
            (point->kind == POINT_NEAREST_ROOT || point->inputs.flags & AMMIX_SINGLE_ROOT)) {
            point->inputs.flags |= AMMIX_ASSUME_STABLE;
        }
    }
    return needed;
}

static void residuals(void *context, const double *unknowns, double *out) {
    struct trials *trials = context;
    run_on(trials, trials->needed, unknowns);
    for (size_t i = 0; i < trials->targets.count; i++) {
        out[i] = residual_of(trials->plan->comparison, trials->answers, &trials->targets.item[i],
                             trials->in_logarithms);
    }
}

static void show_progress(void *context, double rms) {
    struct trials *trials = context;
    show_progress_line("%s: step %zu, rms of the scaled deviations %.6g", trials->stage,
                       ++trials->steps, rms);
}

struct least_squares problem_of(struct trials *trials) {
    trials->needed = needed_points(trials);
    return (struct least_squares){trials->targets.count,
                                  trials->plan->unknown_count,
                                  residuals,
                                  show_progress,
                                  trials,
                                  trials->plan->fixed_step,
                                  trials->plan->widths,
                                  trials->is_hasty};
}
