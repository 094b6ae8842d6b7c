#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "reports/page/table_markup.h"
#include "tables/files/output.h"
#include "tables/process/progress.h"
#include "tables/text/number.h"
#include "tables/workbook/writer.h"
#include "validation/checks/check_tables.h"
#include "validation/point_test/remarks.h"
#include "validation/point_test/results.h"

static void print_with_summary(const struct options *options, const struct table *table,
                               const char *summary) {
    if (chosen_format(options, FORMAT_TEXT) == FORMAT_TEXT) {
        write_output(
            option_text(options, OPT_OUTPUT),
            formatted("%s\n%s\n", table_as(table, FORMAT_TEXT, chosen_digits(options)), summary));
    } else {
        print_table(options, table, FORMAT_TEXT);
        notify("%s", summary);
    }
}

static void show_progress(long done, long total) {
    show_progress_line("round trips: %ld of %ld states (%ld %%)", done, total,
                       (long)(100 * (double)done / (double)total));
}

static int verify_consistency(const struct options *options, const struct chosen_model *model) {
    const enum unit_set units = chosen_units(options, OPT_UNITS, UNITS_MOLAR);
    const struct trip_plan plan = {
        option_integer(options, OPT_ROUND_TRIPS, 1, 1000000000, 1200),
        (unsigned long)option_integer(options, OPT_SEED, 0, 1000000000, 1),
        has_option(options, OPT_ALL_INPUTS), show_progress};
    refuse_table(model, "a check of consistency");
    const struct consistency_checks checks = check_consistency(model, &plan);
    end_progress();
    const struct trip_outcome trips = checks.trips;
    struct table table = {0};
    const size_t failed = add_consistency_rows(&table, model, &checks, units, DEFAULT_DIGITS);
    size_t unphysical = 0;
    for (size_t i = 0; i < checks.count; i++) {
        unphysical += is_unphysical(&checks.items[i]);
    }
    const char *untidy =
        unphysical ? formatted(", and in %zu the file does what no real fluid does", unphysical)
                   : "";
    print_with_summary(
        options, &table,
        formatted("%zu of %zu checks failed%s. Round trips: %ld states, %ld flashes, "
                  "%ld not converged, %ld wrong.",
                  failed, row_count(&table), untidy, trips.states, trips.flashes,
                  trips.not_converged, trips.wrong));
    for (int i = 0; i < trips.listed; i++) {
        const struct trip_case *trip = &trips.failures[i];
        notify("made from %s; %s gave %s", inputs_text(&trip->made_from, UNITS_SI, MOST_DIGITS),
               inputs_text(&trip->recovered_from, UNITS_SI, MOST_DIGITS),
               ammix_has_values(trip->status) ? "another state" : ammix_status_name(trip->status));
    }
    return failed ? EXIT_NO_ANSWER : 0;
}

/* As CSV, the points alone are printed. */
static void print_point_test(const struct options *options, const struct point_test *test,
                             enum unit_set units) {
    struct table tables[2] = {tested_points_table(test, units), tested_series_table(test, units)};
    const struct words sentences = point_test_in_words(test);
    const enum table_format format = chosen_format(options, FORMAT_TEXT);
    const char *path = option_text(options, OPT_OUTPUT);
    const int digits = chosen_digits(options);
    struct text summary = {0};
    for (size_t i = 0; i < sentences.count; i++) {
        text_add_format(&summary, "%s\n", sentences.item[i]);
    }
    if (format == FORMAT_WORKBOOK) {
        struct workbook_writer *writer = start_workbook(path);
        write_worksheet(writer, "points", &tables[0], digits);
        write_worksheet(writer, "series", &tables[1], digits);
        finish_workbook(writer);
    } else if (is_for_print(format)) {
        write_output(path, tables_in((struct tables){tables, 2}, format, digits));
    } else {
        const char *points = table_as(&tables[0], format, digits);
        const char *series = table_as(&tables[1], format, digits);
        write_output(path, is_csv(format) ? points
                           : format == FORMAT_JSON
                               ? formatted("{\"points\": %s, \"series\": %s}\n", points, series)
                               : formatted("%s\n%s\n%s", points, series, summary.data));
    }
    for (size_t i = 0; i < sentences.count && format != FORMAT_TEXT; i++) {
        notify("%s", sentences.item[i]);
    }
}

static double chosen_tolerance(const struct options *options) {
    const char *text = option_text(options, OPT_WITHIN);
    double tolerance = USUAL_Y_TOLERANCE;
    if (text && !(parse_number(text, &tolerance) && tolerance > 0 && tolerance < 1)) {
        fail("--within %s: give the limit of dy as a mole fraction, such as 0.005", text);
    }
    return tolerance;
}

static int verify_data(const struct options *options, const struct chosen_model *model) {
    const enum unit_set units = chosen_units(options, OPT_UNITS, UNITS_MOLAR);
    if (has_option(options, OPT_CONSISTENCY)) {
        fail("--data tests measurements and --consistency tests a model; choose one of them");
    }
    mention_no_effect(options, "round-trips seed all-inputs", "with --data");
    if (!model->handle || !has_gibbs_energy(model->handle)) {
        fail("%s", REMARK("no_fugacities", "model", model->label));
    }
    const double tolerance = chosen_tolerance(options);
    const struct grid constants = chosen_grid(options);
    const struct data_request request = chosen_data(options);
    require_physical(&constants, units);
    struct measurements data = read_measurements(&request, &constants, (struct words){0}, units);
    apply_chosen_conditions(&data, options);
    const struct point_test test = run_point_test(&data, model, tolerance);
    print_point_test(options, &test, units);
    return has_passed(&test) ? 0 : EXIT_NO_ANSWER;
}

int run_verify(const struct options *options) {
    refuse_words_beyond(options, 0);
    const struct chosen_model *model = chosen_single_model(options, AMMIX_DATUM_IAPWS);
    if (has_option(options, OPT_DATA)) {
        return verify_data(options, model);
    }
    refuse_assignments(options);
    mention_no_effect(
        options, has_any_table() ? "where exclude within" : FILE_OPTIONS "where exclude within",
        "without --data");
    if (has_option(options, OPT_CONSISTENCY) || has_option(options, OPT_ROUND_TRIPS) ||
        has_option(options, OPT_SEED) || has_option(options, OPT_ALL_INPUTS)) {
        return verify_consistency(options, model);
    }
    mention_no_effect(options, "units threads", "without --consistency");
    const struct published_checks checks = run_published_checks(model);
    size_t misses = 0;
    size_t binding = 0;
    const struct table table = published_table(&checks, checks.count, &misses);
    for (size_t i = 0; i < checks.count; i++) {
        binding += checks.items[i].is_binding;
    }
    const char *distance = checks.items[0].is_binding
                               ? ""
                               : formatted("Tables 6 to 8 are those of IAPWS-2001; the differences "
                                           "are how far %s lies from them. ",
                                           model->label);
    const char *verdict =
        binding ? formatted("%zu of %zu published values are met. ", binding - misses, binding)
                : "";
    print_with_summary(options, &table,
                       formatted("%s%sdifference = computed - printed", distance, verdict));
    return misses ? EXIT_NO_ANSWER : 0;
}
