#include "bench/commands/commands.h"
#include "bench/options/comparison_choices.h"
#include "bench/options/idle_options.h"
#include "reports/comparison/paper_tables.h"
#include "reports/page/table_markup.h"
#include "tables/output.h"
#include "tables/staging.h"
#include "validation/compare/comparison_remarks.h"
#include "validation/compare/comparison_tables.h"

int run_compare(const struct options *options) {
    const enum table_format format = chosen_format(options, FORMAT_TEXT);
    refuse_words_beyond(options, 0);
    struct comparison comparison = comparison_settings(options);
    const struct model_list models = models_to_compare(
        options, has_option(options, OPT_DATA) ? NULL : chosen_reference(options));
    if (has_option(options, OPT_OUTPUT)) {
        begin_output_folder(option_text(options, OPT_OUTPUT), has_option(options, OPT_FORCE));
    } else {
        mention_no_effect(options, "width title against force show-excluded", "without -o");
    }
    use_command_line(&comparison, options, models, option_list(options, OPT_PROPERTY));
    evaluate_comparison(&comparison, models);
    mention_idle_options(&comparison, options);
    mention_failures(&comparison, AMMIX_NO_QUANTITY);
    if (has_option(options, OPT_OUTPUT)) {
        const struct comparison_look look = chosen_look(options);
        const struct provenance provenance = chosen_provenance(options);
        write_comparison_report(&comparison, &look, &provenance, option_text(options, OPT_TITLE));
        prepare_output();
    }
    struct table table = {0};
    add_statistics_rows(&table, &comparison);
    const char *printed =
        is_for_print(format)
            ? tables_in(paper_tables(&comparison, false, chosen_digits(options)), format, 0)
            : table_as(&table, format, chosen_digits(options));
    if (format == FORMAT_CSV || format == FORMAT_JSON) {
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
