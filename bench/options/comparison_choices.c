#include "bench/options/comparison_choices.h"

#include "validation/compare/bounds.h"
#include "validation/compare/state_points.h"

#include <strings.h>

struct comparison comparison_settings(const struct options *options) {
    const enum unit_set units = chosen_units(options, OPT_UNITS, UNITS_MOLAR);
    return (struct comparison){.units = units,
                               .convention = (enum convention)option_choice(
                                   options, OPT_CONVENTION, "model,journal", CONVENTION_MODEL),
                               .in_range_only = has_option(options, OPT_IN_RANGE),
                               .common_only = has_option(options, OPT_COMMON),
                               .bounds = parse_bounds(option_list(options, OPT_WITHIN), units),
                               .adds_overall = has_option(options, OPT_OVERALL)};
}

void choose_and_group(struct comparison *comparison, const struct options *options) {
    apply_chosen_conditions(&comparison->data, options);
    if (has_option(options, OPT_BY) && !is_same(options->command, "plot")) {
        const struct group_request request = {options->given[OPT_BY], comparison->units,
                                              options->atmosphere,
                                              chosen_judge(&comparison->data, options), "--by"};
        comparison->groups = find_groups(&comparison->data, &request);
    }
}

void use_command_line(struct comparison *comparison, const struct options *options,
                      struct model_list models, struct words properties) {
    const struct grid grid = chosen_grid(options);
    const char *states = option_text(options, OPT_INPUT);
    if (has_option(options, OPT_DATA)) {
        if (states) {
            fail("--input gives states and --data gives measurements; choose one of them");
        }
        require_physical(&grid, comparison->units);
        struct data_request data = chosen_data(options);
        data.may_hold_states =
            is_same(options->command, "compare") || is_same(options->command, "plot");
        comparison->data = read_measurements(&data, &grid, properties, comparison->units);
        states = comparison->data.holds_only_states ? option_text(options, OPT_DATA) : NULL;
    }
    if (states) {
        const struct state_request request = chosen_states(options, states, &grid);
        use_state_table(comparison, &request, chosen_reference(options), properties);
        mention_unused_rules(options->file_rules);
    } else if (!has_option(options, OPT_DATA) && grid.axis_count == 0) {
        if (!use_table_rows(comparison, models, chosen_reference(options), properties)) {
            fail(
                "there is nothing to compare on; give a grid such as p=0.1..2:20 Q=0 x=0..1:21, or "
                "measurements with --data FILE, or states with --input FILE");
        }
        mention_unused_rules(options->file_rules);
    } else if (!has_option(options, OPT_DATA)) {
        use_grid(comparison, grid, chosen_flags(options), chosen_reference(options), properties);
    }
    choose_and_group(comparison, options);
}

struct model_list models_to_compare(const struct options *options,
                                    const struct chosen_model *reference) {
    const struct model_list all = chosen_models(options, CORE_MODELS);
    return has_option(options, OPT_MODEL) || has_option(options, OPT_MODELS)
               ? all
               : without_model(all, reference);
}

static void choose_abscissas(struct chart_look *look, const struct options *options) {
    static const ammix_quantity choices[MOST_ABSCISSAS] = {AMMIX_T, AMMIX_P, AMMIX_X, AMMIX_W};
    const char *text = option_text(options, OPT_AGAINST);
    const struct words names = text ? split_escaped(text, ',') : (struct words){0};
    unsigned taken = 0;
    for (size_t i = 0; i < names.count; i++) {
        size_t choice = 0;
        while (choice < MOST_ABSCISSAS &&
               strcasecmp(names.item[i], quantity_name(choices[choice])) != 0) {
            choice++;
        }
        if (choice == MOST_ABSCISSAS || taken & 1U << choice) {
            fail("--against %s is unknown; choose T, p, x or w, or several different ones as in "
                 "T,p,x",
                 text);
        }
        taken |= 1U << choice;
        look->against[look->against_count++] = choices[choice];
    }
}

static void choose_bands(struct chart_look *look, const struct options *options,
                         enum unit_set units) {
    static const char *const words[] = {
        [NO_BAND] = "none", [BAND_OF_REFERENCE] = "reference", [BAND_OF_DATA] = "data"};
    const char *text = option_text(options, OPT_BAND);
    for (enum band_choice choice = NO_BAND; text && choice <= BAND_OF_DATA; choice++) {
        if (strcasecmp(text, words[choice]) == 0) {
            look->band = choice;
            return;
        }
    }
    const struct words widths = text ? split_escaped(text, ',') : (struct words){0};
    for (size_t i = 0; i < widths.count; i++) {
        look->band = BANDS_GIVEN;
        APPEND(look->bands.item, look->bands.count) =
            *parse_amounts((struct words){&widths.item[i], 1}, "--band",
                           "2%,5%, or write reference, data or none", units)
                 .item;
    }
    if (look->bands.count > MOST_BANDS) {
        fail("--band %s: a figure has room for %d bands at most", text, MOST_BANDS);
    }
}

struct chart_look chosen_chart_look(const struct options *options,
                                    const struct comparison *comparison) {
    struct chart_look look = {.scale = (enum scale_choice)(
                                  1 + option_choice(options, OPT_SCALE, "shared,own,symlog", -1)),
                              .shows_statistics = has_option(options, OPT_STATS)};
    const struct words colours = options->given[OPT_COLOUR_BY];
    /* One range serves all panels, and is linear unless the user says otherwise. */
    if (look.scale == SCALE_OWN && has_option(options, OPT_YRANGE)) {
        mention_no_effect(options, "scale", "with --yrange");
    }
    if (look.scale != SCALE_SYMLOG && has_option(options, OPT_YRANGE)) {
        look.scale = SCALE_SHARED;
    }
    choose_abscissas(&look, options);
    choose_bands(&look, options, comparison->units);
    if (colours.count > 0) {
        const struct group_request request = {{colours.item + colours.count - 1, 1},
                                              comparison->units,
                                              options->atmosphere,
                                              chosen_judge(&comparison->data, options),
                                              "--colour-by",
                                              options->given[OPT_BY].count + colours.count - 1};
        look.colouring = find_groups(&comparison->data, &request);
    }
    return look;
}

struct provenance chosen_provenance(const struct options *options) {
    const char *datum = option_text(options, OPT_DATUM);
    return (struct provenance){options->command_line, datum ? datum : "iapws"};
}

struct comparison_look chosen_look(const struct options *options,
                                   const struct comparison *comparison) {
    return (struct comparison_look){
        chosen_chart_look(options, comparison),
        (enum figure_width)(1 + option_choice(options, OPT_WIDTH, "single,double", -1)),
        chosen_digits(options)};
}
