/* The steps on the Lewis rule: where it holds, its two causes of error, and which of them rules. */
#include "reports/lesson/by_hand.h"
#include "tables/text/escape.h"

#define WATER_FREEZES 273.15

static const char *reading_at(const struct lesson *lesson, struct inputs at, int component) {
    const struct lewis_result result = own_lewis_rule(truth_of(lesson), at);
    return escape_html(lewis_reading(&result, component));
}

/* For water, where the phase factor is 1. */
static const char *ratio_check(const struct lesson *lesson, struct inputs at) {
    const struct lewis_result result = own_lewis_rule(truth_of(lesson), at);
    const struct datum pure = plain_datum(result.pure_phi[0], 5);
    const struct datum phi = plain_datum(result.phi[0], 5);
    return STEP("ratio_check", "state", state_text(lesson, at), "pure", pure.text, "phi", phi.text,
                "ratio", plain_datum(pure.value / phi.value, 5).text, "error",
                error_of(pure.value, phi.value));
}

void add_lewis_where_it_holds(struct lesson *lesson) {
    const struct inputs at = gas_at(&lesson->gas, lesson->gas.holds_p);
    const struct lewis_result result = own_lewis_rule(truth_of(lesson), at);
    add_step(lesson,
             (struct step){"holds",
                           STEP("holds", "state", state_text(lesson, at), "ideal",
                                error_in_words(100 * (1 / result.phi[0] - 1)), "water",
                                error_in_words(result.error[0]), "ammonia",
                                error_in_words(result.error[1])),
                           ratio_check(lesson, at), "lewis-holds", STEP("holds_caption")},
             lewis_holds_figure(&lesson->models, at));
}

void add_lewis_and_phase(struct lesson *lesson) {
    const struct gas_case *gas = &lesson->gas;
    add_step(lesson,
             (struct step){
                 "phase",
                 STEP("phase", "p_sat", pressure_result(lesson, gas->p_sat), "spinodal",
                      pressure_result(lesson, gas->spinodal), "p", shown_p(lesson, gas->beyond_p),
                      "reading", reading_at(lesson, gas_at(gas, gas->beyond_p), 0)),
                 worked_through(lewis_factors_by_hand(lesson, gas_at(gas, gas->phase_p), 0)),
                 "lewis-phase", STEP("phase_caption")},
             pure_phase_figure(&lesson->models, gas_at(gas, gas->beyond_p)));
}

void add_lewis_and_mixing(struct lesson *lesson) {
    const struct inputs at = strongest_trace_of_water(truth_of(lesson));
    const struct inputs cold_gas = with_x(AMMIX_T, 420, AMMIX_P, 100e5, 0.999);
    const struct inputs liquid = with_x(AMMIX_T, 300, AMMIX_P, 20e5, 0.5);
    add_step(
        lesson,
        (struct step){
            "mixing",
            STEP("mixing", "state", state_text(lesson, at), "reading", reading_at(lesson, at, 0),
                 "rival", error_in_words(own_lewis_rule(lesson->models.rival->handle, at).error[0]),
                 "cold_gas", state_text(lesson, cold_gas), "cold_reading",
                 reading_at(lesson, cold_gas, 0), "liquid", state_text(lesson, liquid),
                 "liquid_error", error_in_words(own_lewis_rule(truth_of(lesson), liquid).error[0])),
            ratio_check(lesson, at), "lewis-mixing", STEP("mixing_caption")},
        trace_of_water_figure(&lesson->models, at));
}

static const double usual_states[][2] = {{500, 5e5}, {500, 50e5}, {300, 20e5}, {350, 20e5}};

size_t table_state_count(const struct lesson *lesson) {
    return lesson->T.is_chosen || lesson->p.is_chosen ? lesson->T.count * lesson->p.count
                                                      : COUNT_OF(usual_states);
}

struct inputs table_state(const struct lesson *lesson, size_t index) {
    const bool is_chosen = lesson->T.is_chosen || lesson->p.is_chosen;
    return with_x(
        AMMIX_T, is_chosen ? lesson->T.value[index / lesson->p.count] : usual_states[index][0],
        AMMIX_P, is_chosen ? lesson->p.value[index % lesson->p.count] : usual_states[index][1],
        lesson->x);
}

const char *mixture_in_words(const struct lewis_result *result) {
    return result->status > AMMIX_METASTABLE
               ? ""
               : formatted("%s%s", result->status == AMMIX_METASTABLE ? "metastable " : "",
                           ammix_phase_name((ammix_phase)result->phase));
}

void add_state_columns(const struct lesson *lesson, struct table *table) {
    add_column(table, "T", lesson_display(&lesson->models, AMMIX_T).unit_text, 5);
    add_column(table, "p", lesson_display(&lesson->models, AMMIX_P).unit_text, 5);
    add_plain_columns(table, "mixture,component,pure");
}

void add_state_cells(const struct lesson *lesson, struct table *table, struct inputs at,
                     const struct lewis_result *result, int component) {
    add_shown(table, lesson_display(&lesson->models, AMMIX_T), at.values[0]);
    add_shown(table, lesson_display(&lesson->models, AMMIX_P), at.values[1]);
    add_text(table, mixture_in_words(result));
    add_text(table, component_name(component));
    add_shown(table, (struct display){.quantity = AMMIX_PHASE}, result->pure_phase[component]);
}

static const char *state_reading(const struct lesson *lesson, struct inputs at,
                                 const struct lewis_result *result) {
    const char *mixture = mixture_in_words(result);
    return STEP(*mixture ? "state_reading" : "no_state", "T", shown_T(lesson, at.values[0]), "p",
                shown_p(lesson, at.values[1]), "mixture",
                formatted("%s%s", mixture, result->phase == AMMIX_SUPERCRITICAL ? " fluid" : ""),
                "remarks",
                formatted("%s%s%s", result->status == AMMIX_METASTABLE ? STEP("not_stable") : "",
                          result->status == AMMIX_EXTRAPOLATED ? STEP("extrapolated") : "",
                          at.values[0] < WATER_FREEZES ? STEP("may_freeze") : ""),
                "water", escape_html(lewis_reading(result, 0)), "ammonia",
                escape_html(lewis_reading(result, 1)));
}

void add_lewis_causes(struct lesson *lesson) {
    const struct inputs opposed = with_x(AMMIX_T, 350, AMMIX_P, 20e5, 0.5);
    const char *x = number_text(lesson->x, 4);
    struct text readings = {0};
    struct table table = {0};
    add_step(lesson,
             (struct step){"causes", STEP("causes"),
                           worked_through(lewis_factors_by_hand(lesson, opposed, 1)),
                           "lewis-cause-map", STEP("causes_caption", "x", x)},
             lewis_cause_map(&lesson->models, lesson->x));
    add_state_columns(lesson, &table);
    add_column(&table, "error", "%", 6);
    add_column(&table, "phase factor", "", 4);
    add_column(&table, "mixing factor", "", 4);
    add_plain_columns(&table, "cause");
    for (size_t n = 0; n < table_state_count(lesson); n++) {
        const struct inputs at = table_state(lesson, n);
        const struct lewis_result result = own_lewis_rule(truth_of(lesson), at);
        for (int i = 0; i < 2; i++) {
            add_state_cells(lesson, &table, at, &result, i);
            add_number(&table, round(100 * result.error[i]) / 100);
            add_number(&table, result.phase_factor[i]);
            add_number(&table, result.mixing_factor[i]);
            add_text(&table, cause_name(result.cause[i]));
        }
        text_add_format(&readings, "%s\n", state_reading(lesson, at, &result));
    }
    add_table(&lesson->page, "lewis-causes", STEP("causes_table_caption", "x", x), &table);
    add_html(&lesson->page, STEP("readings", "readings", readings.data));
}
