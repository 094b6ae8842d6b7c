#include "validation/compare/comparison.h"

#include "validation/compare/two_phase_rows.h"

enum { MOST_DEVIATION_ROWS = 3000000 };

struct comparison comparison_settings(const struct options *options) {
    return (struct comparison){.units = chosen_units(options, OPT_UNITS, UNITS_MOLAR),
                               .convention = (enum convention)option_choice(
                                   options, OPT_CONVENTION, "model,journal", CONVENTION_MODEL),
                               .in_range_only = has_option(options, OPT_IN_RANGE)};
}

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

void use_grid(struct comparison *comparison, struct grid grid, unsigned flags,
              const struct chosen_model *reference, struct words properties) {
    require_state_grid(&grid, flags);
    properties = properties.count ? properties : usual_properties(&grid);
    if (grid.count > MOST_COMPARED_POINTS || properties.count > MOST_PROPERTIES) {
        fail("a comparison has a limit of %d points and %d properties; use fewer, or ammix sweep, "
             "which streams",
             MOST_COMPARED_POINTS, MOST_PROPERTIES);
    }
    struct dataset *dataset = KEEP(struct dataset, 1);
    *dataset = (struct dataset){.source = reference->label,
                                .count = grid.count,
                                .points = KEEP(struct test_point, grid.count),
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
#pragma omp parallel for if (grid.count > 10000)
    for (size_t i = 0; i < grid.count; i++) {
        dataset->points[i].inputs = grid_inputs(&grid, i, flags);
    }
    set_reference_model(dataset, reference->handle);
    comparison->grid = grid;
    comparison->reference = reference;
    comparison->data = (struct measurements){.datasets = dataset, .count = 1};
}

static bool has_second_answer(const struct comparison *comparison) {
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        for (size_t j = 0; j <= comparison->models.count; j++) {
            const struct chosen_model *model =
                j < comparison->models.count ? comparison->models.item[j] : comparison->reference;
            for (size_t k = 0; model && k < dataset->count; k++) {
                if (ask(model->handle, dataset->points[k].inputs, AMMIX_ANSWERS) > 1) {
                    return true;
                }
            }
        }
    }
    return false;
}

void mention_idle_options(const struct comparison *comparison, const struct options *options) {
    bool has_datum = false;
    unsigned flags = 0;
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        has_datum = has_datum || depends_on_datum(dataset->properties, dataset->property_count) ||
                    depends_on_datum(dataset->points->inputs.given, 3);
        for (size_t j = 0; j < dataset->count; j++) {
            flags |=
                dataset->points[j].kind == POINT_CRITICAL ? 0 : dataset->points[j].inputs.flags;
        }
    }
    if (has_option(options, OPT_BRANCH) && !has_second_answer(comparison)) {
        mention_no_effect(options, "branch", "here, since no point has a second answer");
    }
    if (!comparison->reference) {
        mention_no_effect(options, "reference", "with --data, which are the reference");
    }
    if (!has_option(options, OPT_DATA)) {
        mention_no_effect(options, FILE_OPTIONS "critical", "without --data");
    }
    if (!(flags & AMMIX_SINGLE_ROOT)) {
        mention_no_effect(options, "phase", "on saturated or critical states");
    }
    mention_idle_datum(options, has_datum);
}

void use_command_line(struct comparison *comparison, const struct options *options,
                      struct words properties) {
    const struct grid grid = chosen_grid(options);
    if (has_option(options, OPT_DATA)) {
        require_physical(&grid, comparison->units);
        comparison->data = read_measurements(options, &grid, properties, comparison->units);
    } else if (grid.axis_count == 0) {
        fail("there is nothing to compare on; give a grid such as p=0.1..2:20 Q=0 x=0..1:21, or "
             "measurements with --data FILE");
    } else {
        use_grid(comparison, grid, chosen_flags(options), chosen_reference(options), properties);
    }
}

struct model_list models_to_compare(const struct options *options,
                                    const struct chosen_model *reference) {
    const struct model_list all = chosen_models(options, CORE_MODELS);
    if (has_option(options, OPT_MODEL) || has_option(options, OPT_MODELS)) {
        return all;
    }
    struct model_list others = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (all.item[i] != reference) {
            APPEND(others.item, others.count) = all.item[i];
        }
    }
    return others;
}

static void mark_phases(struct comparison *comparison, struct model_list models) {
    const struct chosen_model *judge = open_model(DEFAULT_MODEL, models.item[0]->datum);
    for (size_t i = 0; i < comparison->data.count; i++) {
        mark_two_phase_rows(&comparison->data.datasets[i], judge->handle);
        for (size_t j = 0; j < models.count; j++) {
            if (models.item[j] != judge) {
                mark_own_two_phase_rows(&comparison->data.datasets[i], models.item[j]->handle);
            }
        }
    }
}

void evaluate_comparison(struct comparison *comparison, struct model_list models) {
    if (!comparison->reference && models.count > 0) {
        mark_phases(comparison, models);
    }
    comparison->models = models;
    comparison->answers = KEEP(struct answers, comparison->data.count * models.count);
    for (size_t i = 0; i < comparison->data.count * models.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i / models.count];
        comparison->answers[i] = allocate_answers(dataset);
        evaluate_model(models.item[i % models.count]->handle, dataset, &comparison->answers[i]);
    }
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

/* Every property of every dataset, for every model. Starts as {0}. */
struct cursor {
    size_t dataset, model, property;
    const struct dataset *data;
    struct statistics statistics;
};

static bool advance(const struct comparison *comparison, struct cursor *at) {
    do {
        if (at->data && ++at->property == at->data->property_count) {
            at->property = 0;
            at->model = (at->model + 1) % comparison->models.count;
            at->dataset += at->model == 0;
        }
        if (at->dataset == comparison->data.count || comparison->models.count == 0) {
            return false;
        }
        at->data = &comparison->data.datasets[at->dataset];
        at->statistics =
            statistics_of(at->data, answers_of(comparison, at->dataset, at->model), at->property,
                          comparison->convention, comparison->in_range_only);
    } while (at->statistics.n + at->statistics.failed + at->statistics.left_out == 0);
    return true;
}

static void add_names(struct table *table, const struct comparison *comparison,
                      const struct cursor *at, const struct display *display) {
    add_text(table, at->data->source);
    add_text(table, comparison->models.item[at->model]->label);
    add_text(table, display->name);
    add_text(table, display->unit_text);
}

void add_statistics_rows(struct table *table, const struct comparison *comparison) {
    static const char *const measures[] = {"aad", "bias", "rms", "max"};
    if (table->column_count == 0) {
        add_plain_columns(table, "source,model,property,unit,n,n_failed,n_extrapolated");
        for (size_t i = 0; i < COUNT_OF(measures); i++) {
            add_column(table, measures[i], "", 4);
        }
    }
    for (struct cursor at = {0}; advance(comparison, &at);) {
        const struct display display =
            deviation_display(comparison, at.data->properties[at.property]);
        const struct statistics *s = &at.statistics;
        const double values[] = {s->aad, s->bias, s->rms, s->max};
        add_names(table, comparison, &at, &display);
        add_count(table, s->n);
        add_count(table, s->failed);
        add_count(table, s->extrapolated);
        for (size_t i = 0; i < COUNT_OF(values); i++) {
            add_number(table, from_si(&display.unit, values[i]));
        }
    }
}

void add_deviation_rows(struct table *table, const struct comparison *comparison) {
    const struct display place[3] = {display_of(AMMIX_T, comparison->units),
                                     display_of(AMMIX_P, comparison->units),
                                     display_of(AMMIX_X, comparison->units)};
    if (table->column_count == 0) {
        add_plain_columns(table, "source,model,property,unit,deviation,uncertainty,line");
        for (int i = 0; i < 3; i++) {
            add_column(table, place[i].name, place[i].unit_text, 0);
        }
        add_plain_columns(table, "reference,value,value_unit,status");
    }
    for (struct cursor at = {0}; advance(comparison, &at);) {
        const struct display display =
            deviation_display(comparison, at.data->properties[at.property]);
        const struct display of_value = display_as_is(display.quantity, comparison->units);
        if (row_count(table) + at.data->count > MOST_DEVIATION_ROWS) {
            fail("deviations.csv would pass its limit of %d rows; use fewer points, models or "
                 "properties, or leave -o out",
                 MOST_DEVIATION_ROWS);
        }
        for (size_t i = 0; i < at.data->count; i++) {
            const struct compared_point point =
                compare_point(at.data, answers_of(comparison, at.dataset, at.model), i, at.property,
                              comparison->convention);
            if (!point.is_counted ||
                (comparison->in_range_only && point.status == AMMIX_EXTRAPOLATED &&
                 !isnan(point.deviation))) {
                continue;
            }
            add_names(table, comparison, &at, &display);
            add_number(table, from_si(&display.unit, point.deviation));
            add_number(table, from_si(&display.unit, point.uncertainty));
            add_number(table, at.data->file ? (double)at.data->points[i].line : (double)NAN);
            for (int j = 0; j < 3; j++) {
                add_shown(table, place[j], at.data->points[i].at[j]);
            }
            add_shown(table, of_value, point.reference);
            add_shown(table, of_value, point.value);
            add_text(table, of_value.unit_text);
            add_text(table, ammix_status_name(point.status));
        }
    }
}

/* The lines of the points that have no answer, or of those that --in-range leaves out. */
static const char *lines_not_compared(const struct comparison *comparison, const struct cursor *at,
                                      bool is_left_out) {
    struct line_reports reports = {0};
    for (size_t i = 0; i < at->data->count && at->data->file; i++) {
        const struct compared_point point =
            compare_point(at->data, answers_of(comparison, at->dataset, at->model), i, at->property,
                          comparison->convention);
        const bool has_failed = isnan(point.deviation);
        if (point.is_counted &&
            (is_left_out ? !has_failed && point.status == AMMIX_EXTRAPOLATED : has_failed)) {
            report_line(&reports, at->data->points[i].line, NULL, "%s",
                        is_left_out ? "outside the model's range" : status_in_words(point.status));
        }
    }
    struct text lines = {0};
    for (size_t i = 0; i < reports.count; i++) {
        text_add_format(&lines, ", on %s (%s)", lines_in_words(&reports.item[i]),
                        reports.item[i].reason);
    }
    return text_string(&lines);
}

const char *phases_in_words(const struct dataset *dataset) {
    size_t counts[TWO_PHASES + 1] = {0};
    for (size_t i = 0; i < dataset->count; i++) {
        counts[dataset->points[i].phases]++;
    }
    if (counts[ONE_PHASE_INSIDE] + counts[TWO_PHASES] == 0) {
        return NULL;
    }
    return formatted("%zu two-phase row%s compared with the equilibrium state, and %zu with the "
                     "root of one phase (%zu of them inside the two-phase region of IAPWS-2001)",
                     counts[TWO_PHASES], counts[TWO_PHASES] == 1 ? " is" : "s are",
                     counts[ONE_PHASE] + counts[ONE_PHASE_INSIDE], counts[ONE_PHASE_INSIDE]);
}

void mention_failures(const struct comparison *comparison, ammix_quantity only) {
    for (size_t i = 0; i < comparison->data.count; i++) {
        const char *phases = phases_in_words(&comparison->data.datasets[i]);
        if (phases) {
            notify("%s: %s", comparison->data.datasets[i].source, phases);
        }
    }
    for (struct cursor at = {0}; advance(comparison, &at);) {
        const struct chosen_model *model = comparison->models.item[at.model];
        const ammix_quantity quantity = at.data->properties[at.property];
        if (only != AMMIX_NO_QUANTITY && (quantity | AMMIX_PER_MASS) != (only | AMMIX_PER_MASS)) {
            continue;
        }
        const struct statistics *s = &at.statistics;
        const char *subject =
            formatted("%s, %s, %s", at.data->source, model->label, quantity_name(quantity));
        if (!ammix_model_has(model->handle, quantity)) {
            notify("%s: the model has no %s, so all %zu points have no answer", subject,
                   ammix_quantity_meaning(quantity), s->failed);
        } else if (s->failed > 0) {
            notify("%s: %zu of %zu points have no answer%s%s", subject, s->failed,
                   s->failed + s->n + s->left_out, lines_not_compared(comparison, &at, false),
                   is_transport(quantity) ? TRANSPORT_NOTE : "");
        }
        if (s->left_out > 0) {
            notify("%s: --in-range leaves out %zu extrapolated points%s", subject, s->left_out,
                   lines_not_compared(comparison, &at, true));
        }
    }
}
