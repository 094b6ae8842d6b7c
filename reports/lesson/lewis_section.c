/* The Lewis rule: its table, what each row of that shows, and the pitfalls. */
#include "reports/lesson/sections.h"

#define WATER_FREEZES 273.15

/* Which of the rule's cases this component is in, and how far off the rule is. */
static const char *reading_of(const struct lewis_result *exact, int component) {
    const bool is_liquid = exact->phase == AMMIX_LIQUID;
    const bool is_pure_liquid = exact->pure_phase[component] == AMMIX_LIQUID;
    const double error = exact->error[component];
    if (isnan(error)) {
        return LINE("no_pure_state", "component", component ? "ammonia" : "water");
    }
    return LINE("component_reading", "component", component ? "ammonia" : "water", "case",
                LINE(is_liquid        ? (is_pure_liquid ? "both_liquid" : "gas_in_liquid")
                     : is_pure_liquid ? "liquid_in_gas"
                                      : "both_gas"),
                "size",
                number_text(fabs(error), fabs(error) < 99 ? 2 : (int)log10(fabs(error) + 0.5) + 1),
                "direction", LINE(error > 0 ? "too_high" : "too_low"));
}

/* Returns a sentence on the two rows. */
static const char *add_lewis_rows(const struct lesson *lesson, struct table *table, double T,
                                  double p) {
    const struct lesson_models *models = &lesson->models;
    const struct inputs at = with_x(AMMIX_T, T, AMMIX_P, p, lesson->x);
    const struct lewis_result by_cubic =
        lewis_rule(models->cubic->handle, &models->lee_kesler, at, false);
    const struct lewis_result exact = lewis_rule(
        models->truth->handle, &(struct pure_source){.model = models->truth->handle}, at, false);
    const struct display phase = {.quantity = AMMIX_PHASE};
    const char *mixture =
        exact.status > AMMIX_METASTABLE
            ? ""
            : formatted("%s%s", exact.status == AMMIX_METASTABLE ? "metastable " : "",
                        ammix_phase_name((ammix_phase)exact.phase));
    for (int i = 0; i < 2; i++) {
        const double numbers[] = {by_cubic.pure_phi[i], by_cubic.phi[i], by_cubic.error[i],
                                  exact.pure_phi[i],    exact.phi[i],    exact.error[i]};
        add_shown(table, lesson_display(models, AMMIX_T), T);
        add_shown(table, lesson_display(models, AMMIX_P), p);
        add_text(table, mixture);
        add_text(table, i ? "ammonia" : "water");
        add_shown(table, phase, exact.pure_phase[i]);
        for (size_t j = 0; j < COUNT_OF(numbers); j++) {
            add_number(table, numbers[j]);
        }
    }
    return TEXT(*mixture ? "state_reading" : "no_state", "T", shown(lesson, AMMIX_T, T, 5), "p",
                shown(lesson, AMMIX_P, p, 5), "mixture",
                formatted("%s%s", mixture, exact.phase == AMMIX_SUPERCRITICAL ? " fluid" : ""),
                "remarks",
                formatted("%s%s", exact.status == AMMIX_METASTABLE ? LINE("not_stable") : "",
                          T < WATER_FREEZES ? LINE("may_freeze") : ""),
                "water", reading_of(&exact, 0), "ammonia", reading_of(&exact, 1));
}

static struct table lewis_table(const struct lesson *lesson, struct text *readings) {
    static const char *const names[] = {"φ pure, Lee-Kesler", "φ, Peng-Robinson", "error",
                                        "φ pure, IAPWS",      "φ, IAPWS",         "true error"};
    static const double usual[][2] = {{500, 5e5}, {500, 50e5}, {300, 20e5}, {350, 20e5}};
    const bool is_chosen = lesson->T.is_chosen || lesson->p.is_chosen;
    struct table table = {0};
    add_column(&table, "T", lesson_display(&lesson->models, AMMIX_T).unit_text, 5);
    add_column(&table, "p", lesson_display(&lesson->models, AMMIX_P).unit_text, 5);
    add_plain_columns(&table, "mixture,component,pure");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        add_column(&table, names[i], i % 3 == 2 ? "%" : "", i % 3 == 2 ? 4 : 5);
    }
    for (size_t i = 0; i < (is_chosen ? lesson->T.count * lesson->p.count : COUNT_OF(usual)); i++) {
        text_add(readings,
                 add_lewis_rows(lesson, &table,
                                is_chosen ? lesson->T.value[i / lesson->p.count] : usual[i][0],
                                is_chosen ? lesson->p.value[i % lesson->p.count] : usual[i][1]));
    }
    return table;
}

void add_lewis_rule(struct lesson *lesson) {
    struct text readings = {0};
    const struct table table = lewis_table(lesson, &readings);
    const double T = lesson->T.value[lesson->T.count - 1];
    add_section(&lesson->page, LINE("lewis_heading"));
    add_html(&lesson->page, TEXT("lewis"));
    add_table(&lesson->page, "lewis-rule",
              LINE("lewis_table_caption", "x", number_text(lesson->x, 4)), &table);
    add_html(&lesson->page, TEXT("lewis_reading", "readings", readings.data));
    add_drawn(lesson, "lewis-against-p", LINE("lewis_caption", "T", shown(lesson, AMMIX_T, T, 5)),
              lewis_rule_figure(&lesson->models, T, lesson->x, lesson->highest_p));
    add_drawn(lesson, "lewis-error-map", LINE("error_map_caption", "x", number_text(lesson->x, 4)),
              lewis_error_map(&lesson->models, lesson->x));
}

/* These examples keep their own conditions, where each pitfall is sure to show. */
void add_pitfalls(struct lesson *lesson) {
    const struct lesson_models *models = &lesson->models;
    const struct lewis_result far = lewis_rule(models->cubic->handle, &models->lee_kesler,
                                               with_x(AMMIX_T, 500, AMMIX_P, 50e5, 0.5), false);
    ammix_status status = AMMIX_OK;
    double phase = 0;
    const double as_vapour =
        pure_phi(&models->lee_kesler, 0, 500, 50e5, AMMIX_VAPOUR_ROOT, &status, &phase);
    add_section(&lesson->page, LINE("pitfalls_heading"));
    add_html(&lesson->page,
             TEXT("pitfalls", "T", shown(lesson, AMMIX_T, 500, 5), "p",
                  shown(lesson, AMMIX_P, 50e5, 3), "earlier_p", shown(lesson, AMMIX_P, 5e5, 3),
                  "water", formatted("%+.1f", far.error[0]), "ammonia",
                  formatted("%+.1f", far.error[1]), "water_slipped",
                  formatted("%+.1f", (far.error[0] + 100) / 10 - 100), "ammonia_slipped",
                  formatted("%+.1f", (far.error[1] + 100) / 10 - 100), "as_liquid",
                  number_text(far.pure_phi[0], 5), "as_vapour", number_text(as_vapour, 5)));
}
