#include "bench/commands/commands.h"
#include "bench/options/comparison_choices.h"
#include "bench/options/idle_options.h"
#include "tables/number.h"
#include "tables/output.h"
#include "tables/staging.h"
#include "tables/template.h"
#include "validation/compare/comparison_remarks.h"
#include "validation/compare/comparison_tables.h"
#include "validation/fit/johnson.h"
#include "validation/fit/johnson_tables.h"
#include "validation/fit/k12.h"

#define REMARK(...) FILL_LINE("validation/fit/remarks.txt", __VA_ARGS__)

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
                     parameter_file_text((struct option_owner){model, NULL}, settings, origin));
    } else {
        notify("nothing was saved; add -o FILE, and load it as %s:params=FILE", model);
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
        use_command_line(&comparison, options, (struct model_list){models, 1},
                         option_list(options, OPT_PROPERTY));
    }
    if (!has_option(options, OPT_PROPERTY)) {
        keep_first_property(&comparison);
    }
    evaluate_comparison(&comparison, (struct model_list){models, 1});
    mention_idle_options(&comparison, options);
    mention_no_effect(options, "terms", "in fit peng-robinson");
    const struct k12_fit fit = fit_k12(&comparison);
    models[1] = adopt_model(models[0], "fitted", &fit.settings);
    evaluate_comparison(&comparison, (struct model_list){models, 2});
    mention_failures(&comparison, AMMIX_NO_QUANTITY);
    struct table statistics = {0};
    add_statistics_rows(&statistics, &comparison);
    const struct table parameters = k12_table(&fit);
    save(options, models[0]->name, &fit.settings,
         REMARK("k12_origin", "command", options->command_line));
    print_fit(options, &parameters, &statistics,
              REMARK("k12", "weighting", fit.is_weighted ? "weighted" : "unweighted", "count",
                     formatted("%zu", fit.points), "slope",
                     fit.has_slope ? "" : REMARK("k12_without_slope"), "model", models[0]->label,
                     "formulas", formulas_in_use(&comparison)));
    return 0;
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
    refuse_table(reference, "fit johnson");
    const struct model_settings settings = fit_johnson(reference->handle, terms);
    const struct table parameters = johnson_table(&settings);
    const struct comparison look = comparison_settings(options);
    const struct table statistics = held_out_statistics(
        &look, reference,
        adopt_model(open_model(JOHNSON_MODEL, AMMIX_DATUM_IAPWS), "fitted", &settings));
    save(options, JOHNSON_MODEL, &settings,
         REMARK("johnson_origin", "reference", reference->label));
    print_fit(options, &parameters, &statistics, REMARK("johnson"));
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
