/* For further reading: the Lewis rule as a textbook works it, and the pitfalls. */
#include "reports/lesson/numbers.h"

static struct table textbook_table(const struct lesson *lesson) {
    static const char *const names[] = {"φ pure, Lee-Kesler", "φ, Peng-Robinson", "error",
                                        "φ pure, IAPWS",      "φ, IAPWS",         "true error"};
    const struct lesson_models *models = &lesson->models;
    struct table table = {0};
    add_state_columns(lesson, &table);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        add_column(&table, names[i], i % 3 == 2 ? "%" : "", i % 3 == 2 ? 4 : 5);
    }
    for (size_t n = 0; n < table_state_count(lesson); n++) {
        const struct inputs at = table_state(lesson, n);
        const struct lewis_result by_cubic =
            lewis_rule(models->cubic->handle, &models->lee_kesler, at, false);
        const struct lewis_result exact = own_lewis_rule(truth_of(lesson), at);
        for (int i = 0; i < 2; i++) {
            const double numbers[] = {by_cubic.pure_phi[i], by_cubic.phi[i], by_cubic.error[i],
                                      exact.pure_phi[i],    exact.phi[i],    exact.error[i]};
            add_state_cells(lesson, &table, at, &exact, i);
            for (size_t j = 0; j < COUNT_OF(numbers); j++) {
                add_number(&table, numbers[j]);
            }
        }
    }
    return table;
}

void add_textbook_lewis_rule(struct lesson *lesson) {
    const struct table table = textbook_table(lesson);
    const double T = lesson->T.value[lesson->T.count - 1];
    add_section(&lesson->page, LINE("lewis_heading"));
    add_html(&lesson->page, TEXT("lewis"));
    add_table(&lesson->page, "lewis-rule",
              LINE("lewis_table_caption", "x", number_text(lesson->x, 4)), &table);
    add_drawn(lesson, "lewis-against-p", LINE("lewis_caption"),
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
                  "water", signed_percent(far.error[0]), "ammonia", signed_percent(far.error[1]),
                  "water_slipped", signed_percent((far.error[0] + 100) / 10 - 100),
                  "ammonia_slipped", signed_percent((far.error[1] + 100) / 10 - 100), "as_liquid",
                  number_text(far.pure_phi[0], 5), "as_vapour", number_text(as_vapour, 5)));
}
