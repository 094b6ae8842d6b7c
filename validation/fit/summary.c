#include "validation/fit/summary.h"

#include "tables/text/number.h"
#include "tables/text/template.h"
#include "validation/fit/robust.h"
#include "validation/fit/source_weights.h"

#define REMARK(...) FILL_LINE("validation/fit/remarks.txt", __VA_ARGS__)

/* The other parameter that it is most correlated with; itself if there is none. */
static size_t closest_partner(const struct fit *fit, size_t index) {
    const double *row = fit->correlations + index * fit->plan.value_count;
    size_t partner = index;
    for (size_t i = 0; i < fit->plan.value_count; i++) {
        if (i != index && !isnan(row[i]) &&
            (partner == index || fabs(row[i]) > fabs(row[partner]))) {
            partner = i;
        }
    }
    return partner;
}

/* Of a built-in model's option. A formula file does not say. */
static const char *unit_of(const struct chosen_model *model, const char *name) {
    const char *unit =
        ammix_option_unit(model->name, option_index(owner_of(model), name, model->label));
    return *unit ? unit : "-";
}

struct table parameter_table(const struct fit *fit) {
    const bool is_short = is_k12_plan(&fit->plan);
    const struct chosen_model *model = fit->plan.comparison->models.item[0];
    const bool has_units = !model->formula;
    struct table table = {0};
    add_plain_columns(&table, has_units ? "parameter,unit" : "parameter");
    add_column(&table, "value", "", 7);
    add_column(&table, "standard_error", "", is_short ? 3 : 4);
    add_column(&table, "correlation", "", 5);
    if (!is_short) {
        add_plain_columns(&table, "correlated_with");
        add_column(&table, "start", "", 7);
    }
    word_headings(&table);
    for (size_t i = 0; i < fit->plan.value_count; i++) {
        const struct fitted_parameter *parameter = &fit->parameters[i];
        const size_t partner = closest_partner(fit, i);
        add_text(&table, parameter->name);
        if (has_units) {
            add_text(&table, unit_of(model, parameter->name));
        }
        add_number(&table, parameter->value);
        add_number(&table, parameter->standard_error);
        add_number(&table, partner == i ? (double)NAN
                                        : fit->correlations[i * fit->plan.value_count + partner]);
        if (!is_short) {
            add_text(&table, partner == i ? "" : fit->parameters[partner].name);
            add_number(&table, parameter->start);
        }
    }
    return table;
}

struct table correlation_table(const struct fit *fit) {
    const size_t count = fit->plan.value_count;
    struct table table = {0};
    if (count <= 2) {
        return table;
    }
    add_plain_columns(&table, "correlation of");
    for (size_t i = 0; i < count; i++) {
        add_column(&table, fit->parameters[i].name, "", 3);
    }
    for (size_t i = 0; i < count * count; i++) {
        if (i % count == 0) {
            add_text(&table, fit->parameters[i / count].name);
        }
        add_number(&table, fit->correlations[i]);
    }
    return table;
}

struct comparison fit_results(const struct fit *fit, const struct comparison *compared) {
    struct comparison shown = without_results(compared);
    struct chosen_model *held_out = KEEP(struct chosen_model, 1);
    *held_out = *compared->models.item[1];
    held_out->label = "cross-validated";
    held_out->title = "Cross-validated";
    for (size_t i = 0; i < shown.data.count; i++) {
        if (fit->validation.held_out) {
            fit->validation.held_out[i].is_uncommon = answers_of(compared, i, 1)->is_uncommon;
            fit->validation.held_out[i].uncertainties = answers_of(compared, i, 1)->uncertainties;
        }
        for (size_t j = 0; j < (fit->validation.held_out ? 3U : 2U); j++) {
            add_results(&shown, &shown.data.datasets[i],
                        j < 2 ? compared->models.item[j] : held_out,
                        j < 2 ? answers_of(compared, i, j) : &fit->validation.held_out[i]);
        }
    }
    return shown;
}

static const char *fitted_properties(const struct fit *fit) {
    struct text names = {0};
    ammix_quantity *seen = NULL;
    size_t count = 0;
    for (size_t i = 0; i < fit->plan.targets.count; i++) {
        const struct target *target = &fit->plan.targets.item[i];
        const ammix_quantity quantity =
            fit->plan.comparison->data.datasets[target->dataset].properties[target->property] &
            ~AMMIX_PER_MASS;
        size_t place = 0;
        while (place < count && seen[place] != quantity) {
            place++;
        }
        if (place == count) {
            APPEND(seen, count) = quantity;
            text_add_item(&names, ", ", quantity_name(quantity));
        }
    }
    return text_string(&names);
}

/* Empty if all sources weigh the same. */
static const char *weights_sentence(const struct fit *fit) {
    const char *weights =
        weights_in_words(&fit->plan.comparison->data, fit->plan.rules.source_weights);
    return *weights ? REMARK("source_weights", "weights", weights) : "";
}

static const char *folds_sentence(const struct folds *folds) {
    return REMARK(folds->kind == RANDOM_FOLDS      ? "random_folds"
                  : folds->kind == FOLDS_BY_SOURCE ? "source_folds"
                  : folds->are_isotherms           ? "isotherm_folds"
                                                   : "span_folds",
                  "count", formatted("%zu", folds->names.count));
}

static bool is_varied(const struct fit *fit, const char *name) {
    for (size_t i = 0; i < fit->plan.value_count; i++) {
        if (is_same(fit->parameters[i].name, name)) {
            return true;
        }
    }
    return false;
}

/* Only then is the model before the fit another than that of the printed start. */
static bool flattens_k12(const struct fit *fit) {
    const struct chosen_model *model = fit->plan.comparison->models.item[0];
    return has_k12(model) && is_varied(fit, "k12") && fabs(option_in_force(model, "k12_T")) > 0;
}

const char *method_in_words(const struct fit *fit) {
    const struct fit_plan *plan = &fit->plan;
    const struct targets *targets = &plan->targets;
    const char *weighting =
        formatted("%s%s", fit->is_robust ? "robust " : "",
                  targets->with_uncertainty || *weights_sentence(fit) ? "weighted" : "unweighted");
    struct text text = {0};
    text_add(&text,
             REMARK(is_k12_plan(plan) ? "k12" : "method", "weighting", weighting, "count",
                    formatted("%zu", targets->count), "slope",
                    plan->unknown_count < plan->value_count ? REMARK("k12_without_slope") : "",
                    "properties", fitted_properties(fit), "model",
                    plan->comparison->models.item[0]->label));
    if (flattens_k12(fit)) {
        text_add_item(
            &text, " ",
            REMARK("flattened_k12", "T",
                   shown_value(display_of(AMMIX_T, plan->comparison->units), plan->middle_T, 4)));
    }
    if (fit->outcome == FIT_CONVERGED) {
        text_add_item(&text, " ", REMARK("has_converged"));
    }
    if (targets->left_out > 0) {
        text_add_item(&text, " ", REMARK("vapour_left_out"));
    }
    if (*weights_sentence(fit)) {
        text_add_item(&text, " ", weights_sentence(fit));
    }
    if (fit->validation.held_out) {
        text_add_item(&text, " ", folds_sentence(&fit->validation.folds));
    }
    text_add_item(&text, " ", formulas_in_use(plan->comparison));
    return text.data;
}

static void add_warning(struct words *warnings, const char *warning) {
    APPEND(warnings->item, warnings->count) = formatted("%s", warning);
}

static bool has_reached_bound(const struct fit *fit) {
    for (size_t i = 0; i < fit->plan.value_count; i++) {
        if (!isnan(fit->parameters[i].bound)) {
            return true;
        }
    }
    return false;
}

/* A cubic's densities follow its volume translation, and hardly its mixing rule. */
static bool needs_volume_translation(const struct fit *fit) {
    bool has_density = false;
    for (size_t i = 0; i < fit->plan.targets.count; i++) {
        const struct target *target = &fit->plan.targets.item[i];
        const ammix_quantity base = base_quantity(
            fit->plan.comparison->data.datasets[target->dataset].properties[target->property]);
        has_density = has_density || base == AMMIX_RHO || base == AMMIX_V;
    }
    return has_density && has_option_named(fit->plan.comparison->models.item[0], "c_h2o") &&
           !is_varied(fit, "c_h2o") && !is_varied(fit, "c_nh3");
}

static const char *bounds_in_words(const struct fit *fit) {
    struct text reached = {0};
    for (size_t i = 0; i < fit->plan.value_count; i++) {
        if (!isnan(fit->parameters[i].bound)) {
            text_add_item(&reached, " and ",
                          REMARK("one_bound", "name", fit->parameters[i].name, "bound",
                                 number_text(fit->parameters[i].bound, 6)));
        }
    }
    return REMARK("at_bound", "reached", reached.data, "advice",
                  needs_volume_translation(fit)
                      ? REMARK("vary_translation")
                      : REMARK("vary_others", "properties", fitted_properties(fit)));
}

static void warn_of_parameters(const struct fit *fit, struct words *warnings) {
    static const char *const kinds[] = {"undetermined", "at_edge", "insignificant"};
    struct text names[COUNT_OF(kinds)] = {{0}};
    for (size_t i = 0; i < fit->plan.value_count; i++) {
        const struct fitted_parameter *parameter = &fit->parameters[i];
        const bool is_insignificant =
            parameter->standard_error > fabs(parameter->value) && !is_k12_plan(&fit->plan);
        /* An unknown of k12's line moves both values, so the edge may be the other's bound. */
        const bool is_at_edge = parameter->is_at_edge && isnan(parameter->bound) &&
                                !(is_k12_plan(&fit->plan) && has_reached_bound(fit));
        if (parameter->is_undetermined || is_at_edge || is_insignificant) {
            text_add_item(&names[parameter->is_undetermined ? 0
                                 : is_at_edge               ? 1
                                                            : 2],
                          ", ", parameter->name);
        }
    }
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (names[i].length > 0) {
            add_warning(warnings, REMARK(kinds[i], "names", names[i].data));
        }
    }
}

static void warn_of_outliers(const struct fit *fit, struct words *warnings) {
    const struct measurements *data = &fit->plan.comparison->data;
    struct line_reports *lines = KEEP(struct line_reports, data->count);
    size_t *counts = KEEP(size_t, data->count);
    for (size_t i = 0; i < fit->plan.targets.count; i++) {
        const struct target *target = &fit->plan.targets.item[i];
        const struct dataset *dataset = &data->datasets[target->dataset];
        if (target->weight * target->weight < OUTLIER_WEIGHT) {
            counts[target->dataset]++;
            report_line(&lines[target->dataset], dataset->points[target->point].line, NULL, "%s",
                        quantity_name(dataset->properties[target->property]));
        }
    }
    for (size_t i = 0; i < data->count; i++) {
        struct text places = {0};
        for (size_t j = 0; j < lines[i].count && data->datasets[i].file; j++) {
            text_add_format(&places, "%s %s on %s", j ? ";" : ":", lines[i].item[j].reason,
                            lines_in_words(&lines[i].item[j]));
        }
        if (counts[i] > 0) {
            add_warning(warnings,
                        REMARK("outliers", "source", source_and_file(&data->datasets[i]), "count",
                               formatted("%zu", counts[i]), "places", text_string(&places)));
        }
    }
}

static void warn_of_obstacles(const struct fit *fit, struct words *warnings) {
    const struct measurements *data = &fit->plan.comparison->data;
    struct line_reports *lines = KEEP(struct line_reports, data->count);
    const struct target *last = NULL;
    /* If a step loses every point, the model refused its values, and no line is to blame. */
    bool keeps_any = false;
    for (size_t i = 0; i < fit->plan.targets.count; i++) {
        keeps_any = keeps_any || !fit->is_in_the_way[i];
    }
    for (size_t i = 0; i < fit->plan.targets.count && keeps_any; i++) {
        const struct target *target = &fit->plan.targets.item[i];
        const struct dataset *dataset = &data->datasets[target->dataset];
        if (fit->is_in_the_way[i] && dataset->file &&
            !(last && last->dataset == target->dataset && last->point == target->point)) {
            report_line(&lines[target->dataset], dataset->points[target->point].line, NULL, "lost");
            last = target;
        }
    }
    for (size_t i = 0; i < data->count; i++) {
        if (lines[i].count > 0) {
            add_warning(warnings,
                        REMARK("in_the_way", "source", source_and_file(&data->datasets[i]), "lines",
                               lines_in_words(lines[i].item)));
        }
    }
}

const char *outcome_name(enum fit_outcome outcome) {
    return outcome == FIT_CONVERGED ? "converged"
           : outcome == FIT_STALLED ? "stalled"
                                    : "out of iterations";
}

struct words fit_shortfalls(const struct fit *fit) {
    struct words shortfalls = {0};
    if (fit->unanswered > 0) {
        add_warning(&shortfalls,
                    REMARK("unanswered", "count", formatted("%zu", fit->unanswered), "all",
                           formatted("%zu", fit->unanswered + fit->plan.targets.count)));
    }
    if (has_reached_bound(fit)) {
        add_warning(&shortfalls, bounds_in_words(fit));
    }
    if (fit->outcome == FIT_OUT_OF_ITERATIONS ||
        (fit->outcome == FIT_STALLED && !has_reached_bound(fit))) {
        add_warning(&shortfalls,
                    REMARK(fit->outcome == FIT_STALLED ? "stalled" : "out_of_iterations"));
    }
    if (fit->is_far_off) {
        add_warning(&shortfalls, REMARK("far_off"));
    }
    return shortfalls;
}

struct words fit_warnings(const struct fit *fit) {
    const struct targets *targets = &fit->plan.targets;
    struct words warnings = fit_shortfalls(fit);
    warn_of_obstacles(fit, &warnings);
    if (fit->has_left_start) {
        add_warning(&warnings, REMARK("left_start"));
    }
    if (fit->validation.unsettled > 0) {
        add_warning(&warnings, REMARK("unsettled_folds", "count",
                                      formatted("%zu", fit->validation.unsettled)));
    }
    warn_of_parameters(fit, &warnings);
    if (targets->with_uncertainty > 0 && targets->with_uncertainty < targets->count) {
        add_warning(&warnings, REMARK("some_uncertainties", "count",
                                      formatted("%zu", targets->count - targets->with_uncertainty),
                                      "all", formatted("%zu", targets->count)));
    }
    if (fit->gained > 0) {
        add_warning(&warnings, REMARK("gained", "count", formatted("%zu", fit->gained)));
    }
    warn_of_outliers(fit, &warnings);
    return warnings;
}

const char *saved_parameters(const struct fit *fit, const char *command_line) {
    const char *origin =
        REMARK(is_k12_plan(&fit->plan) ? "k12_origin" : "origin", "command", command_line);
    const char *outcome = REMARK("outcome", "outcome", outcome_name(fit->outcome), "count",
                                 formatted("%zu", fit->plan.targets.count), "all",
                                 formatted("%zu", fit->unanswered + fit->plan.targets.count));
    return parameter_file_text(
        owner_of(fit->plan.comparison->models.item[0]), &fit->plan.settings,
        (const char *const[]){origin, outcome,
                              *weights_sentence(fit) ? weights_sentence(fit) : NULL, NULL});
}
