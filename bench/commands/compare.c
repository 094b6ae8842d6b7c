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
#include "validation/compare/duties.h"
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

enum { STATISTICS, POINTS, DUTIES, DEVIATIONS, TABLES };

static const char *const table_names[TABLES] = {"statistics", "points", "duties", "deviations"};

/* As bits; 0 without --tables. */
static unsigned chosen_tables(const struct options *options) {
    const struct words names = option_list(options, OPT_TABLES);
    unsigned chosen = 0;
    for (size_t i = 0; i < names.count; i++) {
        unsigned which = 0;
        while (which < TABLES && !is_same(names.item[i], table_names[which])) {
            which++;
        }
        if (which == TABLES && !is_same(names.item[i], "all")) {
            fail("--tables %s is unknown; choose statistics, deviations, points, duties or all",
                 names.item[i]);
        }
        chosen |= 1U << which;
    }
    return chosen;
}

static void write_workbook(const struct table tables[TABLES], const struct options *options) {
    struct workbook_writer *writer = start_workbook(option_text(options, OPT_OUTPUT));
    for (int i = 0; i < TABLES; i++) {
        if (tables[i].column_count > 0) {
            write_worksheet(writer, table_names[i], &tables[i], chosen_digits(options));
        }
    }
    finish_workbook(writer);
}

static const char *printed_table(const struct comparison *comparison,
                                 const struct table tables[TABLES], int which,
                                 enum table_format format, int digits) {
    return which == STATISTICS && is_for_print(format)
               ? tables_in(paper_tables(comparison, false, digits), format, 0)
               : table_in(&tables[which], format, digits);
}

/* In JSON, several are the members of one object. */
static const char *chosen_tables_in(const struct comparison *comparison,
                                    const struct table tables[TABLES], unsigned chosen,
                                    enum table_format format, int digits) {
    const bool is_all = chosen >> TABLES;
    const bool is_object = format == FORMAT_JSON && (is_all || (chosen & (chosen - 1)));
    struct text text = {0};
    for (int i = 0; i < TABLES; i++) {
        if (chosen >> i & 1 && tables[i].column_count == 0) {
            fail("--tables %s needs a table of states as --input%s", table_names[i],
                 i == DUTIES ? ", with a column of flows such as m [kg/s]" : "");
        }
        if ((is_all || chosen >> i & 1) && tables[i].column_count > 0) {
            const char *table = printed_table(comparison, tables, i, format, digits);
            text_add_item(&text, is_object ? ", " : "\n",
                          is_object ? formatted("\"%s\": %s", table_names[i], table) : table);
        }
    }
    return is_object ? formatted("{%s}\n", text.data) : text.data;
}

static const char *comparison_as_text(const struct comparison *comparison,
                                      const struct table tables[TABLES], int digits) {
    const char *uneven = unevenness_in_words(comparison);
    struct text text = {0};
    for (int i = POINTS; i <= DUTIES; i++) {
        if (tables[i].column_count > 0) {
            text_add_format(&text, "%s%s\n", table_as(&tables[i], FORMAT_TEXT, digits),
                            i == DUTIES ? formatted("\n%s\n", tables[i].caption) : "");
        }
    }
    return formatted(
        "%s%s\n%s%s\n", text_string(&text), table_as(&tables[STATISTICS], FORMAT_TEXT, digits),
        uneven ? formatted("Take care: %s.\n", uneven) : "", formulas_in_use(comparison));
}

static const char *printed_comparison(const struct comparison *comparison,
                                      const struct table tables[TABLES],
                                      const struct options *options) {
    const enum table_format format = typed_format(options, FORMAT_TEXT);
    unsigned chosen = chosen_tables(options);
    if (format == FORMAT_TEXT && !chosen) {
        return comparison_as_text(comparison, tables, chosen_digits(options));
    }
    if (!chosen) {
        chosen = 1U << (tables[POINTS].column_count > 0 && asks_for_points(options) ? POINTS
                                                                                    : STATISTICS);
    }
    const char *text = chosen_tables_in(comparison, tables, chosen, format, chosen_digits(options));
    if (chosen != 1U << DUTIES && !(is_for_print(format) && chosen == 1U << STATISTICS)) {
        inform("%s", formulas_in_use(comparison));
    }
    return text;
}

int run_compare(const struct options *options) {
    const bool is_workbook = chosen_format(options, FORMAT_TEXT) == FORMAT_WORKBOOK;
    const char *folder = is_workbook ? NULL : option_text(options, OPT_OUTPUT);
    const unsigned chosen = chosen_tables(options);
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
    struct table tables[TABLES] = {[POINTS] = chosen_point_table(&comparison, options)};
    add_statistics_rows(&tables[STATISTICS], &comparison);
    if (is_of_state_table(&comparison)) {
        tables[POINTS].caption =
            typed_format(options, FORMAT_TEXT) == FORMAT_LATEX ? points_caption(&comparison) : NULL;
        tables[DUTIES] = duty_table(&comparison);
    }
    if (is_workbook || chosen >= 1U << DEVIATIONS) {
        add_deviation_rows(&tables[DEVIATIONS], &comparison);
    }
    if (is_workbook && !chosen) {
        write_workbook(tables, options);
        inform("%s", formulas_in_use(&comparison));
        return 0;
    }
    if (folder) {
        const struct comparison_look look = chosen_look(options, &comparison);
        const struct provenance provenance = chosen_provenance(options);
        write_comparison_report(&comparison, &look, &provenance, option_text(options, OPT_TITLE),
                                &tables[POINTS], &tables[DUTIES]);
        prepare_output();
    }
    const char *printed = printed_comparison(&comparison, tables, options);
    if (is_workbook) {
        write_workbook(tables, options);
    }
    write_output(NULL, printed);
    if (folder) {
        commit_output();
        inform("wrote %s/index.html", folder);
    }
    return 0;
}
