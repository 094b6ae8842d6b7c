#include "validation/compare/remarks.h"

#include "inputs/models/two_liquids.h"
#include "validation/compare/common_points.h"

const char *lines_not_compared(const struct comparison *comparison, const struct result *at,
                               bool is_left_out) {
    struct line_reports reports = {0};
    for (size_t i = 0; i < at->data->count && at->data->file; i++) {
        const struct compared_point point =
            compare_point(at->data, at->answers, i, at->property, comparison->convention);
        const bool has_failed = isnan(point.deviation);
        if (point.is_counted && (is_left_out ? !has_failed && point.is_extrapolated : has_failed)) {
            report_line(&reports, at->data->points[i].line, NULL, "%s",
                        is_left_out              ? "outside the model's range"
                        : isnan(point.reference) ? "the reference has none"
                                                 : status_in_words(point.status));
        }
    }
    struct text lines = {0};
    for (size_t i = 0; i < reports.count; i++) {
        text_add_format(&lines, ", on %s (%s)", lines_in_words(&reports.item[i]),
                        reports.item[i].reason);
    }
    return text_string(&lines);
}

static const char *wet_pure_rows_in_words(const struct dataset *dataset) {
    struct line_reports lines = {0};
    const struct inputs *inputs = NULL;
    for (size_t i = 0; i < dataset->count; i++) {
        const struct test_point *point = &dataset->points[i];
        if (point->phases == TWO_PHASES_OF_PURE && !point->left_out_by) {
            inputs = inputs ? inputs : &point->inputs;
            report_line(&lines, point->line, NULL, "wet");
        }
    }
    if (!inputs) {
        return NULL;
    }
    const char *name = quantity_name(inputs->given[1]);
    return formatted(
        "%s: wet ammonia or water, pure or nearly so, of which T and p do not fix %s; there "
        "is nothing to compare it with, so it is taken for an input. --given T,%s,x compares p "
        "instead",
        lines_in_words(lines.item), name, name);
}

const char *phases_in_words(const struct dataset *dataset) {
    size_t counts[TWO_PHASES_OF_PURE + 1] = {0};
    for (size_t i = 0; i < dataset->count; i++) {
        counts[dataset->points[i].phases] += !dataset->points[i].left_out_by;
    }
    const char *wet = wet_pure_rows_in_words(dataset);
    if (counts[ONE_PHASE_INSIDE] + counts[TWO_PHASES] == 0) {
        return wet;
    }
    return formatted(
        "%zu two-phase row%s compared with the equilibrium state, and %zu with the "
        "root of one phase (%zu of them inside the two-phase region of IAPWS-2001)%s%s",
        counts[TWO_PHASES], counts[TWO_PHASES] == 1 ? " is" : "s are",
        counts[ONE_PHASE] + counts[ONE_PHASE_INSIDE], counts[ONE_PHASE_INSIDE], wet ? "; " : "",
        wet ? wet : "");
}

static void mention_own_model(const struct dataset *dataset, const struct chosen_model *model,
                              const struct answers *answers) {
    struct text borrowed = {0};
    for (size_t i = 0; i < dataset->property_count; i++) {
        if (!is_borrowed(model, dataset->points->inputs.given, dataset->properties[i])) {
            continue;
        }
        if (base_quantity(dataset->properties[i]) == AMMIX_T_FREEZE) {
            notify("%s, %s: the file has no freezing_T, so it is not judged on freezing points",
                   dataset->source, model->label);
        } else {
            text_add_item(&borrowed, ", ", quantity_name(dataset->properties[i]));
        }
    }
    if (borrowed.length > 0) {
        notify(
            "%s, %s: the file takes its phase equilibrium from its base, so it is not judged on %s",
            dataset->source, model->label, borrowed.data);
    }
    if (answers->ambiguous > 0) {
        notify("%s, %s: %zu of %zu points have more than one answer; %s", dataset->source,
               model->label, answers->ambiguous, dataset->count,
               dataset->points->kind == POINT_AS_GIVEN ? "--branch chooses between the first two"
                                                       : "of the first two, the nearer one counts");
    }
    mention_native_datum(model, dataset->properties, dataset->property_count);
}

static void mention_two_liquids(const struct comparison *comparison) {
    const struct model_list judged = comparison->models;
    const struct chosen_model *reference = comparison->reference;
    struct split_tally splits = {0};
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        for (size_t j = 0; j < judged.count; j++) {
            add_split_points(
                &splits, judged.item[j],
                count_split_points(judged.item[j], dataset, answers_of(comparison, i, j)));
        }
        if (reference && without_model(judged, reference).count == judged.count) {
            add_split_points(&splits, reference,
                             count_split_points(reference, dataset, &dataset->reference));
        }
    }
    mention_split_points(splits, "point");
}

static bool is_asked(ammix_quantity quantity, ammix_quantity only) {
    return only == AMMIX_NO_QUANTITY || (quantity | AMMIX_PER_MASS) == (only | AMMIX_PER_MASS);
}

static void mention_common_points(const struct comparison *comparison, struct topic topic) {
    const struct chosen_model **models = NULL;
    const size_t count = judged_models(comparison, &models);
    const struct chosen_model *narrowest = NULL;
    struct statistics least = {0};
    size_t set_aside = 0;
    for (size_t i = 0; i < count; i++) {
        const struct statistics all = overall_statistics(comparison, models[i], topic);
        set_aside += all.set_aside;
        if (answered_count(&all) > 0 && (!narrowest || all.set_aside < least.set_aside)) {
            narrowest = models[i];
            least = all;
        }
    }
    if (narrowest && set_aside > 0) {
        inform(
            "%s: --common keeps the %zu of %zu points that every model %s; %s has the fewest, %zu",
            topic_name(topic), least.n, point_count(&least),
            comparison->in_range_only ? "answers in its range" : "answers", narrowest->label,
            least.n + least.set_aside);
    }
}

/* Where other values have a normalised deviation, or only a point's inputs have uncertainties. */
static void mention_unnormalised(const struct comparison *comparison, struct topic topic) {
    const struct dataset *last = NULL;
    size_t lacking = 0;
    for (size_t i = 0; i < comparison->result_count; i++) {
        const struct result *at = &comparison->results[i];
        const struct dataset *data = at->data;
        size_t no_own = 0;
        size_t no_slope = 0;
        if (!is_about(at, topic) || !(data->uncertainties || data->input_uncertainties)) {
            continue;
        }
        for (size_t j = 0; j < data->count; j++) {
            const struct compared_point point =
                compare_point(data, at->answers, j, at->property, comparison->convention);
            no_own += point.is_counted && isnan(point.uncertainty);
            no_slope +=
                !isnan(point.deviation + point.uncertainty) && isnan(point.combined_uncertainty);
        }
        lacking += data != last && data->input_uncertainties ? no_own : 0;
        last = data;
        if (no_slope > 0) {
            notify("%s, %s, %s: %zu points have no normalised deviation, since the model has no "
                   "slope there to carry the uncertainties of their inputs",
                   data->source, at->model->label, topic_name(topic), no_slope);
        }
    }
    if (lacking > 0) {
        notify("%s: %zu values have no uncertainty of their own, so those of their inputs are not "
               "used; --uncertainty %s=VALUE gives one, which may be 0",
               topic_name(topic), lacking, quantity_name(topic.quantity));
    }
}

static void mention_passed_over(const struct comparison *comparison, size_t model,
                                ammix_quantity only) {
    struct text names = {0};
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        for (size_t j = 0; dataset->published && j < dataset->property_count; j++) {
            struct result result = {dataset, comparison->models.item[model],
                                    answers_of(comparison, i, model), j};
            const char *name = is_critical_data(dataset) ? "critical points"
                                                         : quantity_name(dataset->properties[j]);
            result.statistics = statistics_over(&result, counting_of(comparison, &result));
            if (is_asked(dataset->properties[j], only) && is_passed_over(&result) &&
                !strstr(formatted(" %s,", text_string(&names)), formatted(" %s,", name))) {
                text_add_item(&names, ", ", name);
            }
        }
    }
    if (names.length > 0) {
        notify("%s has no row for the published sets that it cannot give: %s",
               comparison->models.item[model]->label, names.data);
    }
}

static void mention_shared_freezing_line(const struct comparison *comparison, ammix_quantity only) {
    for (size_t i = 0; i < comparison->result_count; i++) {
        const struct result *at = &comparison->results[i];
        if (at->data->properties[at->property] == AMMIX_T_FREEZE &&
            is_asked(AMMIX_T_FREEZE, only) && !has_own_freezing_line(at->model) &&
            !is_same(at->model->name, DEFAULT_MODEL)) {
            notify("T_freeze: every built-in model gives the freezing line of IAPWS-2001");
            return;
        }
    }
}

static void mention_topics(const struct comparison *comparison, ammix_quantity only) {
    struct topic *topics = NULL;
    const size_t count = topics_of(comparison, &topics);
    for (size_t i = 0; i < count; i++) {
        if (is_asked(topics[i].quantity, only)) {
            mention_common_points(comparison, topics[i]);
            mention_unnormalised(comparison, topics[i]);
        }
    }
    for (size_t i = 0; i < comparison->bounds.count; i++) {
        if (!comparison->bounds.item[i].is_used) {
            notify("%s has no effect: no property that is compared deviates in that way",
                   comparison->bounds.item[i].typed);
        }
    }
}

void mention_unevenness(const struct comparison *comparison) {
    const char *warning = unevenness_in_words(comparison);
    if (warning) {
        notify("%s", warning);
    }
}

void mention_failures(const struct comparison *comparison, ammix_quantity only) {
    mention_two_liquids(comparison);
    for (size_t i = 0; i < comparison->data.count; i++) {
        const char *phases = phases_in_words(&comparison->data.datasets[i]);
        if (phases) {
            notify("%s: %s", comparison->data.datasets[i].source, phases);
        }
        for (size_t j = 0; j < comparison->models.count; j++) {
            mention_own_model(&comparison->data.datasets[i], comparison->models.item[j],
                              answers_of(comparison, i, j));
        }
        if (comparison->reference) {
            mention_native_datum(comparison->reference, comparison->data.datasets[i].properties,
                                 comparison->data.datasets[i].property_count);
        }
    }
    for (size_t k = 0; k < comparison->result_count; k++) {
        const struct result *at = &comparison->results[k];
        const struct chosen_model *model = at->model;
        const ammix_quantity quantity = at->data->properties[at->property];
        if (!is_asked(quantity, only)) {
            continue;
        }
        const struct statistics *s = &at->statistics;
        const char *subject =
            formatted("%s, %s, %s", at->data->source, model->label, quantity_name(quantity));
        if (answered_count(s) == 0 && !model_has(model, quantity)) {
            notify("%s: the model has no %s, so all %zu points have no answer", subject,
                   (is_own_model(model) ? property_in_words : ammix_quantity_meaning)(quantity),
                   s->failed);
        } else if (s->failed > 0) {
            notify("%s: %zu of %zu points have no answer%s%s", subject, s->failed, point_count(s),
                   lines_not_compared(comparison, at, false),
                   model->table && model->table != at->data->table ? "; a table is not interpolated"
                                                                   : "");
        }
        if (s->left_out > 0) {
            inform("%s: --in-range leaves out %zu extrapolated points%s", subject, s->left_out,
                   lines_not_compared(comparison, at, true));
        }
    }
    for (size_t i = 0; i < comparison->models.count; i++) {
        mention_passed_over(comparison, i, only);
    }
    mention_shared_freezing_line(comparison, only);
    mention_topics(comparison, only);
}
