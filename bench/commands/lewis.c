#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "inputs/models/model_answers.h"
#include "tables/text/template.h"
#include "validation/ideal_laws/readings.h"

enum { MOST_ROWS = 200000, MOST_EXPLAINED_ROWS = 4 };

enum law { LEWIS, RAOULT, HENRY };

static const char *const suffixes[] = {"h2o", "nh3"};

struct listing {
    const struct chosen_model *model;
    struct pure_source source;
    bool has_other_source, in_same_phase;
    enum unit_set units;
    struct display state[3];
    struct table table;
    bool is_explained;
    struct words readings;
};

static void add_columns_of(struct table *table, const char *names, int component, const char *unit,
                           int digits) {
    const struct words list = split_escaped(names, ',');
    for (size_t i = 0; i < list.count; i++) {
        add_column(table, formatted("%s_%s", list.item[i], suffixes[component]), unit, digits);
    }
}

/* The factors follow the status, so that the columns of earlier releases keep their places. */
static void add_lewis_columns(struct listing *listing) {
    struct table *table = &listing->table;
    for (int i = 0; i < 2; i++) {
        add_columns_of(table, "phi,phi_pure", i, "-", 6);
        add_columns_of(table, "phase_pure", i, "", 0);
        add_columns_of(table, "error", i, "%", 4);
    }
    add_plain_columns(table, "status");
    for (int i = 0; i < 2; i++) {
        add_columns_of(table, "phase_factor,mixing_factor", i, "-", 6);
        if (listing->has_other_source) {
            add_columns_of(table, "source_factor", i, "-", 6);
        }
        add_columns_of(table, "cause", i, "", 0);
    }
}

static void add_liquid_columns(struct listing *listing, enum law law) {
    struct table *table = &listing->table;
    const char *pressure = listing->state[1].unit_text;
    add_column(table, "x_liq", listing->state[2].unit_text, 6);
    for (int i = 0; i < 2 && law == RAOULT; i++) {
        add_columns_of(table, "p_sat", i, pressure, 6);
        add_columns_of(table, "gamma,phi_sat,poynting", i, "-", 6);
        add_column(table, formatted("phi_%s_vap", suffixes[i]), "-", 6);
        add_columns_of(table, "error,error_p", i, "%", 4);
        add_columns_of(table, "cause", i, "", 0);
    }
    if (law == HENRY) {
        add_columns_of(table, "henry", 1, pressure, 6);
        add_columns_of(table, "gamma_henry,poynting_henry", 1, "-", 6);
        add_columns_of(table, "error", 1, "%", 4);
        add_columns_of(table, "cause", 1, "", 0);
    }
    add_plain_columns(table, "status");
}

static void add_phase(struct table *table, double phase) {
    add_shown(table, (struct display){.quantity = AMMIX_PHASE}, phase);
}

/* `found` is T, p, x and the phase. What was given stands even where there is no state. */
static void add_state(struct listing *listing, const struct inputs *inputs, const double found[4]) {
    for (int i = 0; i < 3; i++) {
        double value = found[i];
        for (int j = 0; j < 3; j++) {
            value = inputs->given[j] == listing->state[i].quantity ? inputs->values[j] : value;
        }
        add_shown(&listing->table, listing->state[i], value);
    }
    add_phase(&listing->table, found[3]);
}

static void add_numbers(struct table *table, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        add_number(table, numbers[i]);
    }
}

/* Both components may have the same to say, as where there is no state. */
static void add_reading(struct listing *listing, const struct inputs *inputs, const char *reading) {
    struct words *all = &listing->readings;
    char *line = formatted("%s: %s", inputs_text(inputs, listing->units, 6), reading);
    if (all->count == 0 || !is_same(all->item[all->count - 1], line)) {
        APPEND(all->item, all->count) = line;
    }
}

static void add_lewis_row(struct listing *listing, const struct inputs *inputs) {
    struct table *table = &listing->table;
    const struct lewis_result result =
        lewis_rule(listing->model->handle, &listing->source, *inputs, listing->in_same_phase);
    add_state(listing, inputs, (double[]){result.T, result.p, result.x, result.phase});
    for (int i = 0; i < 2; i++) {
        add_numbers(table, (double[]){result.phi[i], result.pure_phi[i]}, 2);
        add_phase(table, result.pure_phase[i]);
        add_number(table, result.error[i]);
    }
    add_text(table, ammix_status_name(result.status));
    for (int i = 0; i < 2; i++) {
        add_numbers(
            table,
            (double[]){result.phase_factor[i], result.mixing_factor[i], result.source_factor[i]},
            listing->has_other_source ? 3 : 2);
        add_text(table, cause_name(result.cause[i]));
        if (listing->is_explained) {
            add_reading(listing, inputs, lewis_reading(&result, i));
        }
    }
}

static void add_liquid(struct listing *listing, const struct inputs *inputs,
                       const struct liquid_state *state) {
    add_state(listing, inputs, (double[]){state->T, state->p, state->x, state->phase});
    add_number(&listing->table, state->x_liq);
}

static void add_raoult_row(struct listing *listing, const struct inputs *inputs) {
    struct table *table = &listing->table;
    const struct raoult_result result = raoult_law(listing->model->handle, *inputs);
    add_liquid(listing, inputs, &result.state);
    for (int i = 0; i < 2; i++) {
        const struct raoult_factors *of = &result.of[i];
        const double numbers[] = {of->gamma,   of->phi_sat, of->poynting,
                                  of->phi_vap, of->error,   of->error_p};
        add_shown(table, listing->state[1], of->p_sat);
        add_numbers(table, numbers, COUNT_OF(numbers));
        add_text(table, cause_name(of->cause));
        if (listing->is_explained) {
            add_reading(listing, inputs, raoult_reading(&result, i));
        }
    }
    add_text(table, ammix_status_name(result.state.status));
}

static void add_henry_row(struct listing *listing, const struct inputs *inputs) {
    struct table *table = &listing->table;
    const struct henry_result result = henry_law(listing->model->handle, *inputs);
    add_liquid(listing, inputs, &result.state);
    add_shown(table, listing->state[1], result.constant);
    add_numbers(table, (double[]){result.gamma, result.poynting, result.error}, 3);
    add_text(table, cause_name(result.cause));
    add_text(table, ammix_status_name(result.state.status));
    if (listing->is_explained) {
        add_reading(listing, inputs, henry_reading(&result));
    }
}

static struct grid checked_grid(const struct options *options, enum law law, enum unit_set units) {
    const struct grid grid = chosen_grid(options);
    if (law == LEWIS && (find_axis(&grid, AMMIX_Q) || find_axis(&grid, AMMIX_Q_MASS))) {
        fail("the Lewis rule is for one phase; give T, p and x, or add --law raoult for a boiling "
             "liquid");
    }
    if (grid.count > MOST_ROWS) {
        fail("ammix lewis takes up to %d states; give fewer", MOST_ROWS);
    }
    require_state_grid(&grid, law == LEWIS ? 0 : chosen_flags(options));
    require_physical(&grid, units);
    return grid;
}

static void choose_models(const struct options *options, enum law law, struct listing *listing) {
    static const char *const names[] = {"the Lewis rule", "Raoult's law", "Henry's law"};
    const struct chosen_model *model = chosen_single_model(options, AMMIX_DATUM_IAPWS);
    refuse_table(model, names[law]);
    mention_no_effect(options, law == LEWIS ? "" : "pure pure-phase",
                      formatted("on %s", names[law]));
    listing->model = model;
    listing->has_other_source = law == LEWIS && has_option(options, OPT_PURE);
    listing->in_same_phase = option_choice(options, OPT_PURE_PHASE, "stable,same", 0);
    listing->source = listing->has_other_source
                          ? open_pure_source(option_text(options, OPT_PURE))
                          : (struct pure_source){.label = model->label, .model = model->handle};
    if (!has_gibbs_energy(model->handle) ||
        (listing->source.model && !has_gibbs_energy(listing->source.model))) {
        fail("%s needs fugacities; choose models that have phi_h2o in ammix models", names[law]);
    }
}

static const char *errors_in_words(const struct listing *listing, enum law law) {
    if (law == LEWIS) {
        return formatted(
            "error = 100 (f_Lewis - f) / f = 100 (phi_pure / phi - 1), with the mixture by %s and "
            "the pure fluids by %s",
            listing->model->label, listing->source.label);
    }
    if (law == RAOULT) {
        return formatted(
            "error = 100 (x p_sat / f - 1) and error_p = 100 (x p_sat / (y p) - 1), where "
            "f = x p_sat gamma phi_sat poynting = y p phi_vap, by %s",
            listing->model->label);
    }
    return formatted(
        "error = 100 (x henry / f - 1), where f = x henry gamma_henry poynting_henry, by %s",
        listing->model->label);
}

int run_lewis(const struct options *options) {
    static void (*const add_row[])(struct listing *, const struct inputs *) = {
        add_lewis_row, add_raoult_row, add_henry_row};
    const enum unit_set units = chosen_units(options, OPT_UNITS, UNITS_MOLAR);
    const enum law law = (enum law)option_choice(options, OPT_LAW, "lewis,raoult,henry", LEWIS);
    refuse_words_beyond(options, 0);
    const struct grid grid = checked_grid(options, law, units);
    struct listing listing = {.units = units,
                              .state = {display_of(AMMIX_T, units), display_of(AMMIX_P, units),
                                        display_of(AMMIX_X, units)},
                              .is_explained = grid.count <= MOST_EXPLAINED_ROWS};
    choose_models(options, law, &listing);
    for (int i = 0; i < 3; i++) {
        add_column(&listing.table, listing.state[i].name, listing.state[i].unit_text, 6);
    }
    add_plain_columns(&listing.table, "phase");
    if (law == LEWIS) {
        add_lewis_columns(&listing);
    } else {
        add_liquid_columns(&listing, law);
    }
    for (size_t i = 0; i < grid.count; i++) {
        const struct inputs inputs = grid_inputs(&grid, i, chosen_flags(options));
        add_row[law](&listing, &inputs);
    }
    if (chosen_format(options, FORMAT_TEXT) == FORMAT_LATEX) {
        listing.table.caption =
            FILL_LINE("bench/captions.txt", "law", "formula", errors_in_words(&listing, law));
    }
    print_table(options, &listing.table, FORMAT_TEXT);
    notify("%s", errors_in_words(&listing, law));
    for (size_t i = 0; i < listing.readings.count; i++) {
        notify("%s", listing.readings.item[i]);
    }
    return 0;
}
