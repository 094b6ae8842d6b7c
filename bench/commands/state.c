#include "bench/commands/commands.h"
#include "bench/commands/explain.h"
#include "bench/options/choices.h"
#include "bench/options/idle_options.h"
#include "inputs/models/two_liquids.h"
#include "reports/page/table_markup.h"
#include "tables/files/output.h"
#include "tables/text/number.h"

#define WHOLE                                                                                      \
    "T,p,x,w,Q,Q_mass,rho,v,h,s,u,a,g,h_latent,cv,cp,sound,Z,phi_h2o,phi_nh3,f_h2o,f_nh3,gamma_"   \
    "h2o,gamma_nh3,h_excess,g_excess,v_excess"
#define TRANSPORT "viscosity,conductivity,surface_tension,prandtl"
#define TRANSPORT_OF_EACH_PHASE                                                                    \
    "viscosity_liq,viscosity_vap,conductivity_liq,conductivity_vap,surface_tension"
#define OF_EACH_PHASE                                                                              \
    "x_liq,x_vap,w_liq,w_vap,rho_liq,rho_vap,h_liq,h_vap,s_liq,s_vap,cp_liq,cp_vap"

struct answer {
    struct table table; /* of one row */
    struct display *columns;
    ammix_status status;
    double answers;
};

static struct answer find_answer(const struct options *options, const struct chosen_model *model,
                                 const struct inputs *inputs, enum unit_set units) {
    struct answer answer = {0};
    size_t count = 0;
    answer.columns =
        chosen_columns(options, WHOLE "," OF_EACH_PHASE ",phase,status", units, &count);
    ammix_quantity *wanted = KEEP(ammix_quantity, count + 1);
    double *values = KEEP(double, count + 1);
    for (size_t i = 0; i < count; i++) {
        wanted[i] =
            answer.columns[i].quantity == QUANTITY_STATUS ? AMMIX_T : answer.columns[i].quantity;
    }
    mention_idle_datum(options,
                       depends_on_datum(wanted, count) || depends_on_datum(inputs->given, 3));
    mention_native_datum(model, wanted, count);
    mention_native_datum(model, inputs->given, 3);
    wanted[count] = AMMIX_ANSWERS;
    answer.status = ask_model(model, *inputs, count + 1, wanted, values);
    answer.answers = values[count];
    for (size_t i = 0; i < count; i++) {
        const struct display *column = &answer.columns[i];
        for (int j = 0; j < 3; j++) {
            values[i] = inputs->given[j] == column->quantity ? inputs->values[j] : values[i];
        }
        add_column(&answer.table, column->name, column->unit_text, 0);
        add_shown(&answer.table, *column,
                  column->quantity == QUANTITY_STATUS ? (double)answer.status : values[i]);
    }
    return answer;
}

static void add_line(struct text *out, const char *name, const char *value, const char *unit,
                     const char *remark) {
    text_add_format(out,
                    *remark ? "%-16s %-17s %-10s %s"
                    : *unit ? "%-16s %-17s %s"
                            : "%-16s %s",
                    name, value, unit, remark);
    text_add(out, "\n");
}

/* A built-in model's value for a mixture comes from a rule that few data have tested. */
static const char *meaning_of(const struct chosen_model *model, const struct inputs *inputs,
                              ammix_quantity quantity) {
    const ammix_quantity base = base_quantity(quantity);
    const bool is_transport =
        base >= AMMIX_VISCOSITY && base <= AMMIX_PRANDTL && !is_own_correlation(model);
    const bool is_mixture = is_transport && ask_one(model, *inputs, AMMIX_X) > 0 &&
                            ask_one(model, *inputs, AMMIX_X_H2O) > 0;
    return formatted("%s%s", property_in_words(quantity), is_mixture ? " (estimate)" : "");
}

/* Asked for apart, since their range is not the equation's and they would change its status. */
static void add_transport(struct text *out, const struct chosen_model *model,
                          const struct inputs *inputs, enum unit_set units, int digits) {
    const double phase = ask_one(model, *inputs, AMMIX_PHASE);
    const double Q = ask_one(model, *inputs, AMMIX_Q);
    const struct words names = split_escaped(
        phase == AMMIX_TWO_PHASE && Q != 0 && Q != 1 ? TRANSPORT_OF_EACH_PHASE : TRANSPORT, ',');
    for (size_t i = 0; i < names.count; i++) {
        const struct display display = display_of(ammix_quantity_from_name(names.item[i]), units);
        const bool lacks_liquid = display.quantity == AMMIX_SURFACE_TENSION &&
                                  phase == AMMIX_VAPOUR && ask_one(model, *inputs, AMMIX_X_H2O) > 0;
        double value = 0;
        const ammix_status status = ask_model(model, *inputs, 1, &display.quantity, &value);
        if (isnan(value) || (lacks_liquid && !is_own_correlation(model))) {
            continue;
        }
        if (status == AMMIX_OK || is_own_correlation(model)) {
            add_line(out, display.name,
                     number_text(from_si(&display.unit, value), digits ? digits : DEFAULT_DIGITS),
                     display.unit_text, meaning_of(model, inputs, display.quantity));
        } else {
            add_line(out, display.name, "", "",
                     formatted("%s here; --columns %s gives it", ammix_status_name(status),
                               display.name));
        }
    }
}

static const char *place_of_answer(const struct chosen_model *model, struct inputs inputs,
                                   enum unit_set units) {
    const ammix_quantity wanted[] = {AMMIX_T, AMMIX_P, AMMIX_X | AMMIX_OF_LIQUID,
                                     AMMIX_X | AMMIX_OF_VAPOUR};
    double found[COUNT_OF(wanted)];

    (void)ask_model(model, inputs, COUNT_OF(wanted), wanted, found);
    struct text place = {0};
    text_add_format(&place, "%s and %s", shown_value(display_of(AMMIX_T, units), found[0], 7),
                    shown_value(display_of(AMMIX_P, units), found[1], 7));
    if (seeks_composition(inputs.given)) {
        text_add_format(
            &place, ", %s = %s", is_mass_set(units) ? "w" : "x",
            number_text(ask_one(model, inputs, is_mass_set(units) ? AMMIX_W : AMMIX_X), 7));
    }
    /* A user's model may have two answers at one T and p. */
    for (size_t i = 2; i < COUNT_OF(wanted) && is_own_correlation(model); i++) {
        if (!isnan(found[i])) {
            text_add_format(&place, ", %s = %s", quantity_name(wanted[i]),
                            number_text(found[i], 7));
        }
    }
    return place.data;
}

static const char *other_answer(const struct chosen_model *model, struct inputs inputs,
                                double answers, enum unit_set units) {
    const int shown = branch_number(inputs.flags);
    const unsigned others = inputs.flags & ~ANY_BRANCH_FLAGS;
    if (answers == 2) {
        return formatted(
            "There is %s answer, at %s: %s for it.", shown == 1 ? "a second" : "another",
            place_of_answer(model, as_root(inputs, others | (shown == 1 ? AMMIX_UPPER_BRANCH : 0)),
                            units),
            shown == 1                          ? "add --branch upper"
            : inputs.flags & AMMIX_UPPER_BRANCH ? "leave out --branch upper"
                                                : "leave out --branch");
    }
    struct text list = {0};
    for (int branch = 1; branch <= answers; branch++) {
        if (branch != shown) {
            text_add_item(
                &list, "; ",
                formatted(
                    "--branch %d at %s", branch,
                    place_of_answer(model, as_root(inputs, others | AMMIX_BRANCH(branch)), units)));
        }
    }
    return formatted("There are %g answers. The others are %s.", answers, text_string(&list));
}

static const char *readable(const struct options *options, const struct chosen_model *model,
                            const struct inputs *inputs, const struct answer *answer,
                            enum unit_set units) {
    const bool is_whole = !has_option(options, OPT_COLUMNS);
    const char *remark = explain_status(model, inputs, answer->status, units);
    struct text out = {0};
    if (is_whole) {
        add_line(&out, "model", model->label, "", "");
    }
    for (size_t i = 0; i < answer->table.column_count; i++) {
        const struct display *column = &answer->columns[i];
        const char *value = cell_text(&answer->table, 0, i, chosen_digits(options));
        if (column->quantity == AMMIX_PHASE && is_whole) {
            add_transport(&out, model, inputs, units, chosen_digits(options));
        }
        if (column->quantity == QUANTITY_STATUS || column->quantity == AMMIX_PHASE) {
            add_line(&out, column->name, value, column->quantity == AMMIX_PHASE ? "" : remark, "");
        } else if (*value || !is_whole) {
            add_line(&out, column->name, value, *value ? column->unit_text : "",
                     *value ? meaning_of(model, inputs, column->quantity)
                            : "no value in this state or model");
        }
    }
    if (answer->answers > 1) {
        text_add_format(&out, "\n%s\n", other_answer(model, *inputs, answer->answers, units));
    }
    return text_string(&out);
}

/* A paper has room for a long table, but not for a wide one. */
static struct table row_for_each_quantity(const struct options *options,
                                          const struct chosen_model *model,
                                          const struct inputs *inputs,
                                          const struct answer *answer) {
    struct table table = {0};
    struct text words = {0};
    const int digits = chosen_digits(options) ? chosen_digits(options) : PRINTED_DIGITS;
    add_plain_columns(&table, "quantity,value,unit");
    word_headings(&table);
    for (size_t i = 0; i < answer->table.column_count; i++) {
        const struct display *column = &answer->columns[i];
        const char *value = cell_text(&answer->table, 0, i, digits);
        if (column->quantity == QUANTITY_STATUS || column->quantity == AMMIX_PHASE) {
            if (*value) {
                text_add_item(&words, " ",
                              formatted("%s: %s.",
                                        column->quantity == AMMIX_PHASE ? "Phase" : "Status",
                                        value));
            }
        } else if (*value || has_option(options, OPT_COLUMNS)) {
            add_text(&table, meaning_of(model, inputs, column->quantity));
            add_verbatim(&table, value);
            add_text(&table, column->unit_text);
        }
    }
    table.note = words.data;
    return row_count(&table) ? table : answer->table;
}

int run_state(const struct options *options) {
    const enum unit_set units = chosen_units(options, OPT_UNITS, UNITS_MOLAR);
    const enum table_format format = chosen_format(options, FORMAT_TEXT);
    refuse_words_beyond(options, 0);
    const struct grid grid = parse_grid(options->assignments, units, options->atmosphere);
    const struct chosen_model *model = chosen_single_model(options, chosen_datum(options));
    require_inputs_of_columns(options, &grid, model);
    if (grid.count > 1) {
        fail("ammix state takes one value for each input, with a point as its decimal mark; for a "
             "list or a range use ammix sweep");
    }
    require_physical(&grid, units);
    mention_molar_fractions(&grid, units);
    const struct inputs inputs = grid_inputs(&grid, 0, chosen_flags(options));
    const struct answer answer = find_answer(options, model, &inputs, units);
    const bool has_values = ammix_has_values(answer.status);
    if (format == FORMAT_JSON) {
        write_output(option_text(options, OPT_OUTPUT),
                     formatted("%s\n", row_as_json(&answer.table, 0, chosen_digits(options))));
    } else if (format == FORMAT_LATEX) {
        const struct table upright = row_for_each_quantity(options, model, &inputs, &answer);
        print_table(options, &upright, format);
    } else if (format != FORMAT_TEXT) {
        print_table(options, &answer.table, format);
    } else if (has_values) {
        write_output(option_text(options, OPT_OUTPUT),
                     readable(options, model, &inputs, &answer, units));
    }
    if (answer.answers > 1 && format != FORMAT_TEXT && is_own_correlation(model)) {
        notify("%s", other_answer(model, inputs, answer.answers, units));
    }
    if (answer.answers == 1) {
        mention_no_effect(options, "branch", "here, since there is only one answer");
    }
    const bool shows_status =
        !has_option(options, OPT_COLUMNS) || strstr(option_text(options, OPT_COLUMNS), "status");
    /* Only the text has room for the cause beside the status. */
    const bool hides_split =
        format != FORMAT_TEXT && !isnan(second_liquid(model, inputs, answer.status));
    if (!has_values || (answer.status != AMMIX_OK && !shows_status) || hides_split) {
        notify("%s: %s", ammix_status_name(answer.status),
               explain_status(model, &inputs, answer.status, units));
    }
    return has_values ? 0 : EXIT_NO_ANSWER;
}
