/* The exercises for the page and the command, which is typed in the lesson's units. */
#include "reports/lesson/exercises.h"
#include "reports/page/decimals.h"
#include "tables/text/escape.h"
#include "validation/fit/parameter_fit.h"

#define HIGHEST_SWEPT_P 80e5

/* Such as 400K. */
static const char *typed(const struct lesson *lesson, ammix_quantity quantity, double value) {
    const struct display display = lesson_display(&lesson->models, quantity);
    return formatted("%s%s", number_text(from_si(&display.unit, value), 7), display.unit_text);
}

static const char *typed_pressures(const struct lesson *lesson, double from, double to, int count) {
    return formatted("%s..%s:%d", typed(lesson, AMMIX_P, from), typed(lesson, AMMIX_P, to), count);
}

/* Such as T=400K p=20bar x=0.5, from (T, p, x). */
static const char *typed_state(const struct lesson *lesson, struct inputs at) {
    return formatted("T=%s p=%s x=%s", typed(lesson, AMMIX_T, at.values[0]),
                     typed(lesson, AMMIX_P, at.values[1]), number_text(at.values[2], 4));
}

static const char *lesson_address(struct inputs at) {
    return EXERCISE("lesson_address", "T", number_text(at.values[0], 7), "p",
                    number_text(at.values[1] / 1e5, 7), "x", number_text(at.values[2], 4));
}

struct exercise dew_point(const struct lesson *lesson, const struct exercise_conditions *given) {
    const struct inputs dew = given->vapour;
    const char *x = number_text(dew.values[2], 4);
    return (struct exercise){
        EXERCISE("dew_question", "T", shown_T(lesson, dew.values[0]), "x", x),
        EXERCISE("dew_answer", "p",
                 pressure_datum(lesson, ask(truth_of(lesson), dew, AMMIX_P)).text, "x",
                 plain_result(ask(truth_of(lesson), dew, AMMIX_X | AMMIX_OF_LIQUID))),
        EXERCISE("dew_address", "T", number_text(dew.values[0], 7), "x", x),
        EXERCISE("dew_command", "T", typed(lesson, AMMIX_T, dew.values[0]), "x", x)};
}

struct exercise reach_of_rule(const struct lesson *lesson,
                              const struct exercise_conditions *given) {
    const struct gas_case *gas = &given->gas;
    const char *x = number_text(gas->x, 4);
    double bounds[2] = {gas->holds_p, gas->phase_p};
    for (int i = 0; i < 30; i++) {
        const double p = (bounds[0] + bounds[1]) / 2;
        const struct lewis_result at_p = own_lewis_rule(truth_of(lesson), gas_at(gas, p));
        bounds[fmax(fabs(at_p.error[0]), fabs(at_p.error[1])) >= 1] = p;
    }
    const struct lewis_result result = own_lewis_rule(truth_of(lesson), gas_at(gas, bounds[1]));
    const int component = fabs(result.error[1]) > fabs(result.error[0]);
    return (struct exercise){
        EXERCISE("reach_question", "T", shown_T(lesson, gas->T), "x", x),
        EXERCISE("reach_answer", "p", pressure_result(lesson, bounds[1]), "reading",
                 escape_html(lewis_reading(&result, component)), "p_sat",
                 pressure_result(lesson, gas->p_sat)),
        lesson_address(gas_at(gas, 1e5)),
        EXERCISE("reach_command", "T", typed(lesson, AMMIX_T, gas->T), "p",
                 typed_pressures(lesson, 1e5, gas->phase_p, (int)lround(gas->phase_p / 1e5)), "x",
                 x)};
}

struct exercise same_phase(const struct lesson *lesson, const struct exercise_conditions *given) {
    const struct inputs at = gas_at(&given->gas, given->gas.phase_p);
    const struct lewis_result result = own_lewis_rule(truth_of(lesson), at);
    return (struct exercise){EXERCISE("phase_question", "state", state_text(lesson, at)),
                             EXERCISE("phase_answer", "as_liquid", signed_percent(result.error[0]),
                                      "as_vapour", error_of(result.same_phi[0], result.phi[0]),
                                      "reading", escape_html(lewis_reading(&result, 0))),
                             lesson_address(at), formatted("lewis %s", typed_state(lesson, at))};
}

struct exercise no_such_phase(const struct lesson *lesson,
                              const struct exercise_conditions *given) {
    const struct inputs at = gas_at(&given->gas, given->gas.beyond_p);
    const struct lewis_result result = own_lewis_rule(truth_of(lesson), at);
    return (struct exercise){EXERCISE("beyond_question", "p", shown_p(lesson, at.values[1])),
                             EXERCISE("beyond_answer", "error", signed_percent(result.error[0]),
                                      "reading", escape_html(lewis_reading(&result, 0)), "spinodal",
                                      pressure_result(lesson, given->gas.spinodal)),
                             lesson_address(at), formatted("lewis %s", typed_state(lesson, at))};
}

/* With the cubic's default constants, which are the only ones on the page. */
struct exercise without_k12(const struct lesson *lesson, const struct exercise_conditions *given) {
    const struct inputs at = as_root(given->liquid, AMMIX_LIQUID_ROOT);
    const double real = ask(truth_of(lesson), at, AMMIX_F_NH3);
    const double estimate =
        ask(open_model("peng-robinson:k12=0", AMMIX_DATUM_IAPWS)->handle, at, AMMIX_F_NH3);
    return (struct exercise){EXERCISE("k12_question", "state", state_text(lesson, at)),
                             EXERCISE("k12_answer", "estimate", pressure_result(lesson, estimate),
                                      "real", pressure_result(lesson, real), "error",
                                      error_of(estimate, real)),
                             formatted("%s&amp;k12=0", lesson_address(at)),
                             EXERCISE("k12_command", "state", typed_state(lesson, at))};
}

struct exercise end_of_root(const struct lesson *lesson, const struct exercise_conditions *given) {
    const ammix_model *cubic = lesson->models.cubic->handle;
    const double T = given->vapour.values[0];
    const double x = given->vapour.values[2];
    return (struct exercise){
        EXERCISE("root_question", "T", shown_T(lesson, T), "x", number_text(x, 4)),
        EXERCISE("root_answer", "dew", pressure_result(lesson, ask(cubic, given->vapour, AMMIX_P)),
                 "end", pressure_result(lesson, vapour_spinodal(cubic, T, x, HIGHEST_SWEPT_P))),
        NULL,
        EXERCISE("root_command", "T", typed(lesson, AMMIX_T, T), "p",
                 typed_pressures(lesson, 1e5, HIGHEST_SWEPT_P, 80), "x", number_text(x, 4), "cubic",
                 CUBIC)};
}

struct exercise heat_of_mixing(const struct lesson *lesson,
                               const struct exercise_conditions *given) {
    enum { STEPS = 20 };
    const ammix_quantity excess = lesson_display(&lesson->models, AMMIX_H_EXCESS).quantity;
    const double T = given->liquid.values[0];
    const double p = given->liquid.values[1];
    double lowest = 0;
    double where = 0;
    for (int i = 0; i <= STEPS; i++) {
        const double value =
            ask(truth_of(lesson), with_x(AMMIX_T, T, AMMIX_P, p, (double)i / STEPS), excess);
        where = value < lowest ? (double)i / STEPS : where;
        lowest = fmin(lowest, value);
    }
    return (struct exercise){
        EXERCISE("heat_question", "T", shown_T(lesson, T), "p", shown_p(lesson, p)),
        EXERCISE("heat_answer", "x", number_text(where, 3), "heat",
                 shown(lesson, AMMIX_H_EXCESS, -lowest, 4)),
        NULL,
        EXERCISE("heat_command", "T", typed(lesson, AMMIX_T, T), "p", typed(lesson, AMMIX_P, p))};
}

static struct comparison *bubble_pressures(const struct lesson *lesson, struct chosen_model *model,
                                           double T) {
    struct comparison *comparison = KEEP(struct comparison, 1);
    struct model_list models = {0};
    APPEND(models.item, models.count) = model;
    use_grid(comparison, grid_from_text(formatted("T=%.17g Q=0 %s", T, EXERCISE("compositions"))),
             0, lesson->models.truth, split_escaped("p", ','));
    evaluate_comparison(comparison, models);
    return comparison;
}

struct fitted_pair {
    const char *command, *values[2];
    double first, error, rms; /* the error is the larger of the two */
};

static struct fitted_pair fit_of(const struct lesson *lesson, const char *name, const char *path,
                                 double T) {
    struct chosen_model *model =
        open_model(formatted("%s%s", path, EXERCISE("start")), AMMIX_DATUM_IAPWS);
    const struct fit fit = run_parameter_fit(
        plan_to_vary(bubble_pressures(lesson, model, T), split_escaped("a12,a21", ','), true, NULL),
        false, (struct fold_request){NO_FOLDS});
    struct fitted_pair pair = {
        EXERCISE("fit_command", "name", name, "start", EXERCISE("start"), "T",
                 typed(lesson, AMMIX_T, T), "x", EXERCISE("compositions")),
        .first = fit.parameters[0].value,
        .rms = bubble_pressures(lesson, adopt_model(model, name, &fit.plan.settings), T)
                   ->results->statistics.rms};
    for (size_t i = 0; i < 2; i++) {
        const struct fitted_parameter *parameter = &fit.parameters[i];
        pair.values[i] = formatted("%s%.3f ± %.3f", parameter->value < 0 ? "−" : "",
                                   fabs(parameter->value), parameter->standard_error);
        pair.error = fmax(pair.error, parameter->standard_error);
    }
    return pair;
}

struct exercise fit_of_margules(const struct lesson *lesson,
                                const struct exercise_conditions *given) {
    struct inputs trace = given->liquid;
    const struct fitted_pair fit = fit_of(lesson, "margules", lesson->margules, trace.values[0]);
    trace.values[2] = 0;
    return (struct exercise){
        EXERCISE("margules_question", "T", shown_T(lesson, trace.values[0])),
        EXERCISE("margules_answer", "a12", fit.values[0], "a21", fit.values[1], "rms",
                 with_decimals(fit.rms, 1), "limit", number_text(exp(fit.first), 2), "true_limit",
                 number_text(ask(truth_of(lesson), trace, AMMIX_GAMMA_NH3), 2)),
        NULL, fit.command};
}

struct exercise fit_of_nrtl(const struct lesson *lesson, const struct exercise_conditions *given) {
    const double T = given->liquid.values[0];
    const struct fitted_pair fit = fit_of(lesson, "nrtl", lesson->nrtl, T);
    const struct fitted_pair rival = fit_of(lesson, "margules", lesson->margules, T);
    return (struct exercise){EXERCISE("nrtl_question"),
                             EXERCISE("nrtl_answer", "a12", fit.values[0], "a21", fit.values[1],
                                      "rms", with_decimals(fit.rms, 1), "fit",
                                      fit.rms < rival.rms ? "better" : "worse", "errors",
                                      fit.error < rival.error ? "smaller" : "larger"),
                             NULL, fit.command};
}
