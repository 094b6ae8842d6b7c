#include "validation/fit/cross_validation.h"

#include "validation/compare/pooling.h"
#include "validation/fit/descent.h"
#include "validation/fit/robust.h"

static void copy_point(const struct dataset *dataset, size_t point, const struct answers *from,
                       struct answers *to) {
    const size_t width = dataset->property_count;
    memcpy(to->values + point * width, from->values + point * width, width * sizeof(double));
    memcpy(to->is_extrapolated + point * width, from->is_extrapolated + point * width,
           width * sizeof(bool));
    to->statuses[point] = from->statuses[point];
}

static size_t fold_of_target(const struct folds *folds, const struct target *target) {
    return folds->fold_of[target->dataset][target->point];
}

/* Also the values that have no answer at the start. */
static void leave_out(struct trials *trials, const struct folds *folds, size_t fold,
                      const struct answers *at_start) {
    const struct fit_plan *plan = trials->plan;
    trials->targets.count = trials->steps = trials->count = 0;
    trials->stage = formatted("fold %zu of %zu", fold + 1, folds->names.count);
    for (size_t i = 0; i < plan->targets.count; i++) {
        struct target target = plan->targets.item[i];
        target.weight = 1;
        if (fold_of_target(folds, &target) != fold &&
            !isnan(residual_of(plan->comparison, at_start, &target, false))) {
            trials->targets.item[trials->targets.count++] = target;
        }
    }
    if (trials->targets.count < plan->unknown_count) {
        end_progress();
        fail("--folds: without %s the fit has only %zu values for %zu parameters; choose %s folds, "
             "or add points",
             folds->names.item[fold], trials->targets.count, plan->unknown_count,
             folds->kind == RANDOM_FOLDS ? "more" : "other");
    }
}

struct cross_validation cross_validate(const struct fit_plan *plan, const double *start,
                                       const double *fitted, struct fold_request request,
                                       bool is_robust) {
    struct cross_validation done = {make_folds(plan, request)};
    /* A point that is in no fold was not fitted, so the fit to all has not seen it either. */
    struct trials held_out = new_trials(plan, plan->targets, "");
    run_trial(&held_out, fitted);
    /* What only the missing source or isotherm determines would stay at its value from the fit to
     * all, and so pass for a prediction. Such a fit therefore begins where that one did. */
    start = request.kind == RANDOM_FOLDS ? fitted : start;
    struct trials at_start = new_trials(plan, plan->targets, "");
    run_trial(&at_start, start);
    struct trials trials =
        new_trials(plan, (struct targets){.item = KEEP(struct target, plan->targets.count)}, "");
    trials.is_hasty = trials.is_hasty || request.kind != RANDOM_FOLDS;
    for (size_t fold = 0; fold < done.folds.names.count; fold++) {
        leave_out(&trials, &done.folds, fold, at_start.answers);
        const struct least_squares problem = problem_of(&trials);
        struct minimum minimum =
            minimise(&problem, start == fitted ? start : good_start(&trials, start));
        minimum = is_robust ? minimise_robustly(&trials, minimum) : minimum;
        done.unsettled += minimum.outcome != FIT_CONVERGED;
        run_trial(&trials, minimum.unknowns);
        for (size_t i = 0; i < plan->targets.count; i++) {
            const struct target *target = &plan->targets.item[i];
            if (fold_of_target(&done.folds, target) == fold) {
                copy_point(&plan->comparison->data.datasets[target->dataset], target->point,
                           &trials.answers[target->dataset], &held_out.answers[target->dataset]);
            }
        }
    }
    done.held_out = held_out.answers;
    return done;
}

enum { BEFORE, FITTED, LEFT_OUT, STAGES };

struct fold_sums {
    size_t n, failed;
    double deviations[STAGES];
};

/* A point counts only if it has a deviation at every stage, so that the three can be compared. */
static void add_point(struct fold_sums *sums, const struct comparison *compared,
                      const struct compared_point stages[STAGES]) {
    if (!stages[FITTED].is_counted || is_set_aside(compared, &stages[FITTED])) {
        return;
    }
    if (isnan(stages[BEFORE].deviation + stages[FITTED].deviation + stages[LEFT_OUT].deviation)) {
        sums->failed++;
        return;
    }
    sums->n++;
    for (int i = 0; i < STAGES; i++) {
        sums->deviations[i] += fabs(stages[i].deviation);
    }
}

/* For each fold, and last for all together. */
static struct fold_sums *sums_of(const struct cross_validation *validation,
                                 const struct comparison *compared, struct topic topic) {
    const size_t count = validation->folds.names.count;
    struct fold_sums *sums = KEEP(struct fold_sums, count + 1);
    for (size_t i = 0; i < compared->data.count; i++) {
        const struct dataset *dataset = &compared->data.datasets[i];
        const struct result *result = find_result(compared, i, FITTED, topic.quantity);
        for (size_t j = 0; result && is_about(result, topic) && j < dataset->count; j++) {
            const size_t fold = validation->folds.fold_of[i][j];
            struct compared_point stages[STAGES];
            for (size_t k = 0; k < STAGES; k++) {
                stages[k] = compare_point(
                    dataset, k == LEFT_OUT ? &validation->held_out[i] : answers_of(compared, i, k),
                    j, result->property, compared->convention);
            }
            if (fold != NO_FOLD) {
                add_point(&sums[fold], compared, stages);
                add_point(&sums[count], compared, stages);
            }
        }
    }
    return sums;
}

struct table fold_table(const struct cross_validation *validation,
                        const struct comparison *compared) {
    static const char *const measures[STAGES] = {"aad_before", "aad_fitted", "aad_left_out"};
    static const char *const headings[STAGES] = {"AAD before", "AAD fitted", "AAD left out"};
    const struct words names = validation->folds.names;
    struct table table = {0};
    struct topic *topics = NULL;
    const size_t topic_count = validation->held_out ? topics_of(compared, &topics) : 0;
    if (topic_count == 0) {
        return table;
    }
    add_plain_columns(&table, "left_out,property,unit,n,n_failed");
    word_headings(&table);
    for (int i = 0; i < STAGES; i++) {
        add_column(&table, measures[i], "", 4);
        table.columns[table.column_count - 1].heading = headings[i];
    }
    for (size_t i = 0; i < topic_count; i++) {
        const struct fold_sums *sums = sums_of(validation, compared, topics[i]);
        const struct display display = deviation_display(compared, topics[i].quantity);
        for (size_t fold = 0; fold <= names.count; fold++) {
            if (sums[fold].n + sums[fold].failed == 0) {
                continue;
            }
            add_text(&table, fold < names.count ? names.item[fold] : "each in turn");
            add_text(&table,
                     formatted("%s%s", topics[i].is_critical ? "critical " : "", display.name));
            add_text(&table, display.unit_text);
            add_count(&table, sums[fold].n);
            add_count(&table, sums[fold].failed);
            for (int j = 0; j < STAGES; j++) {
                add_number(&table, sums[fold].n ? from_si(&display.unit, sums[fold].deviations[j] /
                                                                             (double)sums[fold].n)
                                                : (double)NAN);
            }
        }
    }
    return table;
}
