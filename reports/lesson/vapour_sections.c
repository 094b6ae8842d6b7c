/* For further reading: more fugacity coefficients of the vapour, and the roots of the cubic. */
#include "reports/lesson/sections.h"

void add_more_fugacities(struct lesson *lesson) {
    const struct lesson_models *models = &lesson->models;
    const struct held_values mixing_T =
        lesson->T.is_chosen ? lesson->T : (struct held_values){{300, 350}, 2, false};
    const struct inputs first =
        with_x(AMMIX_T, lesson->T.value[0], AMMIX_P, lesson->p.value[0], lesson->x);
    add_section(&lesson->page, LINE("fugacities_heading"));
    add_html(&lesson->page, TEXT("fugacities"));
    for (int along = 0; along < 3; along++) {
        static const char *const names[] = {"T", "p", "x"};
        static const char *const words[] = {"temperature", "pressure", "composition"};
        const int input = along == 0 ? 1 : along == 1 ? 0 : 2;
        const struct held_values *held = input == 0   ? &lesson->p
                                         : input == 1 ? &lesson->T
                                                      : &mixing_T;
        const double spans[3][2] = {
            {250, lesson->p.is_chosen ? 700 : 550}, {1e3, lesson->highest_p}, {0, 1}};
        /* The first against pressure belongs to a step. */
        for (size_t i = input == 1; i < held->count; i++) {
            struct inputs at = first;
            at.values[input == 0] = held->value[i];
            /* The lower of the usual pressures leaves some stable vapour at both temperatures. */
            at.values[1] = input == 2 && !lesson->p.is_chosen ? lesson->p.value[1] : at.values[1];
            const struct figure figure =
                fugacity_figure(models, at, input, spans[input][0], spans[input][1]);
            const struct panel *panel = figure.panels[0];
            const bool is_all_shaded = panel->shade_count == 1 &&
                                       panel->shades->x_low <= figure.x.low &&
                                       panel->shades->x_high >= figure.x.high;
            add_drawn(lesson, formatted("phi-%s-%zu", names[input], i + 1),
                      LINE("fugacity_caption", "input", words[input], "remark",
                           is_all_shaded ? LINE("nowhere_stable") : ""),
                      figure);
        }
    }
}

void add_roots(struct lesson *lesson) {
    const double T = lesson->T.value[0];
    const ammix_model *cubic = lesson->models.cubic->handle;
    const struct inputs end = with_x(
        AMMIX_T, T, AMMIX_P, vapour_spinodal(cubic, T, lesson->x, lesson->highest_p), lesson->x);
    const double phi[2] = {ask(cubic, as_root(end, AMMIX_VAPOUR_ROOT), AMMIX_PHI_H2O),
                           ask(cubic, as_root(end, AMMIX_LIQUID_ROOT), AMMIX_PHI_H2O)};
    const double dew =
        ask(lesson->models.truth->handle, with_x(AMMIX_T, T, AMMIX_Q, 1, lesson->x), AMMIX_P);
    const double bubble =
        ask(lesson->models.truth->handle, with_x(AMMIX_T, T, AMMIX_Q, 0, lesson->x), AMMIX_P);
    add_section(&lesson->page, LINE("roots_heading"));
    add_html(&lesson->page, TEXT("roots"));
    add_html(&lesson->page,
             TEXT(isnan(phi[0] + phi[1]) ? "no_jump" : "jump", "T", shown(lesson, AMMIX_T, T, 5),
                  "p", shown(lesson, AMMIX_P, end.values[1], 3), "highest",
                  shown(lesson, AMMIX_P, lesson->highest_p, 4), "vapour", number_text(phi[0], 2),
                  "liquid", number_text(phi[1], 2)));
    if (!isnan(dew + bubble)) {
        add_html(&lesson->page, TEXT("condensation", "dew", shown(lesson, AMMIX_P, dew, 3),
                                     "bubble", shown(lesson, AMMIX_P, bubble, 4)));
    }
    add_drawn(lesson, "cubic-roots", LINE("roots_caption"),
              cubic_roots_figure(&lesson->models, T, lesson->x, lesson->highest_p));
    add_drawn(lesson, "a12", LINE("attraction_caption"), cross_attraction_figure(&lesson->models));
}
