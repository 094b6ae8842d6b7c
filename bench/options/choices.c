#include "bench/options/choices.h"
#include "inputs/models/model_answers.h"
#include "inputs/models/model_groups.h"
#include "inputs/published/catalogue.h"
#include "validation/compare/points/choice.h"
#include "validation/compare/points/groups.h"
#include "validation/misreading/misreadings.h"

enum unit_set chosen_units(const struct options *options, enum option_id id,
                           enum unit_set otherwise) {
    return (enum unit_set)option_choice(options, id, UNIT_SET_NAMES, (int)otherwise);
}

struct display *chosen_columns(const struct options *options, const char *otherwise,
                               enum unit_set units, size_t *count) {
    const struct words names = has_option(options, OPT_COLUMNS) ? option_list(options, OPT_COLUMNS)
                                                                : split_escaped(otherwise, ',');
    struct display *columns = KEEP(struct display, names.count);
    for (size_t i = 0; i < names.count; i++) {
        columns[i] = display_of(is_same(names.item[i], "status")
                                    ? QUANTITY_STATUS
                                    : named_quantity(names.item[i], "--columns"),
                                units);
    }
    *count = names.count;
    return columns;
}

struct grid chosen_grid(const struct options *options) {
    const struct grid grid = parse_grid(
        options->assignments, chosen_units(options, OPT_UNITS, UNITS_MOLAR), options->atmosphere);
    for (size_t i = 0; i < grid.axis_count; i++) {
        mention_decimal_comma(&grid.axes[i]);
    }
    mention_molar_fractions(&grid, chosen_units(options, OPT_UNITS, UNITS_MOLAR));
    return grid;
}

void require_inputs_of_columns(const struct options *options, const struct grid *grid,
                               const struct chosen_model *model) {
    const bool is_composition = grid->axis_count == 1 && model->handle &&
                                is_composition_alone(grid_inputs(grid, 0, 0).given);
    size_t count = 0;
    const struct display *columns =
        is_composition ? chosen_columns(options, "T", UNITS_SI, &count) : NULL;
    const char *of_state = NULL;
    bool asks_freezing = false;
    for (size_t i = count; i-- > 0;) {
        asks_freezing = asks_freezing || columns[i].quantity == AMMIX_T_FREEZE;
        if (!follows_from_composition(columns[i].quantity) &&
            columns[i].quantity != QUANTITY_STATUS) {
            of_state = columns[i].name;
        }
    }
    if (!asks_freezing) {
        require_state_grid(grid, chosen_flags(options));
    } else if (of_state) {
        fail("a composition alone gives only T_freeze, x, w and x_h2o; leave %s out of --columns, "
             "or add two inputs such as T and p",
             of_state);
    } else {
        mention_no_effect(options, "phase branch", "on a freezing point");
    }
}

ammix_datum chosen_datum(const struct options *options) {
    return (ammix_datum)option_choice(options, OPT_DATUM, "iapws,ice,iir,ashrae,native",
                                      AMMIX_DATUM_IAPWS);
}

struct words chosen_model_texts(const struct options *options, const char *otherwise) {
    struct words typed = option_list(options, OPT_MODELS);
    const struct words single = option_list(options, OPT_MODEL);
    for (size_t i = 0; i < single.count; i++) {
        APPEND(typed.item, typed.count) = single.item[i];
    }
    return with_groups_expanded(typed.count ? typed : split_escaped(otherwise, ','));
}

struct model_list chosen_models(const struct options *options, const char *otherwise) {
    return open_models(chosen_model_texts(options, otherwise), chosen_datum(options));
}

struct chosen_model *chosen_single_model(const struct options *options, ammix_datum datum) {
    const struct words texts = chosen_model_texts(options, DEFAULT_MODEL);
    if (texts.count != 1) {
        fail("ammix %s takes one model; for several use ammix compare, and in a path write a comma "
             "as \\,",
             options->command);
    }
    return open_model(texts.item[0], datum);
}

struct chosen_model *chosen_reference(const struct options *options) {
    const char *text = option_text(options, OPT_REFERENCE);
    return open_model(text ? text : DEFAULT_MODEL, chosen_datum(options));
}

static struct part_choices part_choices_of(const struct options *options, enum option_id id) {
    return (struct part_choices){options->given[id], KEEP(bool, options->given[id].count)};
}

struct file_rules *chosen_file_rules(const struct options *options) {
    const int mark = option_choice(options, OPT_DECIMAL, "point,comma", -1);
    struct file_rules *rules =
        new_file_rules(options->given[OPT_MAP],
                       mark < 0 ? MARK_UNKNOWN : MARK_DECLARED | (mark ? MARK_COMMA : MARK_POINT),
                       chosen_units(options, OPT_DATA_UNITS, NO_UNIT_SET), options->atmosphere);
    rules->parts.is_visible_only = has_option(options, OPT_VISIBLE_ONLY);
    rules->parts.sheets = part_choices_of(options, OPT_SHEET);
    rules->parts.matrices = part_choices_of(options, OPT_MATRIX);
    rules->parts.cells = part_choices_of(options, OPT_CELLS);
    for (enum option_id id = OPT_WHERE; id <= OPT_EXCLUDE; id++) {
        for (size_t i = 0; i < options->given[id].count; i++) {
            add_condition(&rules->conditions, options->given[id].item[i], id == OPT_EXCLUDE,
                          chosen_units(options, OPT_UNITS, UNITS_MOLAR), options->atmosphere);
        }
    }
    keep_grouped_columns(&rules->conditions, options->given[OPT_BY]);
    keep_grouped_columns(&rules->conditions, options->given[OPT_COLOUR_BY]);
    return rules;
}

const struct chosen_model *chosen_judge(const struct measurements *data,
                                        const struct options *options) {
    return data->file_count && !data->datasets->states
               ? open_model(DEFAULT_MODEL, chosen_datum(options))
               : chosen_reference(options);
}

void apply_chosen_conditions(struct measurements *data, const struct options *options) {
    const struct conditions *conditions = &options->file_rules->conditions;
    if (conditions->count == 0) {
        mention_no_effect(options, "show-excluded", "without --where or --exclude");
    } else {
        choose_points(data, conditions, chosen_judge(data, options),
                      has_option(options, OPT_SHOW_EXCLUDED));
    }
    mention_misreadings(data, chosen_datum(options));
}

static struct data_request data_request_from(const struct options *options) {
    return (struct data_request){.paths = options->given[OPT_DATA],
                                 .rules = options->file_rules,
                                 .given = option_list(options, OPT_GIVEN),
                                 .flags = chosen_flags(options),
                                 .has_branch = has_option(options, OPT_BRANCH),
                                 .is_critical = has_option(options, OPT_CRITICAL) &&
                                                options->critical_files.count == 0,
                                 .critical_files = options->critical_files.count};
}

static bool names_only_published_sets(struct words paths) {
    size_t count = 0;
    while (count < paths.count && starts_with(paths.item[count], PUBLISHED_PREFIX)) {
        count++;
    }
    return count > 0 && count == paths.count;
}

struct data_request chosen_data(const struct options *options) {
    if (names_only_published_sets(options->given[OPT_DATA]) && !has_any_table()) {
        mention_no_effect(options, options->critical_files.count ? "decimal" : "decimal critical",
                          "on a published set");
    }
    if (has_option(options, OPT_DATA) && has_option(options, OPT_GIVEN) &&
        !options->critical_files.count) {
        mention_no_effect(options, "critical", "with --given");
    }
    struct data_request request = data_request_from(options);
    request.uncertainties =
        parse_amounts(option_list(options, OPT_UNCERTAINTY), "--uncertainty", "p=0.5%,T=0.02K",
                      chosen_units(options, OPT_UNITS, UNITS_MOLAR));
    for (size_t i = 0; i < request.uncertainties.count; i++) {
        const struct amount *amount = &request.uncertainties.item[i];
        if (amount->quantity == AMMIX_NO_QUANTITY) {
            fail("%s names no quantity; write it as in --uncertainty p=0.5%%,T=0.02K, with a point "
                 "as the decimal mark",
                 amount->typed);
        }
        if (is_fraction(amount->quantity) && has_ending(amount->typed, "%")) {
            notify("%s is read in percentage points", amount->typed);
        }
    }
    return request;
}

struct data_request chosen_table_reading(const struct options *options) {
    struct data_request request = data_request_from(options);
    if (has_option(options, OPT_DATA) || has_option(options, OPT_INPUT)) {
        request.given = (struct words){0}; /* it speaks of that file */
    }
    return request;
}

struct state_request chosen_states(const struct options *options, const char *path,
                                   const struct grid *constants) {
    return (struct state_request){path, options->file_rules, option_list(options, OPT_GIVEN),
                                  constants, chosen_flags(options)};
}
