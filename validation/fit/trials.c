#include "validation/fit/trials.h"

#include "validation/compare/points/propagation.h"

#include <stdio.h>

/* A simple equation has a second bubble pressure only where its critical locus has broken, far
 * above the first. The search for it then costs a hundred times as much as the first answer. */
static bool needs_only_first_answer(const struct chosen_model *model,
                                    const struct test_point *point) {
    bool has_T = false;
    bool is_bubble = false;
    for (int i = 0; i < 3; i++) {
        has_T = has_T || point->inputs.given[i] == AMMIX_T;
        is_bubble = is_bubble ||
                    (family_of(point->inputs.given[i]) == AMMIX_Q && point->inputs.values[i] == 0);
    }
    return point->kind == POINT_NEAREST_BRANCH && has_T && is_bubble &&
           (is_own_equation(model) || has_k12(model));
}

static struct dataset *copy_of_datasets(const struct dataset *datasets, size_t count) {
    struct dataset *copy = KEEP(struct dataset, count);
    for (size_t i = 0; i < count; i++) {
        copy[i] = datasets[i];
        copy[i].points = memcpy(KEEP(struct test_point, copy[i].count), copy[i].points,
                                copy[i].count * sizeof(struct test_point));
    }
    return copy;
}

struct trials new_trials(const struct fit_plan *plan, struct targets targets, const char *stage) {
    const struct measurements *data = &plan->comparison->data;
    struct trials trials = {.plan = plan,
                            .targets = targets,
                            .answers = KEEP(struct answers, data->count),
                            .datasets = copy_of_datasets(data->datasets, data->count),
                            .is_hasty = plan->is_costly,
                            .stage = stage};
    for (size_t i = 0; i < data->count; i++) {
        trials.answers[i] = allocate_answers(&data->datasets[i]);
        for (size_t j = 0; j < data->datasets[i].count; j++) {
            struct test_point *point = &trials.datasets[i].points[j];
            if (needs_only_first_answer(plan->comparison->models.item[0], point)) {
                point->kind = POINT_FIRST_ANSWER;
            }
        }
    }
    return trials;
}

static void show_progress(const struct trials *trials) {
    show_progress_line(trials->steps ? "%s: trial %zu, step %zu, rms of the scaled deviations %.6g"
                                     : "%s: trial %zu",
                       trials->stage, trials->count, trials->steps, trials->rms);
}

/* One step of a costly model takes many seconds, so the line also moves on between steps. */
static struct trial_model begin_trial(struct trials *trials, const double *unknowns) {
    const struct fit_plan *plan = trials->plan;
    trials->count++;
    if (*trials->stage && time(NULL) != trials->shown_at) {
        trials->shown_at = time(NULL);
        show_progress(trials);
    }
    if (plan->set_values) {
        plan->set_values(plan, unknowns, fitted_values(plan));
    } else {
        memcpy(fitted_values(plan), unknowns, plan->value_count * sizeof(double));
    }
    return open_trial(plan->comparison->models.item[0], &plan->settings);
}

static void run_on(struct trials *trials, const struct dataset *datasets, const double *unknowns) {
    const struct measurements *data = &trials->plan->comparison->data;
    struct trial_model trial = begin_trial(trials, unknowns);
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
    run_on(trials, trials->datasets, unknowns);
}

/* A residual needs no status, and the test of a root's stability costs more than the root. Only a
 * correlation in a file goes by that status, to choose among its functions. */
static struct dataset *needed_points(const struct trials *trials) {
    const struct comparison *comparison = trials->plan->comparison;
    struct dataset *needed = copy_of_datasets(trials->datasets, comparison->data.count);
    for (size_t i = 0; i < comparison->data.count; i++) {
        needed[i].shows_left_out = false;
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

void run_on_targets(struct trials *trials, const double *unknowns) {
    run_on(trials, needed_points(trials), unknowns);
}

static void residuals(void *context, const double *unknowns, double *out) {
    struct trials *trials = context;
    run_on(trials, trials->needed, unknowns);
    for (size_t i = 0; i < trials->targets.count; i++) {
        out[i] = residual_of(trials->plan->comparison, trials->answers, &trials->targets.item[i],
                             trials->in_logarithms);
    }
}

static void evaluate_part(const struct chosen_model *model, struct dataset part,
                          struct answers answers, size_t first, size_t count) {
    const size_t cells = first * part.property_count;
    part.count = count;
    part.points += first;
    part.reference.values += cells;
    answers.values += cells;
    answers.is_extrapolated += cells;
    answers.statuses += first;
    evaluate_model(model, &part, &answers);
}

/* A wild step gives an equation with two liquids, whose states cost a thousand times as much as
 * others. A few of them show that it must be refused. Each batch of targets is twice the last, so
 * that the later ones can use all cores. */
static bool try_step(void *context, const double *unknowns, double ceiling, double *out) {
    struct trials *trials = context;
    const struct target *targets = trials->targets.item;
    const size_t count = trials->targets.count;
    struct trial_model trial = begin_trial(trials, unknowns);
    double squares = 0;
    memset(out, 0, count * sizeof *out);
    for (size_t first = 0, end = 0; first < count && sqrt(squares) <= ceiling; first = end) {
        const struct target *from = &targets[first];
        while (end < count && end <= 2 * first && targets[end].dataset == from->dataset) {
            end++;
        }
        evaluate_part(&trial.model, trials->needed[from->dataset], trials->answers[from->dataset],
                      from->point, targets[end - 1].point + 1 - from->point);
        for (size_t i = first; i < end; i++) {
            out[i] = residual_of(trials->plan->comparison, trials->answers, &targets[i],
                                 trials->in_logarithms);
            squares += out[i] * out[i];
        }
    }
    if (!close_trial(&trial)) {
        out[0] = (double)NAN;
    }
    return !isnan(out[0]) && sqrt(squares) <= ceiling;
}

static void count_step(void *context, double rms) {
    struct trials *trials = context;
    trials->steps++;
    trials->rms = rms;
    show_progress(trials);
}

struct least_squares problem_of(struct trials *trials) {
    trials->needed = needed_points(trials);
    return (struct least_squares){trials->targets.count,
                                  trials->plan->unknown_count,
                                  residuals,
                                  try_step,
                                  count_step,
                                  trials,
                                  trials->plan->fixed_step,
                                  trials->plan->widths,
                                  trials->is_hasty};
}
