#include "bench/commands/commands.h"
#include "tables/number.h"
#include "tables/output.h"
#include "tables/staging.h"
#include "validation/fit/johnson.h"
#include "validation/fit/k12.h"

/* The statistics are those of compare. As CSV, the parameters alone are printed. */
static void print_fit(const struct options *options, const struct table *parameters,
                      const struct table *statistics, const char *remarks) {
    const enum table_format format = chosen_format(options, FORMAT_TEXT);
    const char *first = table_as(parameters, format, chosen_digits(options));
    const char *second = table_as(statistics, format, chosen_digits(options));
    write_output(NULL, format == FORMAT_CSV ? first
                       : format == FORMAT_JSON
                           ? formatted("{\"parameters\": %s, \"statistics\": %s}\n", first, second)
                           : formatted("%s\n%s\n%s\n", first, second, remarks));
    commit_output();
}

static void save(const struct options *options, const char *model,
                 const struct model_settings *settings, const char *origin) {
    if (has_option(options, OPT_OUTPUT)) {
        stage_output(option_text(options, OPT_OUTPUT),
                     parameter_file_text(model, settings, origin));
    } else {
        notify("nothing was saved; add -o FILE, and load it as %s:params=FILE", model);
    }
}

static struct table k12_table(const struct k12_fit *fit) {
    struct table table = {0};
    add_plain_columns(&table, "parameter,unit");
    add_column(&table, "value", "", 7);
    add_column(&table, "standard_error", "", 3);
    add_column(&table, "correlation", "", 5);
    for (int i = 0; i < 2; i++) {
        add_text(&table, i ? "k12_T" : "k12_0");
        add_text(&table, i ? "1/K" : "-");
        add_number(&table, fit->value[i]);
        add_number(&table, fit->standard_error[i]);
        add_number(&table, fit->correlation);
    }
    return table;
}

/* With measurements, the first property of each file; on a grid, p or T. */
static void keep_first_property(struct comparison *comparison) {
    for (size_t i = 0; i < comparison->data.count; i++) {
        struct dataset *dataset = &comparison->data.datasets[i];
        size_t kept = 0;
        while (kept + 1 < dataset->property_count && dataset->properties[kept] != AMMIX_P &&
               dataset->properties[kept] != AMMIX_T) {
            kept++;
        }
        kept = dataset->properties[kept] <= AMMIX_P ? kept : 0;
        for (size_t j = 0; j < dataset->count; j++) {
            dataset->reference.values[j] =
                dataset->reference.values[j * dataset->property_count + kept];
            if (dataset->uncertainties) {
                dataset->uncertainties[j] =
                    dataset->uncertainties[j * dataset->property_count + kept];
            }
        }
        dataset->properties[0] = dataset->properties[kept];
        dataset->property_count = 1;
    }
}

static int fit_cubic(const struct options *options, const char *text) {
    struct comparison comparison = comparison_settings(options);
    struct chosen_model *models[2] = {open_model(text, chosen_datum(options))};
    if (options->assignments.count == 0 && !has_option(options, OPT_DATA)) {
        use_grid(&comparison, grid_from_text("T=280..480:11 Q=0 x=0.05..0.75:15"), 0,
                 chosen_reference(options), option_list(options, OPT_PROPERTY));
        notify("no data and no grid were given, so the fit is to bubble points at T=280..480K:11 "
               "x=0.05..0.75:15");
    } else {
        use_command_line(&comparison, options, option_list(options, OPT_PROPERTY));
    }
    if (!has_option(options, OPT_PROPERTY)) {
        keep_first_property(&comparison);
    }
    evaluate_comparison(&comparison, (struct model_list){models, 1});
    mention_idle_options(&comparison, options);
    mention_no_effect(options, "terms", "in fit peng-robinson");
    const struct k12_fit fit = fit_k12(&comparison);
    models[1] = adopt_model(models[0]->name, "fitted", &fit.settings, models[0]->datum);
    evaluate_comparison(&comparison, (struct model_list){models, 2});
    mention_failures(&comparison, AMMIX_NO_QUANTITY);
    struct table statistics = {0};
    add_statistics_rows(&statistics, &comparison);
    const struct table parameters = k12_table(&fit);
    save(options, models[0]->name, &fit.settings,
         formatted("k12 = k12_0 + k12_T T/K, from: %s", options->command_line));
    print_fit(
        options, &parameters, &statistics,
        formatted("k12 = k12_0 + k12_T T, by %s least squares on %zu values%s. The statistics are "
                  "before (%s) and after (fitted). %s",
                  fit.is_weighted ? "weighted" : "unweighted", fit.points,
                  fit.has_slope ? "" : "; they share one temperature, so k12_T was not fitted",
                  models[0]->label, formulas_in_use(&comparison)));
    return 0;
}

/* Bubble and dew temperatures of the same tie lines, none of which the fit has seen. */
static void add_held_out_statistics(struct table *statistics, const struct options *options,
                                    struct chosen_model *fitted) {
    for (int Q = 0; Q <= 1; Q++) {
        struct comparison comparison = comparison_settings(options);
        const struct chosen_model *reference = chosen_reference(options);
        use_grid(&comparison, grid_from_text("p=0.02..10:47:log Q=0 x=0.002..0.998:83"), 0,
                 reference, split_escaped("T", ','));
        struct dataset *dataset = comparison.data.datasets;
        dataset->source = formatted("%s %s", reference->label, Q ? "dew" : "bubble");
        for (size_t i = 0; Q == 1 && i < dataset->count; i++) {
            struct inputs *inputs = &dataset->points[i].inputs;
            *inputs =
                (struct inputs){{AMMIX_P, AMMIX_Q, AMMIX_X_H2O},
                                {inputs->values[0], 1,
                                 ask(reference->handle, *inputs, AMMIX_X_H2O | AMMIX_OF_VAPOUR)},
                                0};
        }
        evaluate_comparison(&comparison, (struct model_list){&fitted, 1});
        add_statistics_rows(statistics, &comparison);
    }
}

static int fit_polynomials(const struct options *options) {
    const struct words counts = has_option(options, OPT_TERMS) ? option_list(options, OPT_TERMS)
                                                               : split_escaped("18,38", ',');
    size_t terms[2];
    for (size_t i = 0; i < 2; i++) {
        double count = 0;
        if (counts.count != 2 || !parse_number(counts.item[i], &count) || count != floor(count) ||
            count < 4 || count > 60) {
            fail("--terms takes two counts from 4 to 60, for the bubble and the dew curve, as in "
                 "--terms 18,38");
        }
        terms[i] = (size_t)count;
    }
    if (has_option(options, OPT_DATA) || options->assignments.count > 0) {
        fail("fit johnson fits to a model over 0.02 to 10 MPa, and takes no data or grid; choose "
             "the model with --reference");
    }
    mention_no_effect(options, FILE_OPTIONS "critical property phase branch datum",
                      "in fit johnson");
    const struct chosen_model *reference = chosen_reference(options);
    const struct model_settings settings = fit_johnson(reference->handle, terms);
    struct table parameters = {0};
    struct table statistics = {0};
    add_plain_columns(&parameters, "curve,a,q,r,s");
    for (size_t i = 0; i < settings.table_size; i++) {
        if (i % parameters.column_count == 0) {
            add_text(&parameters, settings.table[i] == 0 ? "bubble" : "dew");
        } else {
            add_number(&parameters, settings.table[i]);
        }
    }
    add_held_out_statistics(&statistics, options,
                            adopt_model(JOHNSON_MODEL, "fitted", &settings, AMMIX_DATUM_IAPWS));
    save(options, JOHNSON_MODEL, &settings,
         formatted("The form of Johnson, Lear and Sherif (2001), fitted to %s by ammix fit "
                   "johnson: not their published set.",
                   reference->label));
    print_fit(options, &parameters, &statistics,
              "These are not the published coefficients. The statistics are model - reference, on "
              "points that were not fitted.");
    return 0;
}

int run_fit(const struct options *options) {
    const char *text = options->words.count ? options->words.item[0] : "";
    const char *name = split_escaped(text, ':').item[0];
    refuse_words_beyond(options, 1);
    if (is_same(name, "peng-robinson")) {
        return fit_cubic(options, text);
    }
    if (!is_same(text, "johnson") && !is_same(text, JOHNSON_MODEL)) {
        fail("ammix fit needs what to fit: peng-robinson or johnson");
    }
    return fit_polynomials(options);
}
