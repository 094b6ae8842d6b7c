/* For further reading: the equations of Margules and NRTL, from their formula files. */
#include "plots/charts/comparison/charts.h"
#include "reports/lesson/sections.h"
#include "reports/page/decimals.h"

static const char *copied_formula(struct lesson *lesson, const char *name) {
    return with_escapes(
        add_plain_file(&lesson->page, name, embedded_file(formatted("examples/models/%s", name))));
}

void copy_formula_files(struct lesson *lesson) {
    lesson->raoult = copied_formula(lesson, "raoult.lua");
    lesson->margules = copied_formula(lesson, "margules.lua");
    lesson->nrtl = copied_formula(lesson, "nrtl.lua");
}

struct chosen_model *open_copy(const char *text) {
    struct chosen_model *model = KEEP(struct chosen_model, 1);
    *model = *open_model(text, AMMIX_DATUM_IAPWS);
    model->label = model->name;
    return model;
}

static struct figure activity_figure(const struct lesson *lesson) {
    const struct grid grid = grid_from_text(formatted(
        "T=%.17g p=%.17gPa x=0..1:101", lesson->liquid.values[0], lesson->liquid.values[1]));
    struct chosen_model *cubic = KEEP(struct chosen_model, 1);
    *cubic = *lesson->models.cubic;
    cubic->title = ammix_model_text(cubic->name, AMMIX_TEXT_TITLE);
    cubic->guest = 0;
    struct chosen_model *shown_models[] = {lesson->models.truth, cubic};
    struct diagram_request request = {{shown_models, 2}, lesson->models.units};
    return property_figure(&request, &grid, AMMIX_LIQUID_ROOT,
                           split_escaped("gamma_h2o,gamma_nh3,h_excess", ','));
}

void add_activity_models(struct lesson *lesson) {
    const double T = lesson->liquid.values[0];
    struct chosen_model *all[] = {lesson->models.truth, open_copy(lesson->raoult),
                                  open_copy(lesson->margules), open_copy(lesson->nrtl)};
    struct comparison comparison = {.units = lesson->models.units};
    use_grid(&comparison, grid_from_text(formatted("T=%.17g Q=0 x=0.05..0.95:19", T)), 0, all[0],
             split_escaped("p", ','));
    evaluate_comparison(&comparison, (struct model_list){all + 1, COUNT_OF(all) - 1});
    struct table table = {0};
    add_plain_columns(&table, "model,parameters");
    add_column(&table, "average deviation", "%", 3);
    add_column(&table, "largest deviation", "%", 3);
    word_headings(&table);
    for (size_t i = 0; i < comparison.result_count; i++) {
        const struct result *result = &comparison.results[i];
        add_text(&table, result->model->title);
        add_count(&table, result->model->formula->parameter_count);
        add_verbatim(&table, with_decimals(result->statistics.aad, 1));
        add_verbatim(&table, with_decimals(result->statistics.max, 1));
    }
    add_section(&lesson->page, LINE("activity_models_heading"));
    add_html(&lesson->page, TEXT("activity_models"));
    add_table(&lesson->page, "activity-models",
              LINE("activity_table_caption", "T", shown(lesson, AMMIX_T, T, 5)), &table);
    all[1] = all[0];
    add_drawn(lesson, "activity-models-figure", LINE("activity_models_caption"),
              isotherm_figure(&lesson->models, (struct model_list){all + 1, COUNT_OF(all) - 1}, T));
    evaluate_comparison(&comparison, (struct model_list){all + 2, 2});
    add_drawn(lesson, "activity-models-deviation", LINE("activity_deviation_caption"),
              deviation_figure(&comparison, AMMIX_P, &(struct chart_look){0}));
    add_drawn(lesson, "activity", LINE("activity_caption"), activity_figure(lesson));
}
