#include "bench/commands/commands.h"
#include "bench/options/comparison_choices.h"
#include "reports/lesson/lesson.h"
#include "reports/main/main_report.h"
#include "tables/files/staging.h"
#include "validation/compare/remarks.h"

static void report_lesson(const struct options *options) {
    const struct lesson_request request = {option_text(options, OPT_TITLE),
                                           chosen_provenance(options), chosen_grid(options),
                                           chosen_units(options, OPT_UNITS, UNITS_TEXTBOOK)};
    require_physical(&request.conditions, chosen_units(options, OPT_UNITS, UNITS_MOLAR));
    if (has_option(options, OPT_DATA) || has_option(options, OPT_MODEL) ||
        has_option(options, OPT_MODELS) || has_option(options, OPT_REFERENCE)) {
        fail("the lesson has its own models, and takes only T=, p= and one x= or w=; see ammix "
             "report --help");
    }
    mention_no_effect(options,
                      FILE_OPTIONS CHOOSING_OPTIONS JUDGING_OPTIONS
                      "overall critical datum convention threads",
                      "in the lesson");
    write_lesson(&request);
}

static bool report_models(const struct options *options) {
    struct main_report_request request = {.title = option_text(options, OPT_TITLE),
                                          .provenance = chosen_provenance(options),
                                          .settings = comparison_settings(options),
                                          .reference = chosen_reference(options),
                                          .ranked_texts = chosen_model_texts(options, "all")};
    request.ranked = open_models(request.ranked_texts, chosen_datum(options));
    request.front = has_option(options, OPT_MODEL) || has_option(options, OPT_MODELS)
                        ? request.ranked
                        : chosen_models(options, CORE_MODELS);
    request.measured = request.settings;
    request.settings.in_range_only = false; /* the rankings are to show where each model ends */
    if (has_option(options, OPT_DATA)) {
        use_command_line(&request.measured, options, request.ranked, (struct words){0});
        evaluate_comparison(&request.measured, request.ranked);
        mention_failures(&request.measured, AMMIX_NO_QUANTITY);
        mention_unevenness(&request.measured);
    } else {
        refuse_assignments(options);
        mention_no_effect(options, has_any_table() ? "" : FILE_OPTIONS "critical",
                          "without --data");
        mention_no_effect(options, CHOOSING_OPTIONS "in-range by uncertainty", "without --data");
    }
    return write_main_report(&request);
}

int run_report(const struct options *options) {
    const bool is_lesson = options->words.count > 0 && is_same(options->words.item[0], "lewis");
    const char *folder = has_option(options, OPT_OUTPUT) ? option_text(options, OPT_OUTPUT)
                         : is_lesson                     ? "lewis"
                                                         : "report";
    if (!is_lesson && options->words.count > 0) {
        fail("there is no report \"%s\"; write ammix report -o FOLDER, or ammix report lewis -o "
             "FOLDER",
             options->words.item[0]);
    }
    refuse_words_beyond(options, 1);
    begin_output_folder(folder, has_option(options, OPT_FORCE));
    if (is_lesson) {
        report_lesson(options);
    }
    const bool is_verified = is_lesson || report_models(options);
    commit_output();
    notify("wrote %s/index.html%s", folder,
           is_verified ? "" : "; a check in it failed, see ammix verify");
    return is_verified ? 0 : EXIT_NO_ANSWER;
}
