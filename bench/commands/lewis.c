#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "inputs/models/model_answers.h"
#include "validation/compare/lewis_rule.h"

enum { MOST_ROWS = 200000 };

static void add_columns(struct table *table, const struct display state[3]) {
    for (int i = 0; i < 3; i++) {
        add_column(table, state[i].name, state[i].unit_text, 6);
    }
    add_plain_columns(table, "phase");
    for (int i = 0; i < 2; i++) {
        const char *component = i ? "nh3" : "h2o";
        add_column(table, formatted("phi_%s", component), "-", 6);
        add_column(table, formatted("phi_pure_%s", component), "-", 6);
        add_plain_columns(table, formatted("phase_pure_%s", component));
        add_column(table, formatted("error_%s", component), "%", 4);
    }
    add_plain_columns(table, "status");
}

static void add_row(struct table *table, const struct display state[3], const struct inputs *inputs,
                    const struct lewis_result *result) {
    const struct display phase = {.quantity = AMMIX_PHASE};
    double values[3] = {result->T, result->p, result->x};
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            values[i] = inputs->given[j] == state[i].quantity ? inputs->values[j] : values[i];
        }
        add_shown(table, state[i], values[i]);
    }
    add_shown(table, phase, result->phase);
    for (int i = 0; i < 2; i++) {
        add_number(table, result->phi[i]);
        add_number(table, result->pure_phi[i]);
        add_shown(table, phase, result->pure_phase[i]);
        add_number(table, result->error[i]);
    }
    add_text(table, ammix_status_name(result->status));
}

int run_lewis(const struct options *options) {
    const enum unit_set units = chosen_units(options, OPT_UNITS, UNITS_MOLAR);
    refuse_words_beyond(options, 0);
    const struct grid grid = chosen_grid(options);
    if (find_axis(&grid, AMMIX_Q) || find_axis(&grid, AMMIX_Q_MASS) || grid.count > MOST_ROWS) {
        fail("the Lewis rule is for one phase, at up to %d states; give T, p and x", MOST_ROWS);
    }
    require_state_grid(&grid, 0);
    require_physical(&grid, units);
    const struct chosen_model *model = chosen_single_model(options, AMMIX_DATUM_IAPWS);
    refuse_table(model, "the Lewis rule");
    const struct pure_source source =
        has_option(options, OPT_PURE)
            ? open_pure_source(option_text(options, OPT_PURE))
            : (struct pure_source){.label = model->label, .model = model->handle};
    if (!ammix_model_has(model->handle, AMMIX_PHI_H2O) ||
        (source.model && !ammix_model_has(source.model, AMMIX_PHI_H2O))) {
        fail("the Lewis rule needs fugacities; choose models that have phi_h2o in ammix models");
    }
    const bool in_same_phase = option_choice(options, OPT_PURE_PHASE, "stable,same", 0);
    const struct display state[3] = {display_of(AMMIX_T, units), display_of(AMMIX_P, units),
                                     display_of(AMMIX_X, units)};
    struct table table = {0};
    add_columns(&table, state);
    for (size_t i = 0; i < grid.count; i++) {
        const struct inputs inputs = grid_inputs(&grid, i, chosen_flags(options));
        const struct lewis_result result =
            lewis_rule(model->handle, &source, inputs, in_same_phase);
        add_row(&table, state, &inputs, &result);
    }
    print_table(options, &table, FORMAT_TEXT);
    notify("error = 100 (f_Lewis - f) / f = 100 (phi_pure / phi - 1), with the mixture by %s and "
           "the pure fluids by %s",
           model->label, source.label);
    return 0;
}
