#include "bench/commands/commands.h"
#include "reports/comparison/comparison_report.h"
#include "tables/output.h"
#include "tables/staging.h"

static void write_report(const struct options *options, const struct comparison *comparison) {
    struct page page = {0};
    const char *title = option_text(options, OPT_TITLE);
    add_section(&page, "Statistics");
    add_comparison(&page, comparison, options, "");
    add_section(&page, "How this was made");
    add_provenance(&page, options, comparison->models, comparison->reference, &comparison->data);
    finish_page(&page, title ? title : "Comparison of ammonia + water models", "");
    prepare_output();
}

int run_compare(const struct options *options) {
    const enum table_format format = chosen_format(options, FORMAT_TEXT);
    refuse_words_beyond(options, 0);
    struct comparison comparison = comparison_settings(options);
    const struct model_list models = models_to_compare(
        options, has_option(options, OPT_DATA) ? NULL : chosen_reference(options));
    if (has_option(options, OPT_OUTPUT)) {
        begin_output_folder(option_text(options, OPT_OUTPUT), has_option(options, OPT_FORCE));
    } else {
        mention_no_effect(options, "width title against force", "without -o");
    }
    use_command_line(&comparison, options, option_list(options, OPT_PROPERTY));
    evaluate_comparison(&comparison, models);
    mention_idle_options(&comparison, options);
    mention_failures(&comparison, AMMIX_NO_QUANTITY);
    if (has_option(options, OPT_OUTPUT)) {
        write_report(options, &comparison);
    }
    struct table table = {0};
    add_statistics_rows(&table, &comparison);
    const char *printed = table_as(&table, format, chosen_digits(options));
    if (format != FORMAT_TEXT) {
        notify("%s", formulas_in_use(&comparison));
    }
    write_output(NULL, format == FORMAT_TEXT
                           ? formatted("%s\n%s\n", printed, formulas_in_use(&comparison))
                           : printed);
    if (has_option(options, OPT_OUTPUT)) {
        commit_output();
        notify("wrote %s/index.html", option_text(options, OPT_OUTPUT));
    }
    return 0;
}
