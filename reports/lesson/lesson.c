#include "reports/lesson/lesson.h"

#include "reports/lesson/sections.h"

static struct held_values conditions_from(const struct grid *grid, ammix_quantity quantity,
                                          struct held_values usual, const double bounds[2]) {
    const struct grid_axis *axis = find_axis(grid, quantity);
    struct held_values chosen = {.count = axis ? axis->count : 0, .is_chosen = true};
    for (size_t i = 0; i < chosen.count; i++) {
        if (i == MOST_CONDITIONS || axis_value(axis, i) < bounds[0] ||
            axis_value(axis, i) > bounds[1]) {
            fail("%s: the lesson takes up to %d values of T from 250 to 700 K and of p from 0.1 to "
                 "300 bar, and one x or w from 0.01 to 0.99",
                 axis->text, MOST_CONDITIONS);
        }
        chosen.value[i] = axis_value(axis, i);
    }
    return axis ? chosen : usual;
}

static void read_conditions(struct lesson *lesson, const struct grid grid) {
    const ammix_quantity fraction = find_axis(&grid, AMMIX_W) ? AMMIX_W : AMMIX_X;
    lesson->T = conditions_from(&grid, AMMIX_T, (struct held_values){{350, 500}, 2, false},
                                (double[]){250, 700});
    lesson->p = conditions_from(&grid, AMMIX_P, (struct held_values){{20e5, 5e5}, 2, false},
                                (double[]){1e4, 3e7});
    const struct held_values x = conditions_from(
        &grid, fraction, (struct held_values){{0.5}, 1, false}, (double[]){0.01, 0.99});
    if (x.count > 1 ||
        grid.axis_count != (size_t)(lesson->T.is_chosen + lesson->p.is_chosen + x.is_chosen)) {
        fail("the lesson takes only T=, p= and one x= or w=; see ammix report --help");
    }
    lesson->x = mole_fraction_of(fraction, x.value[0]);
    lesson->highest_p = 1e7;
    for (size_t i = 0; i < lesson->p.count; i++) {
        lesson->highest_p = fmax(lesson->highest_p, lesson->p.value[i]);
    }
}

/* In the order of a course. */
static void add_steps(struct lesson *lesson) {
    add_ideal_gas(lesson);
    add_ideal_solution(lesson);
    add_fugacity_coefficients(lesson);
    add_lewis_where_it_holds(lesson);
    add_lewis_and_phase(lesson);
    add_lewis_and_mixing(lesson);
    add_lewis_causes(lesson);
    add_raoult(lesson);
    add_henry(lesson);
    add_poynting(lesson);
    add_k12(lesson);
}

static void add_further_sections(struct lesson *lesson) {
    add_more_fugacities(lesson);
    add_roots(lesson);
    add_textbook_lewis_rule(lesson);
    add_activity_models(lesson);
    add_pitfalls(lesson);
}

void write_lesson(const struct lesson_request *request) {
    const char *title = request->title ? request->title : LINE("title");
    struct lesson lesson = {.seed = request->seed};
    read_conditions(&lesson, request->conditions);
    lesson.models = (struct lesson_models){open_model(DEFAULT_MODEL, AMMIX_DATUM_IAPWS),
                                           open_model(CUBIC, AMMIX_DATUM_IAPWS),
                                           open_model(CUBIC ":k12=0", AMMIX_DATUM_IAPWS),
                                           open_model("nist2018", AMMIX_DATUM_IAPWS),
                                           open_pure_source("lee-kesler"),
                                           request->units};
    lesson.gas = gas_case_near(truth_of(&lesson), lesson.T.value[lesson.T.count - 1], 0.5);
    lesson.liquid = liquid_near(truth_of(&lesson), lesson.T.value[0], lesson.x);
    copy_formula_files(&lesson);
    add_html(&lesson.page, TEXT("opening"));
    end_opening(&lesson.page);
    add_steps(&lesson);
    add_exercises(&lesson);
    add_further_sections(&lesson);
    struct chosen_model *used[] = {lesson.models.truth, lesson.models.cubic, lesson.models.rival};
    add_provenance(&lesson.page, &request->provenance, (struct model_list){used, COUNT_OF(used)},
                   NULL, NULL);
    add_latex_document(&lesson.page, "lesson.tex", title,
                       formatted("%s%s", lesson.page.opening.data, lesson.page.body.data));
    finish_page(&lesson.page, title);
}
