#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "inputs/models/model_answers.h"
#include "tables/files/output.h"

static const char *properties_of(const struct chosen_model *model) {
    static const char *const names[] = {
        "T",         "p",        "x",        "w",       "Q",     "h",     "rho",
        "v",         "s",        "u",        "a",       "g",     "cv",    "cp",
        "sound",     "Z",        "phi_h2o",  "phi_nh3", "f_h2o", "f_nh3", "gamma_h2o",
        "gamma_nh3", "h_excess", "g_excess", "v_excess"};
    struct text text = {0};
    const bool has_functions = model->formula && !is_own_equation(model);
    for (size_t i = 0; has_functions && i < model->formula->function_count; i++) {
        text_add_item(&text, " ", model->formula->functions[i].name);
    }
    for (size_t i = 0; !has_functions && i < COUNT_OF(names); i++) {
        if (model_has(model, ammix_quantity_from_name(names[i]))) {
            text_add_item(&text, " ", names[i]);
        }
    }
    return is_equation_of_state(model->handle)
               ? formatted("%s and all derived properties", text.data)
               : text.data;
}

static int list_quantities(const struct options *options, struct model_list models) {
    struct table table = {0};
    add_plain_columns(&table, "name,unit,meaning,models");
    for (ammix_quantity quantity = 0; ammix_quantity_meaning(quantity); quantity++) {
        const struct display display =
            display_of(quantity, chosen_units(options, OPT_UNITS, UNITS_MOLAR));
        struct text names = {0};
        size_t count = 0;
        for (size_t i = 0; i < models.count; i++) {
            if (model_has(models.item[i], quantity)) {
                text_add_item(&names, " ", models.item[i]->label);
                count++;
            }
        }
        add_text(&table, display.name);
        add_text(&table, display.unit_text);
        add_text(&table, ammix_quantity_meaning(quantity));
        add_text(&table, count == models.count ? "all" : text_string(&names));
    }
    print_table(options, &table, FORMAT_TEXT);
    return 0;
}

int run_models(const struct options *options) {
    refuse_words_beyond(options, 0);
    refuse_assignments(options);
    const struct model_list models = chosen_models(options, "all");
    if (has_option(options, OPT_QUANTITIES)) {
        return list_quantities(options, models);
    }
    mention_no_effect(options, "units", "without --quantities");
    struct table table = {0};
    add_plain_columns(&table, "model,kind,properties,range,options,source,family");
    for (size_t i = 0; i < models.count; i++) {
        const struct chosen_model *model = models.item[i];
        add_text(&table, model->label);
        add_text(&table, model->kind);
        add_text(&table, properties_of(model));
        add_text(&table, model->range);
        add_text(&table, options_in_force(model));
        add_text(&table, model->source);
        add_text(&table, model->family);
    }
    if (chosen_format(options, FORMAT_TEXT) != FORMAT_TEXT) {
        print_table(options, &table, FORMAT_TEXT);
        return 0;
    }
    struct text out = {0};
    for (size_t i = 0; i < table.cell_count; i++) {
        const size_t column = i % table.column_count;
        if (column == 0) {
            text_add_format(&out, "%s%s\n", i ? "\n" : "", table.cells[i].text);
        } else if (*table.cells[i].text) {
            text_add_format(&out, "  %-11s %s\n", table.columns[column].name, table.cells[i].text);
        }
    }
    write_output(option_text(options, OPT_OUTPUT), text_string(&out));
    return 0;
}
