#include "validation/fit/trials.h"

#include <stdio.h>

struct trials new_trials(const struct fit_plan *plan, struct targets targets, const char *stage) {
    const struct measurements *data = &plan->comparison->data;
    struct trials trials = {.plan = plan,
                            .targets = targets,
                            .answers = KEEP(struct answers, data->count),
                            .stage = stage};
    for (size_t i = 0; i < data->count; i++) {
        trials.answers[i] = allocate_answers(&data->datasets[i]);
    }
    return trials;
}

void run_trial(struct trials *trials, const double *unknowns) {
    const struct fit_plan *plan = trials->plan;
    const struct measurements *data = &plan->comparison->data;
    if (plan->set_values) {
        plan->set_values(plan, unknowns, fitted_values(plan));
    } else {
        memcpy(fitted_values(plan), unknowns, plan->value_count * sizeof(double));
    }
    struct trial_model trial = open_trial(plan->comparison->models.item[0], &plan->settings);
    for (size_t i = 0; i < data->count; i++) {
        evaluate_model(&trial.model, &data->datasets[i], &trials->answers[i]);
    }
    const bool is_usable = close_trial(&trial);
    for (size_t i = 0; i < data->count && !is_usable; i++) {
        for (size_t j = 0; j < data->datasets[i].count * data->datasets[i].property_count; j++) {
            trials->answers[i].values[j] = (double)NAN;
        }
    }
}

static void residuals(void *context, const double *unknowns, double *out) {
    struct trials *trials = context;
    run_trial(trials, unknowns);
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
    return (struct least_squares){
        trials->targets.count,    trials->plan->unknown_count, residuals, show_progress, trials,
        trials->plan->fixed_step, trials->plan->widths};
}
