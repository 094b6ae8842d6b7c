#include "reports/lesson/by_hand.h"

#define WORDS(...) FILL_LINE("reports/lesson/by_hand.html", __VA_ARGS__)

struct calculation ideal_gas_by_hand(const struct lesson *lesson, struct inputs at) {
    const struct datum v = plain_datum(1e6 * ask(truth_of(lesson), at, AMMIX_V), 4);
    const struct datum ideal = plain_datum(R_IN_BAR_CM3 * at.values[0] / (at.values[1] / 1e5), 4);
    const char *T = number_text(at.values[0], 5);
    const char *p = number_text(at.values[1] / 1e5, 5);
    return (struct calculation){
        WORDS("gas_data", "T", T, "p", p, "x", number_text(at.values[2], 4), "v", v.text),
        WORDS("gas_question"),
        WORDS("gas_working", "T", T, "p", p, "ideal", ideal.text, "v", v.text, "Z",
              plain_result(v.value / ideal.value))};
}

struct calculation ideal_solution_by_hand(const struct lesson *lesson, struct inputs at) {
    const double x = plain_datum(at.values[2], 4).value;
    const struct datum real = pressure_datum(lesson, ask(truth_of(lesson), at, AMMIX_F_NH3));
    const struct datum pure = pressure_datum(
        lesson, ask(truth_of(lesson), with_x(AMMIX_T, at.values[0], AMMIX_P, at.values[1], 1),
                    AMMIX_F_NH3));
    const struct datum ideal = pressure_datum(lesson, x * pure.value);
    return (struct calculation){WORDS("solution_data", "state", state_text(lesson, at), "real",
                                      real.text, "pure", pure.text),
                                WORDS("solution_question"),
                                WORDS("solution_working", "x", number_text(x, 4), "pure", pure.text,
                                      "ideal", ideal.text, "real", real.text, "gamma",
                                      plain_result(real.value / ideal.value))};
}

struct calculation lewis_factors_by_hand(const struct lesson *lesson, struct inputs at,
                                         int component) {
    const struct lewis_result result = own_lewis_rule(truth_of(lesson), at);
    const struct datum phi = plain_datum(result.phi[component], 4);
    const struct datum stable = plain_datum(result.pure_phi[component], 4);
    const struct datum same = plain_datum(result.same_phi[component], 4);
    const struct datum phase = plain_datum(stable.value / same.value, 4);
    const struct datum mixing = plain_datum(same.value / phi.value, 4);
    const char *name = component_name(component);
    return (struct calculation){
        WORDS("factors_data", "state", state_text(lesson, at), "component", name, "mixture",
              ammix_phase_name((ammix_phase)result.phase), "pure",
              ammix_phase_name((ammix_phase)result.pure_phase[component]), "phi", phi.text,
              "stable", stable.text, "same", same.text),
        WORDS("factors_question", "component", name),
        WORDS("factors_working", "phi", phi.text, "stable", stable.text, "same", same.text, "phase",
              phase.text, "mixing", mixing.text, "whole", plain_result(phase.value * mixing.value),
              "error", error_of(stable.value, phi.value), "cause",
              WORDS(formatted("rules_%s", cause_name(result.cause[component]))))};
}

struct calculation raoult_by_hand(const struct lesson *lesson, double T, double x) {
    const ammix_model *truth = truth_of(lesson);
    const struct datum water = pressure_datum(lesson, vapour_pressure(truth, T, 0));
    const struct datum ammonia = pressure_datum(lesson, vapour_pressure(truth, T, 1));
    const struct datum real =
        pressure_datum(lesson, ask(truth, with_x(AMMIX_T, T, AMMIX_Q, 0, x), AMMIX_P));
    x = plain_datum(x, 4).value;
    const double estimate = x * ammonia.value + (1 - x) * water.value;
    return (struct calculation){
        WORDS("raoult_data", "T", shown_T(lesson, T), "x", number_text(x, 4), "water", water.text,
              "ammonia", ammonia.text, "real", real.text),
        WORDS("raoult_question"),
        WORDS("raoult_working", "x", number_text(x, 4), "rest", number_text(1 - x, 6), "water",
              water.text, "ammonia", ammonia.text, "estimate", pressure_result(lesson, estimate),
              "error", error_of(estimate, real.value))};
}

struct calculation raoult_factors_by_hand(const struct lesson *lesson, double T, double x) {
    const struct inputs boiling = with_x(AMMIX_T, T, AMMIX_Q, 0, x);
    const struct raoult_factors of = raoult_law(truth_of(lesson), boiling).of[1];
    const struct datum p_sat = pressure_datum(lesson, of.p_sat);
    const struct datum factors[] = {plain_datum(of.gamma, 4), plain_datum(of.phi_sat, 4),
                                    plain_datum(of.poynting, 4), plain_datum(of.phi_vap, 4)};
    const double f = x * p_sat.value * factors[0].value * factors[1].value * factors[2].value;
    return (struct calculation){
        WORDS("exact_data", "T", shown_T(lesson, T), "x", number_text(x, 4), "p_sat", p_sat.text,
              "gamma", factors[0].text, "phi_sat", factors[1].text, "poynting", factors[2].text,
              "phi", factors[3].text),
        WORDS("exact_question"),
        WORDS("exact_working", "x", number_text(x, 4), "p_sat", p_sat.text, "gamma",
              factors[0].text, "phi_sat", factors[1].text, "poynting", factors[2].text, "phi",
              factors[3].text, "f", pressure_result(lesson, f), "partial",
              pressure_result(lesson, f / factors[3].value), "raoult",
              pressure_result(lesson, x * p_sat.value), "cause",
              WORDS(formatted("rules_%s", cause_name(of.cause))))};
}

struct calculation henry_by_hand(const struct lesson *lesson, double T, double x) {
    const ammix_model *truth = truth_of(lesson);
    const struct inputs boiling = with_x(AMMIX_T, T, AMMIX_Q, 0, x);
    const struct datum constant = pressure_datum(lesson, ask(truth, boiling, AMMIX_HENRY_NH3));
    const struct datum p_sat = pressure_datum(lesson, vapour_pressure(truth, T, 1));
    const struct datum real = pressure_datum(lesson, ask(truth, boiling, AMMIX_F_NH3));
    return (struct calculation){
        WORDS("henry_data", "T", shown_T(lesson, T), "x", number_text(x, 4), "constant",
              constant.text, "p_sat", p_sat.text, "real", real.text),
        WORDS("henry_question"),
        WORDS("henry_working", "x", number_text(x, 4), "constant", constant.text, "p_sat",
              p_sat.text, "henry", pressure_result(lesson, x * constant.value), "henry_error",
              error_of(x * constant.value, real.value), "raoult",
              pressure_result(lesson, x * p_sat.value), "raoult_error",
              error_of(x * p_sat.value, real.value))};
}

struct calculation poynting_by_hand(const struct lesson *lesson, double T, double p,
                                    int component) {
    const ammix_model *truth = truth_of(lesson);
    const struct datum v =
        plain_datum(1e6 * ask(truth, with_x(AMMIX_T, T, AMMIX_Q, 0, component), AMMIX_V), 4);
    const struct datum p_sat = plain_datum(vapour_pressure(truth, T, component) / 1e5, 3);
    const double exact =
        ask(truth, with_x(AMMIX_T, T, AMMIX_P, p, component), AMMIX_POYNTING_H2O + component);
    const char *bars = number_text(p / 1e5, 5);
    return (struct calculation){
        WORDS("poynting_data", "T", number_text(T, 5), "component", component_name(component),
              "p_sat", p_sat.text, "v", v.text),
        WORDS("poynting_question", "p", bars),
        WORDS("poynting_working", "T", number_text(T, 5), "p", bars, "p_sat", p_sat.text, "v",
              v.text, "estimate",
              plain_datum(exp(v.value * (p / 1e5 - p_sat.value) / (R_IN_BAR_CM3 * T)), 4).text,
              "exact", plain_datum(exact, 4).text)};
}
