#include "bench/commands/commands.h"
#include "bench/options/comparison_choices.h"
#include "bench/options/idle_options.h"
#include "bench/sweep/sweep_columns.h"
#include "reports/comparison/paper_tables.h"
#include "reports/page/table_markup.h"
#include "tables/files/output.h"
#include "tables/files/staging.h"
#include "tables/workbook/writer.h"
#include "validation/compare/common_points.h"
#include "validation/compare/remarks.h"
#include "validation/compare/state_points.h"
#include "validation/compare/tables.h"

static bool asks_for_points(const struct options *options) {
    return has_option(options, OPT_KEEP) || has_option(options, OPT_COLUMNS);
}

/* Empty unless the states come from a table. */
static struct table chosen_point_table(const struct comparison *comparison,
                                       const struct options *options) {
    if (!is_of_state_table(comparison)) {
        mention_no_effect(options, "keep columns", "without a table of states");
        return (struct table){0};
    }
    if (!asks_for_points(options)) {
        return named_point_table(comparison);
    }
    const struct sweep_columns columns =
        chosen_sweep_columns(options, "status", &comparison->data.datasets->states->table->file);
    size_t *carried = NULL;
    size_t count = 0;
    for (size_t i = 0; i < columns.count; i++) {
        if (columns.item[i].carried != NO_COLUMN) {
            APPEND(carried, count) = columns.item[i].carried;
        } else if (columns.item[i].display.quantity != QUANTITY_STATUS) {
            fail("in ammix compare, --columns names columns of the file; choose %s with --property",
                 columns.item[i].display.name);
        }
    }
    return point_table(comparison, carried, count);
}

static void write_workbook(const struct comparison *comparison, const struct table *points,
                           const struct options *options) {
    struct workbook_writer *writer = start_workbook(option_text(options, OPT_OUTPUT));
    struct table statistics = {0};
    struct table deviations = {0};
    add_statistics_rows(&statistics, comparison);
    add_deviation_rows(&deviations, comparison);
    write_worksheet(writer, "statistics", &statistics, chosen_digits(options));
    if (points->column_count > 0) {
        write_worksheet(writer, "points", points, chosen_digits(options));
    }
    write_worksheet(writer, "deviations", &deviations, chosen_digits(options));
    finish_workbook(writer);
    notify("%s", formulas_in_use(comparison));
}

static void print_comparison(const struct comparison *comparison, struct table points,
                             const struct options *options) {
    const enum table_format format = chosen_format(options, FORMAT_TEXT);
    const int digits = chosen_digits(options);
    struct table statistics = {0};
    add_statistics_rows(&statistics, comparison);
    if (format == FORMAT_TEXT) {
        const char *uneven = unevenness_in_words(comparison);
        write_output(NULL, formatted("%s%s\n%s%s\n",
                                     points.column_count
                                         ? formatted("%s\n", table_as(&points, format, digits))
                                         : "",
                                     table_as(&statistics, format, digits),
                                     uneven ? formatted("Take care: %s.\n", uneven) : "",
                                     formulas_in_use(comparison)));
        return;
    }
    points.caption = format == FORMAT_LATEX ? points_caption(comparison) : NULL;
    const bool prints_points = points.column_count > 0 && asks_for_points(options);
    if (!is_for_print(format) || prints_points) {
        notify("%s", formulas_in_use(comparison));
    }
    write_output(NULL, prints_points ? table_in(&points, format, digits)
                       : is_for_print(format)
                           ? tables_in(paper_tables(comparison, false, digits), format, 0)
                           : table_as(&statistics, format, digits));
}

int run_compare(const struct options *options) {
    const bool is_workbook = chosen_format(options, FORMAT_TEXT) == FORMAT_WORKBOOK;
    const char *folder = is_workbook ? NULL : option_text(options, OPT_OUTPUT);
    refuse_words_beyond(options, 0);
    struct comparison comparison = comparison_settings(options);
    struct model_list models = models_to_compare(
        options, has_option(options, OPT_DATA) ? NULL : chosen_reference(options));
    if (folder) {
        begin_output_folder(folder, has_option(options, OPT_FORCE));
    } else {
        mention_no_effect(options, LOOK_OPTIONS "title force show-excluded", "without -o FOLDER");
    }
    use_command_line(&comparison, options, models, option_list(options, OPT_PROPERTY));
    if (is_of_state_table(&comparison)) {
        models = models_to_compare(options, comparison.reference);
    }
    evaluate_comparison(&comparison, models);
    mention_idle_options(&comparison, options);
    mention_failures(&comparison, AMMIX_NO_QUANTITY);
    mention_unevenness(&comparison);
    const struct table points = chosen_point_table(&comparison, options);
    if (is_workbook) {
        write_workbook(&comparison, &points, options);
        return 0;
    }
    if (folder) {
        const struct comparison_look look = chosen_look(options, &comparison);
        const struct provenance provenance = chosen_provenance(options);
        write_comparison_report(&comparison, &look, &provenance, option_text(options, OPT_TITLE),
                                &points);
        prepare_output();
    }
    print_comparison(&comparison, points, options);
    if (folder) {
        commit_output();
        notify("wrote %s/index.html", folder);
    }
    return 0;
}
