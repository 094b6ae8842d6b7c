#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "inputs/measurements/listing.h"
#include "inputs/published/cache.h"
#include "inputs/published/download.h"
#include "inputs/published/listings.h"
#include "inputs/published/own_copies.h"
#include "tables/files/output.h"

static struct published_sets sets_named(struct words names) {
    struct published_sets sets = {0};
    for (size_t i = 0; i < names.count; i++) {
        add_named_sets(&sets, names.item[i]);
    }
    return names.count > 0 ? sets : every_published_set();
}

/* Only a comparison has a reason to leave a correlation out of "all". */
static struct published_sets sets_to_keep(struct words names) {
    const struct published_sets sets = sets_named(names);
    for (size_t i = 0; i < names.count; i++) {
        if (is_same(names.item[i], "all")) {
            return every_published_set();
        }
    }
    return sets;
}

static void mention_cache(void) {
    const struct published_sets all = every_published_set();
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++) {
        count += presence_of(all.item[i]) == IS_HERE;
    }
    inform("%zu of the %zu sets are in %s%s", count, all.count, cache_folder(),
           count < all.count ? "; ammix data get fetches the others" : "");
}

static void list_sets(const struct options *options, struct words names) {
    const struct published_sets sets = sets_to_keep(names);
    const enum table_format format = chosen_format(options, FORMAT_TEXT);
    const bool is_for_programs =
        is_csv(format) || format == FORMAT_JSON || format == FORMAT_WORKBOOK;
    const struct table table = table_of_sets(sets, is_for_programs);
    print_table(options, &table, FORMAT_TEXT);
    for (size_t i = 0; i < sets.count && names.count > 0 && !is_for_programs; i++) {
        mention_details(sets.item[i]);
    }
    if (!is_for_programs) {
        mention_cache();
    }
}

static void list_files(const struct options *options, struct words names) {
    const struct table table = table_of_files(files_of_sets(sets_to_keep(names)));
    print_table(options, &table, FORMAT_TEXT);
}

static void get_sets(const struct options *options, struct words names) {
    mention_no_effect(options, "format digits output", "in ammix data get");
    download_files(files_of_sets(sets_to_keep(names)));
    mention_cache();
}

static void add_files(const struct options *options, struct words paths) {
    if (paths.count == 0) {
        fail("name the files that you have fetched, as in ammix data add NH3H2Odata.csv");
    }
    mention_no_effect(options, "format digits output", "in ammix data add");
    add_own_copies(paths);
    mention_cache();
}

static void export_sets(const struct options *options, struct words names) {
    if (names.count == 0) {
        fail("name a set or a kind that ammix data list shows, as in ammix data export vle");
    }
    const struct published_sets sets = sets_named(names);
    const struct table table = table_of_points(sets);
    print_table(options, &table, FORMAT_CSV);
    for (size_t i = 0; i < sets.count; i++) {
        mention_details(sets.item[i]);
    }
}

static void cite_sets(const struct options *options, struct words names) {
    const char *path = option_text(options, OPT_OUTPUT);
    if (chosen_format(options, FORMAT_TEXT) == FORMAT_WORKBOOK) {
        fail("-o %s: BibTeX is text, and no workbook; end the name in .bib", path);
    }
    mention_no_effect(options, "format digits", "in ammix data cite");
    write_output(path, bibliography_of(sets_named(names)));
}

static const char *only_file(const struct options *options, struct words paths) {
    if (paths.count != 1 || starts_with(*paths.item, PUBLISHED_PREFIX)) {
        fail("ammix data %s takes one file of your own; for a published set, use ammix data export",
             *options->words.item);
    }
    return *paths.item;
}

static void show_columns(const struct options *options, struct words paths) {
    const struct table table = table_of_columns(only_file(options, paths), options->file_rules,
                                                chosen_units(options, OPT_UNITS, UNITS_MOLAR));
    mention_unused_rules(options->file_rules);
    print_table(options, &table, FORMAT_TEXT);
}

static void show_rows(const struct options *options, struct words paths) {
    const struct table table = table_of_rows(only_file(options, paths), options->file_rules,
                                             chosen_units(options, OPT_UNITS, UNITS_MOLAR));
    mention_unused_rules(options->file_rules);
    print_table(options, &table, FORMAT_CSV);
}

int run_data(const struct options *options) {
    static const struct {
        const char *name;
        void (*run)(const struct options *options, struct words words);
        bool reads_own_file;
    } actions[] = {{"list", list_sets},
                   {"files", list_files},
                   {"get", get_sets},
                   {"add", add_files},
                   {"export", export_sets},
                   {"cite", cite_sets},
                   {"columns", show_columns, true},
                   {"read", show_rows, true}};
    const struct words *words = &options->words;
    struct text names = {0};
    refuse_assignments(options);
    const char *action = words->count ? words->item[0] : "list";
    for (size_t i = 0; i < COUNT_OF(actions); i++) {
        if (is_same(action, actions[i].name)) {
            mention_no_effect(options, actions[i].reads_own_file ? "" : TABLE_OPTIONS "units",
                              formatted("in ammix data %s", action));
            actions[i].run(options, words->count ? (struct words){words->item + 1, words->count - 1}
                                                 : *words);
            return 0;
        }
        text_add_item(&names, ", ", actions[i].name);
    }
    fail("ammix data cannot \"%s\"; follow it with one of %s", action, text_string(&names));
}
