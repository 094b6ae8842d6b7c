/* The exercises, each with a command in the lesson's units and an answer that is computed here. */
#include "reports/lesson/sections.h"
#include "reports/page/decimals.h"
#include "validation/fit/parameter_fit.h"

#define WORDS(...) FILL_LINE("reports/lesson/exercises.html", __VA_ARGS__)

/* The conditions are the exercises' own, so that each shows what it is meant to. */
#define VAPOUR_T 400
#define LEWIS_T 500
#define LIQUID_T 350
#define MIXING_T 300
#define LEWIS_P 50e5
#define MIXING_P 20e5
#define HIGHEST_SWEPT_P 80e5

struct exercise {
    const char *question, *command, *answer;
};

/* Such as 400K. */
static const char *typed(const struct lesson *lesson, ammix_quantity quantity, double value) {
    const struct display display = lesson_display(&lesson->models, quantity);
    return formatted("%s%s", number_text(from_si(&display.unit, value), 7), display.unit_text);
}

static const char *typed_pressures(const struct lesson *lesson, double from, double to, int count) {
    return formatted("%s..%s:%d", typed(lesson, AMMIX_P, from), typed(lesson, AMMIX_P, to), count);
}

static const char *signed_percent(double value) {
    return formatted("%s%s %%", value < 0 ? "−" : "+", with_decimals(fabs(value), 1));
}

static struct exercise dew_point(struct lesson *lesson) {
    const struct inputs dew = with_x(AMMIX_T, VAPOUR_T, AMMIX_Q, 1, 0.5);
    const ammix_model *truth = lesson->models.truth->handle;
    return (struct exercise){WORDS("dew_question", "T", shown(lesson, AMMIX_T, VAPOUR_T, 5)),
                             WORDS("dew_command", "T", typed(lesson, AMMIX_T, VAPOUR_T)),
                             WORDS("dew_answer", "p",
                                   shown(lesson, AMMIX_P, ask(truth, dew, AMMIX_P), 4), "x",
                                   number_text(ask(truth, dew, AMMIX_X | AMMIX_OF_LIQUID), 3))};
}

static struct exercise end_of_root(struct lesson *lesson) {
    const ammix_model *cubic = lesson->models.cubic->handle;
    return (struct exercise){
        WORDS("root_question", "T", shown(lesson, AMMIX_T, VAPOUR_T, 5)),
        WORDS("root_command", "T", typed(lesson, AMMIX_T, VAPOUR_T), "p",
              typed_pressures(lesson, 2e5, HIGHEST_SWEPT_P, 40), "cubic", CUBIC),
        WORDS("root_answer", "dew",
              shown(lesson, AMMIX_P,
                    ask(cubic, with_x(AMMIX_T, VAPOUR_T, AMMIX_Q, 1, 0.5), AMMIX_P), 3),
              "end",
              shown(lesson, AMMIX_P, vapour_spinodal(cubic, VAPOUR_T, 0.5, HIGHEST_SWEPT_P), 3))};
}

static struct exercise reach_of_rule(struct lesson *lesson) {
    const double step = 1e3;
    const struct pure_source pure = {.model = lesson->models.truth->handle};
    struct lewis_result result = {0};
    while (result.p < LEWIS_P && fmax(fabs(result.error[0]), fabs(result.error[1])) < 1) {
        result = lewis_rule(pure.model, &pure,
                            with_x(AMMIX_T, LEWIS_T, AMMIX_P, result.p + step, 0.5), false);
    }
    return (struct exercise){
        WORDS("reach_question", "T", shown(lesson, AMMIX_T, LEWIS_T, 5)),
        WORDS("reach_command", "T", typed(lesson, AMMIX_T, LEWIS_T), "p",
              typed_pressures(lesson, 2e5, 40e5, 20)),
        WORDS("reach_answer", "p", shown(lesson, AMMIX_P, result.p, 3), "component",
              fabs(result.error[0]) > fabs(result.error[1]) ? "water" : "ammonia")};
}

static struct exercise same_phase(struct lesson *lesson) {
    const struct lesson_models *models = &lesson->models;
    const struct inputs at = with_x(AMMIX_T, LEWIS_T, AMMIX_P, LEWIS_P, 0.5);
    return (struct exercise){
        WORDS("phase_question", "T", shown(lesson, AMMIX_T, LEWIS_T, 5), "p",
              shown(lesson, AMMIX_P, LEWIS_P, 3)),
        WORDS("phase_command", "T", typed(lesson, AMMIX_T, LEWIS_T), "p",
              typed(lesson, AMMIX_P, LEWIS_P), "cubic", CUBIC),
        WORDS("phase_answer", "as_liquid",
              signed_percent(
                  lewis_rule(models->cubic->handle, &models->lee_kesler, at, false).error[0]),
              "as_vapour",
              signed_percent(
                  lewis_rule(models->cubic->handle, &models->lee_kesler, at, true).error[0]))};
}

static struct comparison *bubble_pressures(const struct lesson *lesson,
                                           struct chosen_model *model) {
    struct comparison *comparison = KEEP(struct comparison, 1);
    struct model_list models = {0};
    APPEND(models.item, models.count) = model;
    use_grid(comparison, grid_from_text(formatted("T=%d Q=0 %s", LIQUID_T, WORDS("compositions"))),
             0, lesson->models.truth, split_escaped("p", ','));
    evaluate_comparison(comparison, models);
    return comparison;
}

static struct exercise without_k12(struct lesson *lesson) {
    const struct statistics with =
        bubble_pressures(lesson, lesson->models.cubic)->results->statistics;
    const struct statistics without =
        bubble_pressures(lesson, lesson->models.cubic_without_k12)->results->statistics;
    return (struct exercise){WORDS("k12_question", "T", shown(lesson, AMMIX_T, LIQUID_T, 5)),
                             WORDS("k12_command", "T", typed(lesson, AMMIX_T, LIQUID_T), "x",
                                   WORDS("compositions"), "cubic", CUBIC),
                             WORDS("k12_answer", "with", with_decimals(with.aad, 1), "without",
                                   with_decimals(without.aad, 1))};
}

static struct exercise heat_of_mixing(struct lesson *lesson) {
    enum { STEPS = 20 };
    const ammix_quantity excess = lesson_display(&lesson->models, AMMIX_H_EXCESS).quantity;
    double lowest = 0;
    double where = 0;
    for (int i = 0; i <= STEPS; i++) {
        const double value =
            ask(lesson->models.truth->handle,
                with_x(AMMIX_T, MIXING_T, AMMIX_P, MIXING_P, (double)i / STEPS), excess);
        where = value < lowest ? (double)i / STEPS : where;
        lowest = fmin(lowest, value);
    }
    return (struct exercise){WORDS("heat_question", "T", shown(lesson, AMMIX_T, MIXING_T, 5)),
                             WORDS("heat_command", "T", typed(lesson, AMMIX_T, MIXING_T), "p",
                                   typed(lesson, AMMIX_P, MIXING_P)),
                             WORDS("heat_answer", "x", number_text(where, 3), "heat",
                                   shown(lesson, AMMIX_H_EXCESS, -lowest, 4))};
}

struct fitted_pair {
    const char *command, *values[2];
    double first, error, rms; /* the error is the larger of the two */
};

static struct fitted_pair fit_of(struct lesson *lesson, const char *name, const char *path) {
    struct chosen_model *model =
        open_model(formatted("%s%s", path, WORDS("start")), AMMIX_DATUM_IAPWS);
    const struct fit fit = run_parameter_fit(
        plan_to_vary(bubble_pressures(lesson, model), split_escaped("a12,a21", ','), true, NULL),
        false, (struct fold_request){NO_FOLDS});
    struct fitted_pair pair = {
        WORDS("fit_command", "name", name, "start", WORDS("start"), "T",
              typed(lesson, AMMIX_T, LIQUID_T), "x", WORDS("compositions")),
        .first = fit.parameters[0].value,
        .rms = bubble_pressures(lesson, adopt_model(model, name, &fit.plan.settings))
                   ->results->statistics.rms};
    for (size_t i = 0; i < 2; i++) {
        const struct fitted_parameter *parameter = &fit.parameters[i];
        pair.values[i] = formatted("%s%.3f ± %.3f", parameter->value < 0 ? "−" : "",
                                   fabs(parameter->value), parameter->standard_error);
        pair.error = fmax(pair.error, parameter->standard_error);
    }
    return pair;
}

static struct exercise fit_of_margules(struct lesson *lesson) {
    const struct fitted_pair fit = fit_of(lesson, "margules", lesson->margules);
    return (struct exercise){
        WORDS("margules_question", "T", shown(lesson, AMMIX_T, LIQUID_T, 5)), fit.command,
        WORDS("margules_answer", "a12", fit.values[0], "a21", fit.values[1], "rms",
              with_decimals(fit.rms, 1), "limit", number_text(exp(fit.first), 2), "true_limit",
              number_text(ask(lesson->models.truth->handle,
                              with_x(AMMIX_T, LIQUID_T, AMMIX_P, LEWIS_P, 0), AMMIX_GAMMA_NH3),
                          2))};
}

static struct exercise fit_of_nrtl(struct lesson *lesson) {
    const struct fitted_pair fit = fit_of(lesson, "nrtl", lesson->nrtl);
    const struct fitted_pair rival = fit_of(lesson, "margules", lesson->margules);
    return (struct exercise){WORDS("nrtl_question"), fit.command,
                             WORDS("nrtl_answer", "a12", fit.values[0], "a21", fit.values[1], "rms",
                                   with_decimals(fit.rms, 1), "fit",
                                   fit.rms < rival.rms ? "better" : "worse", "errors",
                                   fit.error < rival.error ? "smaller" : "larger")};
}

void add_exercises(struct lesson *lesson) {
    static struct exercise (*const exercises[])(struct lesson *) = {
        dew_point,   end_of_root,    reach_of_rule,   same_phase,
        without_k12, heat_of_mixing, fit_of_margules, fit_of_nrtl};
    const char *units = split_escaped(UNIT_SET_NAMES, ',').item[lesson->models.units];
    struct text questions = {0};
    struct text answers = {0};
    for (size_t i = 0; i < COUNT_OF(exercises); i++) {
        const struct exercise exercise = exercises[i](lesson);
        text_add(&questions, TEXT("exercise", "question", exercise.question, "command",
                                  exercise.command, "units", units));
        text_add(&answers,
                 TEXT("answer", "question", exercise.question, "answer", exercise.answer));
    }
    add_section(&lesson->page, LINE("exercises_heading"));
    add_html(&lesson->page, TEXT("exercises", "items", questions.data));
    add_second_page(&lesson->page, "answers.html", LINE("answers_title"),
                    TEXT("answers", "items", answers.data));
}
