#include "bench/options/comparison_choices.h"

struct comparison comparison_settings(const struct options *options) {
    return (struct comparison){.units = chosen_units(options, OPT_UNITS, UNITS_MOLAR),
                               .convention = (enum convention)option_choice(
                                   options, OPT_CONVENTION, "model,journal", CONVENTION_MODEL),
                               .in_range_only = has_option(options, OPT_IN_RANGE),
                               .adds_overall = has_option(options, OPT_OVERALL)};
}

void use_command_line(struct comparison *comparison, const struct options *options,
                      struct model_list models, struct words properties) {
    const struct grid grid = chosen_grid(options);
    if (has_option(options, OPT_DATA)) {
        require_physical(&grid, comparison->units);
        const struct data_request data = chosen_data(options);
        comparison->data = read_measurements(&data, &grid, properties, comparison->units);
    } else if (grid.axis_count == 0) {
        if (!use_table_rows(comparison, models, chosen_reference(options), properties)) {
            fail(
                "there is nothing to compare on; give a grid such as p=0.1..2:20 Q=0 x=0..1:21, or "
                "measurements with --data FILE");
        }
        mention_unused_rules(options->file_rules);
    } else {
        use_grid(comparison, grid, chosen_flags(options), chosen_reference(options), properties);
    }
    apply_chosen_conditions(&comparison->data, options);
}

struct model_list models_to_compare(const struct options *options,
                                    const struct chosen_model *reference) {
    const struct model_list all = chosen_models(options, CORE_MODELS);
    return has_option(options, OPT_MODEL) || has_option(options, OPT_MODELS)
               ? all
               : without_model(all, reference);
}

ammix_quantity chosen_abscissa(const struct options *options) {
    static const ammix_quantity choices[] = {AMMIX_NO_QUANTITY, AMMIX_T, AMMIX_P, AMMIX_X, AMMIX_W};
    return choices[1 + option_choice(options, OPT_AGAINST, "T,p,x,w", -1)];
}

struct provenance chosen_provenance(const struct options *options) {
    const char *datum = option_text(options, OPT_DATUM);
    return (struct provenance){options->command_line, datum ? datum : "iapws"};
}

struct comparison_look chosen_look(const struct options *options) {
    return (struct comparison_look){
        chosen_abscissa(options),
        (enum figure_width)(1 + option_choice(options, OPT_WIDTH, "single,double", -1)),
        chosen_digits(options)};
}
