#include "bench/commands/commands.h"
#include "bench/options/comparison_choices.h"
#include "inputs/published/catalogue.h"
#include "reports/lesson/lesson.h"
#include "reports/main/main_report.h"
#include "reports/measured/survey_report.h"
#include "tables/files/staging.h"
#include "validation/compare/remarks.h"

static void report_lesson(const struct options *options) {
    const struct lesson_request request = {
        option_text(options, OPT_TITLE), chosen_provenance(options), chosen_grid(options),
        chosen_units(options, OPT_UNITS, UNITS_TEXTBOOK),
        option_integer(options, OPT_SEED, 0, 1000000000, NO_SEED)};
    require_physical(&request.conditions, chosen_units(options, OPT_UNITS, UNITS_MOLAR));
    if (has_option(options, OPT_DATA) || has_option(options, OPT_MODEL) ||
        has_option(options, OPT_MODELS) || has_option(options, OPT_REFERENCE)) {
        fail("the lesson has its own models, and takes only T=, p= and one x= or w=; see ammix "
             "report --help");
    }
    mention_no_effect(options,
                      FILE_OPTIONS CHOOSING_OPTIONS JUDGING_OPTIONS
                      "bold-best overall critical datum convention threads property",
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
    mention_no_effect(options, has_option(options, OPT_DATA) ? "" : "property", "without --data");
    request.measured = request.settings;
    request.settings.in_range_only = false; /* the rankings are to show where each model ends */
    if (has_option(options, OPT_DATA)) {
        use_command_line(&request.measured, options, request.ranked,
                         option_list(options, OPT_PROPERTY));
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

static void report_survey(const struct options *options) {
    struct options with_data = *options;
    if (!has_option(options, OPT_DATA)) {
        APPEND(with_data.given[OPT_DATA].item, with_data.given[OPT_DATA].count) =
            formatted("%sall", PUBLISHED_PREFIX);
    }
    mention_no_effect(options, "reference", "in the survey of measurements");
    mention_no_effect(options, "bold-best", "in the survey, where the closest is always bold");
    const struct model_list models = chosen_models(options, "all");
    const struct provenance provenance = chosen_provenance(options);
    struct comparison comparison = comparison_settings(options);
    use_command_line(&comparison, &with_data, models, option_list(options, OPT_PROPERTY));
    evaluate_comparison(&comparison, models);
    /* The page says what there is to say of the built-in models. */
    struct model_list own = {0};
    for (size_t i = 0; i < models.count; i++) {
        if (is_own_model(models.item[i])) {
            APPEND(own.item, own.count) = models.item[i];
        }
    }
    if (own.count > 0) {
        const struct comparison of_own = with_models(&comparison, own);
        mention_failures(&of_own, AMMIX_NO_QUANTITY);
    }
    write_survey(&comparison, &provenance, option_text(options, OPT_TITLE));
}

int run_report(const struct options *options) {
    const char *kind = options->words.count > 0 ? options->words.item[0] : NULL;
    const char *folder = has_option(options, OPT_OUTPUT) ? option_text(options, OPT_OUTPUT)
                         : kind                          ? kind
                                                         : "report";
    if (kind && !is_same(kind, "lewis") && !is_same(kind, "measured")) {
        fail("there is no report \"%s\"; write ammix report, ammix report measured or ammix report "
             "lewis",
             kind);
    }
    refuse_words_beyond(options, 1);
    mention_no_effect(options, kind && is_same(kind, "lewis") ? "" : "seed", "outside the lesson");
    begin_output_folder(folder, has_option(options, OPT_FORCE));
    if (kind) {
        (is_same(kind, "lewis") ? report_lesson : report_survey)(options);
    }
    const bool is_verified = kind || report_models(options);
    commit_output();
    (is_verified ? inform : notify)("wrote %s/index.html%s", folder,
                                    is_verified ? "" : "; a check in it failed, see ammix verify");
    return is_verified ? 0 : EXIT_NO_ANSWER;
}
