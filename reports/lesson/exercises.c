/* Draws the exercises' conditions, and sets the exercises and their answers on their sheets. */
#include "reports/lesson/exercises.h"

#include "reports/lesson/by_hand.h"
#include "reports/lesson/lesson.h"

#include <gsl/gsl_rng.h>

/* One of the round values from `low` to `high`; with no generator, `usual`. */
static double drawn(gsl_rng *random, int usual, int low, int high, int step) {
    const unsigned long count = (unsigned long)(high - low) / (unsigned long)step + 1;
    return random ? low + step * (int)gsl_rng_uniform_int(random, count) : usual;
}

/* The usual ones differ from those of the steps, whose numbers are worked out in the text. */
static struct exercise_conditions conditions_for(const struct lesson *lesson) {
    gsl_rng *random = lesson->seed == NO_SEED ? NULL : gsl_rng_alloc(gsl_rng_taus2);
    if (random) {
        gsl_rng_set(random, (unsigned long)lesson->seed + 1); /* it takes 0 for 1 */
    }
    const double gas_T = drawn(random, 480, 460, 515, 1);
    const double gas_x = drawn(random, 60, 50, 70, 1) / 100;
    const double vapour_T = drawn(random, 400, 380, 420, 1);
    const double vapour_x = drawn(random, 50, 35, 60, 1) / 100;
    const double liquid_T = drawn(random, 330, 305, 360, 1);
    const double liquid_x = drawn(random, 40, 25, 60, 1) / 100;
    const double dilute_x = drawn(random, 20, 5, 40, 1) / 1e4;
    const double compressed_p = drawn(random, 150, 100, 300, 5) * 1e5;
    gsl_rng_free(random);
    return (struct exercise_conditions){gas_case_near(truth_of(lesson), gas_T, gas_x),
                                        with_x(AMMIX_T, vapour_T, AMMIX_Q, 1, vapour_x),
                                        liquid_near(truth_of(lesson), liquid_T, liquid_x), dilute_x,
                                        compressed_p};
}

struct sheets {
    struct text questions, answers;
    size_t count;
    const char *units;
};

static void add_group(struct sheets *sheets, const char *name, const char *remark,
                      const struct exercise *exercises, size_t count) {
    const char *heading = EXERCISE(formatted("%s_heading", name));
    const char *first = formatted("%zu", sheets->count + 1);
    struct text questions = {0};
    struct text answers = {0};
    for (const struct exercise *one = exercises; one < exercises + count; one++) {
        text_add(&questions,
                 EXERCISE("exercise", "question", one->question, "address",
                          one->address
                              ? EXERCISE("address", "address", one->address, "units", sheets->units)
                              : "",
                          "command",
                          one->command
                              ? EXERCISE("command", "command", one->command, "units", sheets->units)
                              : ""));
        text_add(&answers, EXERCISE("answer", "question", one->question, "answer", one->answer));
    }
    text_add(&sheets->questions, EXERCISE("group", "heading", heading, "remark", remark, "first",
                                          first, "items", text_string(&questions)));
    text_add(&sheets->answers, EXERCISE("group", "heading", heading, "remark", "", "first", first,
                                        "items", text_string(&answers)));
    sheets->count += count;
}

/* The liquid at a whole number of bar between its own bubble pressure and that of ammonia. */
static struct inputs beside_gaseous_ammonia(const struct lesson *lesson, struct inputs liquid) {
    const double T = liquid.values[0];
    const double bubble =
        ask(truth_of(lesson), with_x(AMMIX_T, T, AMMIX_Q, 0, liquid.values[2]), AMMIX_P);
    liquid.values[1] = 1e5 * round((bubble + vapour_pressure(truth_of(lesson), T, 1)) / 2e5);
    return liquid;
}

static void add_calculations(struct sheets *sheets, const struct lesson *lesson,
                             const struct exercise_conditions *given) {
    const double T = given->liquid.values[0];
    const double x = given->liquid.values[2];
    const struct calculation all[] = {
        ideal_gas_by_hand(lesson, gas_at(&given->gas, given->gas.holds_p)),
        ideal_solution_by_hand(lesson, given->liquid),
        lewis_factors_by_hand(lesson, beside_gaseous_ammonia(lesson, given->liquid), 1),
        raoult_by_hand(lesson, T, x),
        raoult_factors_by_hand(lesson, T, x),
        henry_by_hand(lesson, T, given->dilute_x),
        poynting_by_hand(lesson, T, given->compressed_p, 1)};
    struct exercise exercises[COUNT_OF(all)];
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        exercises[i] =
            (struct exercise){formatted("%s %s", all[i].data, all[i].question), all[i].working};
    }
    add_group(sheets, "hand", "", exercises, COUNT_OF(all));
}

static void add_sheet(struct lesson *lesson, const char *name, const char *title,
                      const char *html) {
    add_second_page(&lesson->page, formatted("%s.html", name), title, html);
    add_latex_document(&lesson->page, formatted("%s.tex", name), title, html);
}

void add_exercises(struct lesson *lesson) {
    const struct exercise_conditions given = conditions_for(lesson);
    const struct exercise on_page[] = {dew_point(lesson, &given), reach_of_rule(lesson, &given),
                                       same_phase(lesson, &given), no_such_phase(lesson, &given),
                                       without_k12(lesson, &given)};
    const struct exercise in_shell[] = {end_of_root(lesson, &given), heat_of_mixing(lesson, &given),
                                        fit_of_margules(lesson, &given),
                                        fit_of_nrtl(lesson, &given)};
    const char *seeded =
        lesson->seed == NO_SEED ? "" : EXERCISE("seeded", "seed", formatted("%ld", lesson->seed));
    struct sheets sheets = {.units = split_escaped(UNIT_SET_NAMES, ',').item[lesson->models.units]};
    add_calculations(&sheets, lesson, &given);
    add_group(&sheets, "page", EXERCISE("page_remark"), on_page, COUNT_OF(on_page));
    add_group(&sheets, "shell", EXERCISE("shell_remark"), in_shell, COUNT_OF(in_shell));
    const char *questions =
        EXERCISE("exercises", "seeded", seeded, "groups", sheets.questions.data);
    add_section(&lesson->page, EXERCISE("heading"));
    add_html(&lesson->page, questions);
    add_sheet(lesson, "exercises", EXERCISE("sheet_title"), questions);
    add_sheet(lesson, "answers", EXERCISE("answers_title"),
              EXERCISE("answers", "seeded", seeded, "groups", sheets.answers.data));
}
