#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "tables/files/output.h"
#include "tables/process/progress.h"
#include "tables/text/number.h"
#include "validation/checks/check_tables.h"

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

int run_verify(const struct options *options) {
    refuse_words_beyond(options, 0);
    refuse_assignments(options);
    const struct chosen_model *model = chosen_single_model(options, AMMIX_DATUM_IAPWS);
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
