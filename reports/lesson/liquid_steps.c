/* The steps on the liquid: the ideal solution, Raoult, Henry, Poynting, and what k12 does. */
#include "reports/lesson/by_hand.h"
#include "tables/text/escape.h"

#define DILUTE_X 0.001
#define COMPRESSED_P 200e5

void add_ideal_solution(struct lesson *lesson) {
    const struct inputs at = lesson->liquid;
    const double T = at.values[0];
    const double excess =
        ask(truth_of(lesson), at, lesson_display(&lesson->models, AMMIX_H_EXCESS).quantity);
    add_step(
        lesson,
        (struct step){
            "solution",
            STEP("solution", "choice",
                 T == lesson->T.value[0] ? ""
                                         : STEP("nearest_T", "T", shown_T(lesson, T), "first",
                                                shown_T(lesson, lesson->T.value[0]), "coldest",
                                                shown_T(lesson, COLDEST_LIQUID_T), "warmest",
                                                shown_T(lesson, WARMEST_LIQUID_T)),
                 "heat",
                 STEP(excess < 0 ? "releases_heat" : "takes_heat", "x", number_text(lesson->x, 4),
                      "heat", shown(lesson, AMMIX_H_EXCESS, fabs(excess), 4))),
            worked_through(ideal_solution_by_hand(lesson, at)), "ideal-solution",
            STEP("solution_caption")},
        ideal_solution_figure(&lesson->models, at));
}

/* A row for each factor that is switched on, and two columns for each case. */
static struct table raoult_table(const struct lesson *lesson, const struct raoult_result *mixture,
                                 const struct raoult_result *pure) {
    const struct display p = lesson_display(&lesson->models, AMMIX_P);
    const struct words rows = split_escaped(STEP("raoult_rows"), ';');
    const struct words cases = split_escaped(STEP("raoult_cases"), ';');
    const struct raoult_factors *of[] = {&mixture->of[0], &mixture->of[1], &pure->of[1]};
    double values[] = {(1 - lesson->x) * of[0]->p_sat, lesson->x * of[1]->p_sat, of[2]->p_sat};
    struct table table = {0};
    add_plain_columns(&table, "step");
    for (size_t i = 0; i < COUNT_OF(of); i++) {
        add_column(&table, formatted("%s: factor", cases.item[i]), "", 4);
        add_column(&table, formatted("%s: result", cases.item[i]), p.unit_text, 4);
        struct table_column *pair = &table.columns[table.column_count - 2];
        pair[0].group = pair[1].group = cases.item[i];
        pair[0].plain_heading = "factor";
        pair[1].plain_heading = formatted("result [%s]", p.unit_text);
    }
    for (size_t row = 0; row < rows.count; row++) {
        add_text(&table, rows.item[row]);
        for (size_t i = 0; i < COUNT_OF(of); i++) {
            const double factors[] = {(double)NAN, of[i]->gamma, of[i]->phi_sat, of[i]->poynting,
                                      of[i]->phi_vap};
            const bool divides = row + 1 == COUNT_OF(factors);
            values[i] *= row == 0 ? 1 : divides ? 1 / factors[row] : factors[row];
            add_number(&table, factors[row]);
            add_shown(&table, p, values[i]);
        }
    }
    return table;
}

void add_raoult(struct lesson *lesson) {
    const double T = lesson->liquid.values[0];
    const struct raoult_result mixture =
        raoult_law(truth_of(lesson), with_x(AMMIX_T, T, AMMIX_Q, 0, lesson->x));
    const struct raoult_result pure =
        raoult_law(truth_of(lesson), with_x(AMMIX_T, T, AMMIX_Q, 0, 1));
    struct chosen_model *shown_models[] = {lesson->models.truth, open_copy(lesson->raoult)};
    const struct table table = raoult_table(lesson, &mixture, &pure);
    const char *x = number_text(lesson->x, 4);
    add_step(lesson,
             (struct step){"raoult", STEP("raoult"),
                           worked_through(raoult_by_hand(lesson, T, lesson->x)), "raoult",
                           STEP("raoult_caption")},
             isotherm_figure(&lesson->models, (struct model_list){shown_models, 2}, T));
    add_table(&lesson->page, "raoult-factors",
              STEP("raoult_table_caption", "T", shown_T(lesson, T), "x", x), &table);
    add_html(&lesson->page,
             STEP("raoult_readings", "x", x, "mixture", escape_html(raoult_reading(&mixture, 1)),
                  "pure", escape_html(raoult_reading(&pure, 1))));
}

void add_henry(struct lesson *lesson) {
    const double T = lesson->liquid.values[0];
    const struct henry_result dilute =
        henry_law(truth_of(lesson), with_x(AMMIX_T, T, AMMIX_Q, 0, DILUTE_X));
    add_step(lesson,
             (struct step){
                 "henry",
                 STEP("henry", "x", number_text(DILUTE_X, 1), "gamma", plain_result(dilute.gamma)),
                 worked_through(henry_by_hand(lesson, T, DILUTE_X)), "henry",
                 STEP("henry_caption")},
             henry_figure(&lesson->models, lesson->liquid));
}

void add_poynting(struct lesson *lesson) {
    const double T = lesson->liquid.values[0];
    add_step(lesson,
             (struct step){"poynting", STEP("poynting"),
                           worked_through(poynting_by_hand(lesson, T, COMPRESSED_P, 0)), "poynting",
                           STEP("poynting_caption")},
             poynting_figure(&lesson->models, T, 1.5 * COMPRESSED_P));
}

void add_k12(struct lesson *lesson) {
    const struct lesson_models *models = &lesson->models;
    const double T = lesson->liquid.values[0];
    const struct inputs liquid = as_root(lesson->liquid, AMMIX_LIQUID_ROOT);
    const double real = ask(truth_of(lesson), liquid, AMMIX_F_NH3);
    const struct datum constant = plain_datum(option_in_force(models->cubic, "k12_0"), 4);
    const struct datum slope = plain_datum(option_in_force(models->cubic, "k12_T"), 4);
    const struct datum k12 = plain_datum(constant.value + slope.value * T, 4);
    const struct datum mean =
        plain_datum(ask(models->cubic_without_k12->handle, liquid, AMMIX_A12), 4);
    add_step(lesson,
             (struct step){
                 "k12",
                 STEP("k12", "state", state_text(lesson, liquid), "without",
                      error_of(ask(models->cubic_without_k12->handle, liquid, AMMIX_F_NH3), real),
                      "with", error_of(ask(models->cubic->handle, liquid, AMMIX_F_NH3), real)),
                 STEP("k12_check", "T", number_text(T, 5), "constant", constant.text, "slope",
                      slope.text, "k12", k12.text, "size", plain_datum(-k12.value, 4).text, "mean",
                      mean.text, "a12", plain_result((1 - k12.value) * mean.value)),
                 "k12", STEP("k12_caption")},
             k12_figure(models, T));
}
