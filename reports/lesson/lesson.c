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

void write_lesson(const struct lesson_request *request) {
    struct lesson lesson = {0};
    read_conditions(&lesson, request->conditions);
    lesson.models = (struct lesson_models){open_model(DEFAULT_MODEL, AMMIX_DATUM_IAPWS),
                                           open_model(CUBIC, AMMIX_DATUM_IAPWS),
                                           open_model(CUBIC ":k12=0", AMMIX_DATUM_IAPWS),
                                           open_pure_source("lee-kesler"), request->units};
    add_html(&lesson.page, TEXT("opening"));
    end_opening(&lesson.page);
    add_section(&lesson.page, LINE("attraction_heading"));
    add_html(&lesson.page,
             TEXT("attraction", "k12_0",
                  number_text(option_in_force(lesson.models.cubic, "k12_0"), 6), "k12_T",
                  number_text(option_in_force(lesson.models.cubic, "k12_T"), 6)));
    add_drawn(&lesson, "a12", LINE("attraction_caption"), cross_attraction_figure(&lesson.models));
    add_fugacity_figures(&lesson);
    add_roots(&lesson);
    add_lewis_rule(&lesson);
    add_liquid(&lesson);
    add_pitfalls(&lesson);
    add_exercises(&lesson);
    struct chosen_model *used[] = {lesson.models.truth, lesson.models.cubic};
    add_provenance(&lesson.page, &request->provenance, (struct model_list){used, 2}, NULL, NULL);
    finish_page(&lesson.page, request->title ? request->title : LINE("title"));
}
