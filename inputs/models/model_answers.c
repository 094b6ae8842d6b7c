#include "inputs/models/model_answers.h"

static ammix_status ask_if(const struct chosen_model *model, bool has_such_rows,
                           struct inputs inputs, size_t count, const ammix_quantity *wanted,
                           double *results) {
    for (size_t i = 0; i < count && !has_such_rows; i++) {
        results[i] = (double)NAN;
    }
    return has_such_rows ? ask_table(model->table, inputs, count, wanted, results)
                         : AMMIX_NO_SOLUTION;
}

bool follows_from_composition(ammix_quantity quantity) {
    return quantity == AMMIX_T_FREEZE || (quantity >= AMMIX_X && quantity <= AMMIX_X_H2O);
}

static ammix_status ask_of_composition(const ammix_model *model, ammix_quantity composition,
                                       double value, size_t count, const ammix_quantity *wanted,
                                       double *results) {
    double T = (double)NAN;
    const ammix_status status = ammix_freezing(model, composition, value, &T);
    const double x = composition == AMMIX_X_H2O ? 1 - value : mole_fraction_of(composition, value);
    for (size_t i = 0; i < count; i++) {
        results[i] = status == AMMIX_INVALID || !follows_from_composition(wanted[i]) ? (double)NAN
                     : wanted[i] == AMMIX_T_FREEZE                                   ? T
                     : wanted[i] == composition                                      ? value
                     : wanted[i] == AMMIX_X_H2O                                      ? 1 - x
                                                : fraction_as(wanted[i], x);
    }
    return status;
}

ammix_status ask_model(const struct chosen_model *model, struct inputs inputs, size_t count,
                       const ammix_quantity *wanted, double *results) {
    if (is_composition_alone(inputs.given) && model->handle) {
        return ask_of_composition(model->handle, inputs.given[0], inputs.values[0], count, wanted,
                                  results);
    }
    return model->table
               ? ask_if(model, !model->table->content.is_critical, inputs, count, wanted, results)
               : ask_for(model->handle, inputs, count, wanted, results);
}

ammix_status ask_critical_point(const struct chosen_model *model, ammix_quantity composition,
                                double value, size_t count, const ammix_quantity *wanted,
                                double *results) {
    const struct inputs inputs = {{composition, AMMIX_NO_QUANTITY, AMMIX_NO_QUANTITY}, {value}, 0};
    return model->table
               ? ask_if(model, model->table->content.is_critical, inputs, count, wanted, results)
               : ammix_critical(model->handle, composition, value, count, wanted, results);
}

bool model_has(const struct chosen_model *model, ammix_quantity quantity) {
    return model->table ? table_has(model->table, quantity)
                        : ammix_model_has(model->handle, quantity);
}

static bool is_of_phase_equilibrium(ammix_quantity quantity) {
    const ammix_quantity base = base_quantity(quantity);
    return base <= AMMIX_P || (base >= AMMIX_X && base <= AMMIX_Q_MASS);
}

bool has_own_freezing_line(const struct chosen_model *model) {
    for (size_t i = 0; model->formula && i < model->formula->function_count; i++) {
        if (base_quantity(model->formula->functions[i].result) == AMMIX_T_FREEZE) {
            return true;
        }
    }
    return model->table;
}

bool is_borrowed(const struct chosen_model *model, const ammix_quantity *given,
                 ammix_quantity quantity) {
    const struct formula *formula = model->formula;
    if (formula && base_quantity(quantity) == AMMIX_T_FREEZE) {
        return !has_own_freezing_line(model);
    }
    if (!formula || !has_base(formula) || !is_of_phase_equilibrium(quantity)) {
        return false;
    }
    for (int i = 0; given && i < 3; i++) {
        if (!is_of_phase_equilibrium(given[i])) {
            return false;
        }
    }
    for (size_t i = 0; i < formula->function_count; i++) {
        if (family_of(formula->functions[i].result) == family_of(quantity)) {
            return false;
        }
    }
    return true;
}

void mention_native_datum(const struct chosen_model *model, const ammix_quantity *quantities,
                          size_t count) {
    if (!model->formula || *model->is_datum_mentioned) {
        return;
    }
    struct text names = {0};
    for (ammix_quantity which = AMMIX_H; which <= AMMIX_S; which++) {
        if (ammix_model_has(model->handle, which) &&
            ammix_model_datum(model->handle, which) != model->datum) {
            text_add_item(&names, " and ", quantity_name(which));
        }
    }
    if (names.length > 0 && depends_on_datum(quantities, count)) {
        notify("%s: %s %s as the file gives %s, on its own datum; to be shifted to the common one, "
               "it must give both pure liquids at 273.16 K",
               model->path, names.data, names.length > 1 ? "are" : "is",
               names.length > 1 ? "them" : "it");
        *model->is_datum_mentioned = true;
    }
}

void refuse_table(const struct chosen_model *model, const char *job) {
    if (model->table) {
        fail(
            "%s is a table, which holds only its rows; %s needs a built-in model or a formula file",
            model->path, job);
    }
}
