/* The steps on the ideal gas and on fugacity coefficients. */
#include "reports/lesson/by_hand.h"

void add_ideal_gas(struct lesson *lesson) {
    const struct gas_case *gas = &lesson->gas;
    add_step(lesson,
             (struct step){"gas", STEP("gas"),
                           worked_through(ideal_gas_by_hand(lesson, gas_at(gas, gas->holds_p))),
                           "ideal-gas", STEP("gas_caption")},
             compressibility_figure(&lesson->models, gas_at(gas, 2 * gas->beyond_p)));
}

/* How the two coefficients leave 1 as the pressure rises from zero. */
static const char *first_departure(const struct lesson *lesson) {
    const double thin_gas_p = 1;
    const double T = lesson->T.value[0];
    const struct inputs gas = as_root(with_x(AMMIX_T, T, AMMIX_P, thin_gas_p, lesson->x),
                                      AMMIX_VAPOUR_ROOT | AMMIX_ASSUME_STABLE);
    const double water = ask(truth_of(lesson), gas, AMMIX_PHI_H2O);
    const double ammonia = ask(truth_of(lesson), gas, AMMIX_PHI_NH3);
    return STEP(water < ammonia ? "water_falls_faster" : "ammonia_falls_faster", "T",
                shown_T(lesson, T));
}

static const char *virial_check(const struct lesson *lesson) {
    const double T = lesson->gas.T;
    const double bars = lesson->gas.holds_p / 1e5;
    const struct inputs ammonia = with_x(AMMIX_T, T, AMMIX_P, lesson->gas.holds_p, 1);
    const struct datum B = plain_datum(1e6 * ask(truth_of(lesson), ammonia, AMMIX_VIRIAL_B), 4);
    return STEP("coefficients_check", "T", number_text(T, 5), "p", number_text(bars, 5), "B",
                B.text, "estimate", plain_datum(exp(B.value * bars / (R_IN_BAR_CM3 * T)), 4).text,
                "exact", plain_datum(ask(truth_of(lesson), ammonia, AMMIX_PHI_NH3), 4).text);
}

void add_fugacity_coefficients(struct lesson *lesson) {
    const double T = lesson->T.value[0];
    add_step(lesson,
             (struct step){"coefficients", STEP("coefficients", "first", first_departure(lesson)),
                           virial_check(lesson), "phi-p-1", STEP("coefficients_caption")},
             fugacity_figure(&lesson->models,
                             with_x(AMMIX_T, T, AMMIX_P, lesson->p.value[0], lesson->x), 1, 1e3,
                             lesson->highest_p));
}
