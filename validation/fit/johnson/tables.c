#include "validation/fit/johnson/tables.h"

struct table johnson_table(const struct model_settings *settings) {
    struct table parameters = {0};
    add_plain_columns(&parameters, "curve,a,q,r,s");
    for (size_t i = 0; i < settings->table_size; i++) {
        if (i % parameters.column_count == 0) {
            add_text(&parameters, settings->table[i] == 0 ? "bubble" : "dew");
        } else {
            add_number(&parameters, settings->table[i]);
        }
    }
    return parameters;
}

struct comparison held_out_results(const struct comparison *settings,
                                   const struct chosen_model *reference,
                                   struct chosen_model *fitted) {
    struct comparison all = without_results(settings);
    all.reference = reference;
    for (int Q = 0; Q <= 1; Q++) {
        struct comparison comparison = *settings;
        use_grid(&comparison, grid_from_text("p=0.02..10:47:log Q=0 x=0.002..0.998:83"), 0,
                 reference, split_escaped("T", ','));
        struct dataset *dataset = comparison.data.datasets;
        dataset->source = formatted("%s %s", reference->label, Q ? "dew" : "bubble");
        dataset->title = Q ? "Dew points" : "Bubble points";
        for (size_t i = 0; Q == 1 && i < dataset->count; i++) {
            struct inputs *inputs = &dataset->points[i].inputs;
            *inputs =
                (struct inputs){{AMMIX_P, AMMIX_Q, AMMIX_X_H2O},
                                {inputs->values[0], 1,
                                 ask(reference->handle, *inputs, AMMIX_X_H2O | AMMIX_OF_VAPOUR)},
                                0};
        }
        evaluate_comparison(&comparison, (struct model_list){&fitted, 1});
        append_results(&all, &comparison);
    }
    return all;
}
