#include "validation/fit/johnson_tables.h"

#include "validation/compare/comparison_tables.h"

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

struct table held_out_statistics(const struct comparison *settings,
                                 const struct chosen_model *reference,
                                 struct chosen_model *fitted) {
    struct table statistics = {0};
    for (int Q = 0; Q <= 1; Q++) {
        struct comparison comparison = *settings;
        use_grid(&comparison, grid_from_text("p=0.02..10:47:log Q=0 x=0.002..0.998:83"), 0,
                 reference, split_escaped("T", ','));
        struct dataset *dataset = comparison.data.datasets;
        dataset->source = formatted("%s %s", reference->label, Q ? "dew" : "bubble");
        for (size_t i = 0; Q == 1 && i < dataset->count; i++) {
            struct inputs *inputs = &dataset->points[i].inputs;
            *inputs =
                (struct inputs){{AMMIX_P, AMMIX_Q, AMMIX_X_H2O},
                                {inputs->values[0], 1,
                                 ask(reference->handle, *inputs, AMMIX_X_H2O | AMMIX_OF_VAPOUR)},
                                0};
        }
        evaluate_comparison(&comparison, (struct model_list){&fitted, 1});
        add_statistics_rows(&statistics, &comparison);
    }
    return statistics;
}
