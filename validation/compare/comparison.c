#include "validation/compare/comparison.h"

#include "validation/compare/bounds.h"
#include "validation/compare/common_points.h"
#include "validation/compare/points/propagation.h"
#include "validation/compare/points/two_phase_rows.h"

static struct words usual_properties(const struct grid *grid) {
    const struct grid_axis *quality =
        find_axis(grid, AMMIX_Q) ? find_axis(grid, AMMIX_Q) : find_axis(grid, AMMIX_Q_MASS);
    const bool is_dew = quality && quality->count == 1 && axis_value(quality, 0) == 1;
    const bool has_T_and_p = find_axis(grid, AMMIX_T) && find_axis(grid, AMMIX_P);
    const struct words all = split_escaped(!quality      ? "T,p,rho,h,cp"
                                           : has_T_and_p ? "x_liq,x_vap"
                                           : is_dew      ? "T,p,x_liq,rho_vap,h_vap"
                                                         : "T,p,x_vap,rho_liq,h_liq",
                                           ',');
    struct words found = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (!find_axis(grid, ammix_quantity_from_name(all.item[i]))) {
            APPEND(found.item, found.count) = all.item[i];
        }
    }
    return found;
}

struct dataset *dataset_for(const struct comparison *comparison, size_t count,
                            struct words properties) {
    if (count > MOST_COMPARED_POINTS || properties.count > MOST_PROPERTIES) {
        fail("a comparison has a limit of %d points and %d properties; use fewer, or ammix sweep, "
             "which streams",
             MOST_COMPARED_POINTS, MOST_PROPERTIES);
    }
    struct dataset *dataset = KEEP(struct dataset, 1);
    *dataset = (struct dataset){.count = count,
                                .points = KEEP(struct test_point, count),
                                .property_count = properties.count};
    for (size_t i = 0; i < properties.count; i++) {
        dataset->properties[i] =
            display_of(named_quantity(properties.item[i], "--property"), comparison->units)
                .quantity;
        if (dataset->properties[i] == AMMIX_PHASE || dataset->properties[i] == AMMIX_ANSWERS) {
            fail("--property %s has no deviation; choose a number such as T or rho",
                 properties.item[i]);
        }
    }
    return dataset;
}

void use_grid(struct comparison *comparison, struct grid grid, unsigned flags,
              const struct chosen_model *reference, struct words properties) {
    require_state_grid(&grid, flags);
    struct dataset *dataset = dataset_for(comparison, grid.count,
                                          properties.count ? properties : usual_properties(&grid));
    dataset->source = reference->label;
    dataset->title = reference->title;
#pragma omp parallel for if (grid.count > 10000)
    for (size_t i = 0; i < grid.count; i++) {
        dataset->points[i].inputs = grid_inputs(&grid, i, flags);
    }
    set_reference_model(dataset, reference);
    comparison->grid = grid;
    comparison->reference = reference;
    comparison->data = (struct measurements){.datasets = dataset, .count = 1};
}

static void mark_phases(struct comparison *comparison, struct model_list models,
                        ammix_datum datum) {
    const struct chosen_model *judge = open_model(DEFAULT_MODEL, datum);
    for (size_t i = 0; i < comparison->data.count; i++) {
        mark_two_phase_rows(&comparison->data.datasets[i], judge->handle);
        for (size_t j = 0; j < models.count; j++) {
            if (models.item[j] != judge && models.item[j]->handle) {
                mark_own_two_phase_rows(&comparison->data.datasets[i], models.item[j]->handle);
            }
        }
    }
}

bool use_table_rows(struct comparison *comparison, struct model_list models,
                    const struct chosen_model *reference, struct words properties) {
    struct measurements *data = &comparison->data;
    for (size_t i = 0; i <= models.count; i++) {
        const struct chosen_model *model = i < models.count ? models.item[i] : reference;
        const size_t first = data->count;
        if (!model->table || (i < models.count && model == reference)) {
            continue;
        }
        const struct sheet *sheet = model->table->content.rows->file.sheet;
        const size_t told = sheet->reports.count;
        const struct file_record record =
            add_datasets(data, model->table->reading, properties, comparison->units);
        APPEND(data->files, data->file_count) = record;
        if (sheet->reports.count > told) {
            mention_line_reports(sheet->name, &(struct line_reports){sheet->reports.item + told,
                                                                     sheet->reports.count - told});
        }
        if (data->count == first) {
            fail("%s has no column of %s; choose another with --property", model->path,
                 properties.count ? properties.item[0] : "any property");
        }
        for (size_t j = first; j < data->count; j++) {
            data->datasets[j].table = model->table;
            data->datasets[j].tabulated = data->datasets[j].reference.values;
        }
    }
    mark_phases(comparison, models, reference->datum);
    for (size_t i = 0; i < data->count; i++) {
        struct answers answers = allocate_answers(&data->datasets[i]);
        evaluate_model(reference, &data->datasets[i], &answers);
        data->datasets[i].reference = answers;
        data->datasets[i].uncertainties = NULL;
    }
    comparison->reference = reference;
    return data->count > 0;
}

struct counting counting_of(const struct comparison *comparison, const struct result *result) {
    return (struct counting){comparison->convention,
                             comparison->in_range_only,
                             comparison->common_only,
                             bound_for(comparison->bounds,
                                       result->data->properties[result->property],
                                       comparison->units),
                             result->group_of,
                             result->group};
}

struct comparison group_of_comparison(const struct comparison *comparison, size_t group) {
    struct comparison part = without_results(comparison);
    for (size_t i = 0; i < comparison->result_count; i++) {
        struct result result = comparison->results[i];
        result.group_of = comparison->groups->of_point[result.data - comparison->data.datasets];
        result.group = group;
        result.statistics = statistics_over(&result, counting_of(comparison, &result));
        if (point_count(&result.statistics) > 0) {
            APPEND(part.results, part.result_count) = result;
        }
    }
    return part;
}

bool has_normalised_deviations(const struct comparison *comparison) {
    for (size_t i = 0; i < comparison->result_count; i++) {
        if (comparison->results[i].statistics.normalised > 0) {
            return true;
        }
    }
    return false;
}

struct comparison recounted(const struct comparison *comparison, bool common_only) {
    struct comparison again = without_results(comparison);
    again.common_only = common_only;
    for (size_t i = 0; i < comparison->result_count; i++) {
        struct result result = comparison->results[i];
        result.statistics = statistics_over(&result, counting_of(&again, &result));
        APPEND(again.results, again.result_count) = result;
    }
    return again;
}

bool has_tried(const struct result *result) {
    for (size_t i = 0; i < result->data->count && result->statistics.n == 0; i++) {
        if (!result->data->points[i].left_out_by &&
            result->answers->statuses[i] != AMMIX_UNSUPPORTED) {
            return model_has(result->model, result->data->properties[result->property]);
        }
    }
    return result->statistics.n > 0;
}

bool is_passed_over(const struct result *result) {
    return result->data->published &&
           result->statistics.failed == point_count(&result->statistics) &&
           result->statistics.failed > 0 && !has_tried(result);
}

void add_results(struct comparison *comparison, const struct dataset *dataset,
                 const struct chosen_model *model, const struct answers *answers) {
    for (size_t i = 0; i < dataset->property_count; i++) {
        struct result result = {dataset, model, answers, i};
        result.statistics = statistics_over(&result, counting_of(comparison, &result));
        if (point_count(&result.statistics) > 0 && !is_passed_over(&result) &&
            !is_borrowed(model, dataset->points->inputs.given, dataset->properties[i])) {
            APPEND(comparison->results, comparison->result_count) = result;
        }
    }
}

void evaluate_comparison(struct comparison *comparison, struct model_list models) {
    if (!comparison->reference && models.count > 0) {
        mark_phases(comparison, models, models.item[0]->datum);
    }
    comparison->models = models;
    comparison->results = NULL;
    comparison->result_count = 0;
    comparison->answers = KEEP(struct answers, comparison->data.count * models.count);
    for (size_t i = 0; i < comparison->data.count * models.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i / models.count];
        comparison->answers[i] = allocate_answers(dataset);
        evaluate_model(models.item[i % models.count], dataset, &comparison->answers[i]);
        propagate_uncertainties(models.item[i % models.count], dataset, &comparison->answers[i]);
        add_results(comparison, dataset, models.item[i % models.count], &comparison->answers[i]);
    }
    if (models.count > 1) {
        mark_common_points(comparison);
        *comparison = recounted(comparison, comparison->common_only);
    }
}

struct comparison with_models(const struct comparison *comparison, struct model_list models) {
    struct comparison fewer = *comparison;
    evaluate_comparison(&fewer, models);
    return fewer;
}

const struct result *find_result(const struct comparison *comparison, size_t dataset, size_t model,
                                 ammix_quantity property) {
    for (size_t i = 0; i < comparison->result_count; i++) {
        const struct result *result = &comparison->results[i];
        if (result->answers == answers_of(comparison, dataset, model) &&
            result->property == property_column(result->data, property)) {
            return result;
        }
    }
    return NULL;
}

size_t compared_properties(const struct comparison *comparison, ammix_quantity **properties) {
    size_t count = 0;
    *properties = NULL;
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        for (size_t j = 0; j < dataset->property_count; j++) {
            size_t place = 0;
            while (place < count &&
                   !is_same_property((*properties)[place], dataset->properties[j])) {
                place++;
            }
            if (place == count) {
                APPEND(*properties, count) = dataset->properties[j];
            }
        }
    }
    return count;
}

void append_results(struct comparison *all, const struct comparison *more) {
    for (size_t i = 0; i < more->result_count; i++) {
        APPEND(all->results, all->result_count) = more->results[i];
    }
}

struct comparison without_results(const struct comparison *comparison) {
    struct comparison bare = *comparison;
    bare.results = NULL;
    bare.result_count = 0;
    return bare;
}

struct display deviation_display(const struct comparison *comparison, ammix_quantity quantity) {
    const struct display display = difference_display(display_as_is(quantity, comparison->units));
    return is_relative(quantity) ? (struct display){quantity, display.name, "%", {.factor = 1}}
                                 : display;
}

const char *deviation_formula(const struct comparison *comparison, bool in_percent) {
    const char *base = comparison->reference ? "reference" : "data";
    const char *difference = comparison->convention == CONVENTION_JOURNAL
                                 ? formatted("%s - model", base)
                                 : formatted("model - %s", base);
    return in_percent ? formatted("100 (%s) / %s", difference, base) : difference;
}

const char *formulas_in_use(const struct comparison *comparison) {
    return formatted("Deviations in %% are %s; the others are %s.",
                     deviation_formula(comparison, true), deviation_formula(comparison, false));
}

const char *printed_formula(const struct comparison *comparison, ammix_quantity property) {
    const char *formula = deviation_formula(comparison, is_relative(property));
    const size_t before = strcspn(formula, "-");
    return formatted("%.*s−%s", (int)before, formula, formula + before + 1);
}
