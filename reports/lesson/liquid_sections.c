/* Raoult's law, activity coefficients, and the equations of Margules and NRTL. */
#include "plots/charts/comparison/charts.h"
#include "reports/lesson/sections.h"
#include "reports/page/decimals.h"

/* The range of the formula files, in which both pure fluids have a vapour pressure. */
#define COLDEST_T 280
#define WARMEST_T 400

/* The folder gets a copy for the students, and that copy is what is computed. */
static const char *copied_formula(struct lesson *lesson, const char *name) {
    return with_escapes(
        add_plain_file(&lesson->page, name, embedded_file(formatted("examples/models/%s", name))));
}

static struct chosen_model *open_copy(const char *text) {
    struct chosen_model *model = KEEP(struct chosen_model, 1);
    *model = *open_model(text, AMMIX_DATUM_IAPWS);
    model->label = model->name;
    return model;
}

static void add_raoult_text(struct lesson *lesson, double T, double p) {
    const ammix_model *truth = lesson->models.truth->handle;
    const double pure[2] = {ask(truth, with_x(AMMIX_T, T, AMMIX_Q, 0, 0), AMMIX_P),
                            ask(truth, with_x(AMMIX_T, T, AMMIX_Q, 0, 1), AMMIX_P)};
    const struct inputs liquid = with_x(AMMIX_T, T, AMMIX_P, p, lesson->x);
    const double excess =
        ask(truth, liquid, lesson_display(&lesson->models, AMMIX_H_EXCESS).quantity);
    add_html(&lesson->page,
             TEXT("liquid", "choice",
                  LINE(T == lesson->T.value[0] ? "first_T" : "nearest_T", "T",
                       shown(lesson, AMMIX_T, T, 5), "first",
                       shown(lesson, AMMIX_T, lesson->T.value[0], 5), "coldest",
                       shown(lesson, AMMIX_T, COLDEST_T, 5), "warmest",
                       shown(lesson, AMMIX_T, WARMEST_T, 5)),
                  "x", number_text(lesson->x, 4), "raoult",
                  shown(lesson, AMMIX_P, (1 - lesson->x) * pure[0] + lesson->x * pure[1], 3),
                  "bubble",
                  shown(lesson, AMMIX_P,
                        ask(truth, with_x(AMMIX_T, T, AMMIX_Q, 0, lesson->x), AMMIX_P), 3),
                  "p", shown(lesson, AMMIX_P, p, 3), "gamma_h2o",
                  number_text(ask(truth, liquid, AMMIX_GAMMA_H2O), 3), "gamma_nh3",
                  number_text(ask(truth, liquid, AMMIX_GAMMA_NH3), 3), "heat",
                  LINE(excess < 0 ? "releases_heat" : "takes_heat", "heat",
                       shown(lesson, AMMIX_H_EXCESS, fabs(excess), 4))));
}

static void add_activity_models(struct lesson *lesson, double T, struct chosen_model *raoult) {
    struct chosen_model *all[] = {lesson->models.truth, raoult, open_copy(lesson->margules),
                                  open_copy(lesson->nrtl)};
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
}

void add_liquid(struct lesson *lesson) {
    const double T = fmin(fmax(lesson->T.value[0], COLDEST_T), WARMEST_T);
    /* A round pressure at which even pure ammonia is a liquid. */
    const double p =
        1e6 *
        ceil(1.1 * ask(lesson->models.truth->handle, with_x(AMMIX_T, T, AMMIX_Q, 0, 1), AMMIX_P) /
             1e6);
    const struct grid grid = grid_from_text(formatted("T=%.17g p=%.17gPa x=0..1:101", T, p));
    struct chosen_model cubic = *lesson->models.cubic;
    cubic.title = ammix_model_text(cubic.name, AMMIX_TEXT_TITLE);
    cubic.guest = 0;
    struct chosen_model *shown_models[] = {lesson->models.truth, &cubic,
                                           open_copy(copied_formula(lesson, "raoult.lua"))};
    struct diagram_request request = {{shown_models, 2}, lesson->models.units};
    lesson->margules = copied_formula(lesson, "margules.lua");
    lesson->nrtl = copied_formula(lesson, "nrtl.lua");
    add_section(&lesson->page, LINE("liquid_heading"));
    add_raoult_text(lesson, T, p);
    add_drawn(lesson, "raoult", LINE("raoult_caption"),
              isotherm_figure(&lesson->models, (struct model_list){shown_models, 3}, T));
    add_drawn(lesson, "activity", LINE("activity_caption"),
              property_figure(&request, &grid, AMMIX_LIQUID_ROOT,
                              split_escaped("gamma_h2o,gamma_nh3,h_excess", ',')));
    add_activity_models(lesson, T, shown_models[2]);
}
