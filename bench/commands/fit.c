#include "bench/commands/commands.h"
#include "bench/options/comparison_choices.h"
#include "bench/options/idle_options.h"
#include "reports/comparison/paper_tables.h"
#include "reports/fit/fit_report.h"
#include "reports/fit/printed_parameters.h"
#include "reports/page/table_markup.h"
#include "tables/files/output.h"
#include "tables/files/staging.h"
#include "tables/text/number.h"
#include "tables/text/template.h"
#include "validation/compare/common_points.h"
#include "validation/compare/remarks.h"
#include "validation/compare/tables.h"
#include "validation/fit/johnson/johnson.h"
#include "validation/fit/johnson/tables.h"
#include "validation/fit/source_weights.h"
#include "validation/fit/summary.h"

#include <strings.h>

#define REMARK(...) FILL_LINE("validation/fit/remarks.txt", __VA_ARGS__)

/* Those but the first may have no columns. */
struct fit_tables {
    struct table parameters, correlations, folds;
};

static const char *fit_for_print(const struct fit *fit, struct fit_tables tables,
                                 const struct comparison *results, enum table_format format,
                                 int digits) {
    tables.parameters.caption = REMARK("parameters_caption");
    tables.parameters.name = "parameters";
    tables.correlations.caption = REMARK("correlations_caption");
    tables.correlations.name = "correlations";
    tables.folds.caption = REMARK("folds_caption");
    tables.folds.name = "folds";
    struct table own[2] = {fit ? printed_parameters(fit) : tables.parameters, tables.correlations};
    return formatted(
        "%s\n%s%s", tables_in((struct tables){own, own[1].column_count ? 2 : 1}, format, digits),
        tables_in(paper_tables(results, true, digits), format, 0),
        tables.folds.column_count ? formatted("\n%s", table_in(&tables.folds, format, digits))
                                  : "");
}

/* As a member of a JSON object or a paragraph of text; nothing if it has no columns. */
static const char *optional_table(const char *name, const struct table *table,
                                  enum table_format format, int digits) {
    return !table->column_count ? ""
           : format == FORMAT_JSON
               ? formatted("\"%s\": %s, ", name, table_as(table, format, digits))
               : formatted("%s\n", table_as(table, format, digits));
}

/* As its first lines of text, or its first members in JSON. */
static const char *outcome_in(const struct fit *fit, enum table_format format) {
    struct text text = {0};
    const struct words shortfalls = fit ? fit_shortfalls(fit) : (struct words){0};
    for (size_t i = 0; i < shortfalls.count; i++) {
        text_add_format(&text, "Take care: %s.\n%s", shortfalls.item[i],
                        i + 1 < shortfalls.count ? "" : "\n");
    }
    return format == FORMAT_JSON && fit ? formatted("\"outcome\": \"%s\", \"n_unanswered\": %zu, ",
                                                    outcome_name(fit->outcome), fit->unanswered)
                                        : text_string(&text);
}

/* The statistics are those of compare. As CSV, the parameters alone are printed. `fit` may be NULL.
 */
static void print_fit(const struct options *options, const struct fit *fit,
                      struct fit_tables tables, const struct comparison *results,
                      const char *remarks) {
    const enum table_format format = chosen_format(options, FORMAT_TEXT);
    const int digits = chosen_digits(options);
    struct table statistics = {0};
    add_statistics_rows(&statistics, results);
    const char *first = table_as(&tables.parameters, format, digits);
    const char *middle = optional_table("correlations", &tables.correlations, format, digits);
    const char *folds = optional_table("folds", &tables.folds, format, digits);
    const char *uneven = format == FORMAT_TEXT ? unevenness_in_words(results) : NULL;
    const char *last = formatted("%s%s", table_as(&statistics, format, digits),
                                 uneven ? formatted("\nTake care: %s.\n", uneven) : "");
    write_output(NULL, is_for_print(format) ? fit_for_print(fit, tables, results, format, digits)
                       : is_csv(format)     ? first
                       : format == FORMAT_JSON
                           ? formatted("{%s\"parameters\": %s, %s%s\"statistics\": %s}\n",
                                       outcome_in(fit, format), first, middle, folds, last)
                           : formatted("%s%s\n%s%s\n%s%s\n", outcome_in(fit, format), first, middle,
                                       last, folds, remarks));
    commit_output();
}

static void save(const struct options *options, const char *model, const char *content) {
    if (has_option(options, OPT_OUTPUT)) {
        stage_output(option_text(options, OPT_OUTPUT), content);
    } else {
        prepare_output();
        inform("nothing was saved; add -o FILE, and load it as %s:params=FILE", model);
    }
}

static bool fits_k12_line(const struct options *options, const struct chosen_model *model) {
    return has_k12(model) && !has_option(options, OPT_VARY);
}

static struct words varied_names(const struct options *options, const struct chosen_model *model) {
    if (has_option(options, OPT_VARY) || !has_reducing_functions(model)) {
        return option_list(options, OPT_VARY);
    }
    inform("kT and kV are varied; --vary can name others, as in --vary kT,kV,alpha,beta,gamma,a");
    return split_escaped("kT,kV", ',');
}

static struct comparison starting_comparison(const struct options *options,
                                             struct model_list model) {
    struct comparison comparison = comparison_settings(options);
    if (options->assignments.count == 0 && !has_option(options, OPT_DATA) &&
        !chosen_reference(options)->table) {
        use_grid(&comparison, grid_from_text("T=280..480:11 Q=0 x=0.05..0.75:15"), 0,
                 chosen_reference(options), option_list(options, OPT_PROPERTY));
        choose_and_group(&comparison, options);
        inform("no data and no grid were given, so the fit is to bubble points at T=280..480K:11 "
               "x=0.05..0.75:15");
    } else {
        use_command_line(&comparison, options, model, option_list(options, OPT_PROPERTY));
    }
    /* On a grid, an equation's errors in the pure liquids would outweigh its mixing rule. */
    const bool is_on_grid = is_own_equation(model.item[0]) && !has_option(options, OPT_DATA);
    if (!has_option(options, OPT_PROPERTY) &&
        (is_on_grid || fits_k12_line(options, model.item[0]))) {
        keep_first_property(&comparison);
    } else if (!has_option(options, OPT_PROPERTY)) {
        keep_properties_of(&comparison, model.item[0]);
    }
    evaluate_comparison(&comparison, model);
    return comparison;
}

static struct fold_request chosen_folds(const struct options *options) {
    const char *text = option_text(options, OPT_FOLDS);
    double count = 0;
    if (!text) {
        return (struct fold_request){NO_FOLDS};
    }
    if (strcasecmp(text, "source") == 0 || strcasecmp(text, "T") == 0) {
        return (struct fold_request){text[1] ? FOLDS_BY_SOURCE : FOLDS_BY_T};
    }
    if (!parse_number(text, &count)) {
        fail("--folds %s is unknown; choose source, T, or a number of random folds", text);
    }
    return (struct fold_request){
        RANDOM_FOLDS, (size_t)option_integer(options, OPT_FOLDS, 2, MOST_COMPARED_POINTS, 0)};
}

static int fit_parameters(const struct options *options, struct chosen_model *model) {
    struct chosen_model *models[2] = {model};
    const struct fold_request folds = chosen_folds(options);
    if (has_option(options, OPT_REPORT)) {
        begin_output_folder(option_text(options, OPT_REPORT), has_option(options, OPT_FORCE));
    } else {
        mention_no_effect(options, LOOK_OPTIONS "title force show-excluded", "without --report");
    }
    const struct comparison start = starting_comparison(options, (struct model_list){models, 1});
    mention_idle_options(&start, options);
    mention_no_effect(options, "terms", formatted("in fit %s", model->name));
    const double *weights = source_weights(&start.data, options->given[OPT_WEIGHT]);
    const struct fit_plan plan = fits_k12_line(options, model)
                                     ? plan_for_k12(&start, weights)
                                     : plan_to_vary(&start, varied_names(options, model),
                                                    has_option(options, OPT_PROPERTY), weights);
    if (start.result_count == 0) {
        mention_failures(&start, AMMIX_NO_QUANTITY);
    }
    const struct fit fit = run_parameter_fit(plan, has_option(options, OPT_ROBUST), folds);
    struct comparison compared = start;
    models[1] = adopt_model(model, "fitted", &fit.plan.settings);
    evaluate_comparison(&compared, (struct model_list){models, 2});
    const struct words warnings = fit_warnings(&fit);
    for (size_t i = 0; i < warnings.count; i++) {
        notify("%s", warnings.item[i]);
    }
    mention_failures(&compared, AMMIX_NO_QUANTITY);
    if (has_option(options, OPT_REPORT)) {
        const struct comparison_look look = chosen_look(options, &compared);
        const struct provenance provenance = chosen_provenance(options);
        write_fit_report(&fit, &compared, &look, &provenance, option_text(options, OPT_TITLE));
    } else if (is_csv(chosen_format(options, FORMAT_TEXT))) {
        mention_no_effect(options, "folds", "as CSV, which holds only the parameters");
    }
    const struct fit_tables tables = {parameter_table(&fit), correlation_table(&fit),
                                      fold_table(&fit.validation, &compared)};
    const struct comparison results = fit_results(&fit, &compared);
    mention_unevenness(&results);
    save(options, model->path ? with_escapes(model->path) : model->name,
         saved_parameters(&fit, options->command_line));
    print_fit(options, &fit, tables, &results, method_in_words(&fit));
    if (has_option(options, OPT_REPORT)) {
        inform("wrote %s/index.html", option_text(options, OPT_REPORT));
    }
    return fit.outcome == FIT_OUT_OF_ITERATIONS ? EXIT_NO_ANSWER : 0;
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
    mention_no_effect(
        options,
        FILE_OPTIONS CHOOSING_OPTIONS
        "critical property phase branch datum vary folds weight robust report " LOOK_OPTIONS
        "title force common by uncertainty",
        "in fit johnson");
    const struct chosen_model *reference = chosen_reference(options);
    refuse_table(reference, "fit johnson");
    const struct model_settings settings = fit_johnson(reference->handle, terms);
    const struct table parameters = johnson_table(&settings);
    const struct comparison look = comparison_settings(options);
    const struct comparison results = held_out_results(
        &look, reference,
        adopt_model(open_model(JOHNSON_MODEL, AMMIX_DATUM_IAPWS), "fitted", &settings));
    save(options, JOHNSON_MODEL,
         parameter_file_text(
             (struct option_owner){JOHNSON_MODEL, NULL}, &settings,
             (const char *const[]){REMARK("johnson_origin", "reference", reference->label), NULL}));
    print_fit(options, NULL, (struct fit_tables){parameters}, &results, REMARK("johnson"));
    return 0;
}

int run_fit(const struct options *options) {
    const char *text = options->words.count ? options->words.item[0] : "";
    const char *name = split_escaped(text, ':').item[0];
    refuse_words_beyond(options, 1);
    if (has_option(options, OPT_OUTPUT) && has_ending(option_text(options, OPT_OUTPUT), ".lua")) {
        fail("-o writes the parameters, not a formula file; name one such as fitted.csv, and load "
             "it as %s:params=fitted.csv",
             name);
    }
    if (is_same(text, "johnson") || is_same(text, JOHNSON_MODEL)) {
        return fit_polynomials(options);
    }
    const bool is_built_in = ammix_model_text(name, AMMIX_TEXT_TITLE) != NULL;
    struct chosen_model *model =
        is_built_in || has_ending(name, ".lua") ? open_model(text, chosen_datum(options)) : NULL;
    if (!model || !(model->formula || has_k12(model) || has_reducing_functions(model))) {
        fail("%sammix fit needs what to fit: a model whose options are numbers, such as "
             "peng-robinson or iapws2001; johnson; or a formula file (.lua) with parameters",
             is_built_in && !is_same(name, JOHNSON_MODEL)
                 ? formatted("%s has no parameter that can be varied; ", name)
                 : "");
    }
    if (has_reducing_functions(model) && !has_option(options, OPT_DATA) &&
        model == chosen_reference(options)) {
        fail("%s would be fitted to itself; give measurements with --data, or another model with "
             "--reference",
             name);
    }
    return fit_parameters(options, model);
}
