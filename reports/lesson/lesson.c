#include "reports/lesson/lesson.h"

#include "plots/charts/lesson/lesson_charts.h"
#include "tables/number.h"
#include "tables/template.h"

#define TEMPLATE "reports/lesson/lesson.html"
#define TEXT(...) FILL(TEMPLATE, __VA_ARGS__)
#define LINE(...) FILL_LINE(TEMPLATE, __VA_ARGS__)
#define CUBIC "peng-robinson:constants=textbook"

enum { MOST_CONDITIONS = 4 };

struct held_values {
    double value[MOST_CONDITIONS];
    size_t count;
    bool is_chosen;
};

struct lesson {
    struct page page;
    struct lesson_models models;
    struct held_values T, p;
    double x, highest_p;
};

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

static const char *shown(const struct lesson *lesson, ammix_quantity quantity, double value,
                         int digits) {
    return shown_value(lesson_display(&lesson->models, quantity), value, digits);
}

static void add_drawn(struct lesson *lesson, const char *name, const char *caption,
                      struct figure figure) {
    add_figure(&lesson->page, name, caption, &figure);
}

static void add_fugacity_figures(struct lesson *lesson) {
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
            {250, lesson->p.is_chosen ? 700 : 450}, {1e3, lesson->highest_p}, {0, 1}};
        for (size_t i = 0; i < held->count; i++) {
            struct inputs at = first;
            at.values[input == 0] = held->value[i];
            add_drawn(lesson, formatted("phi-%s-%zu", names[input], i + 1),
                      LINE("fugacity_caption", "input", words[input], "held",
                           shown(lesson, at.given[input == 0], held->value[i], 5)),
                      fugacity_figure(models, at, input, spans[input][0], spans[input][1]));
        }
    }
}

/* The highest pressure at which the vapour root exists, if it ends below `highest`. */
static double vapour_spinodal(const ammix_model *model, double T, double x, double highest) {
    double low = 1;
    double high = highest;
    for (int i = 0; i < 50; i++) {
        const double middle = (low + high) / 2;
        *(isnan(ask(model,
                    as_root(with_x(AMMIX_T, T, AMMIX_P, middle, x),
                            AMMIX_VAPOUR_ROOT | AMMIX_ASSUME_STABLE),
                    AMMIX_RHO))
              ? &high
              : &low) = middle;
    }
    return high < highest ? low : (double)NAN;
}

static void add_roots(struct lesson *lesson) {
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
}

static void add_lewis_rows(const struct lesson *lesson, struct table *table, double T, double p) {
    const struct lesson_models *models = &lesson->models;
    const struct inputs at = with_x(AMMIX_T, T, AMMIX_P, p, lesson->x);
    const struct lewis_result by_cubic =
        lewis_rule(models->cubic->handle, &models->lee_kesler, at, false);
    const struct lewis_result exact = lewis_rule(
        models->truth->handle, &(struct pure_source){.model = models->truth->handle}, at, false);
    const struct display phase = {.quantity = AMMIX_PHASE};
    for (int i = 0; i < 2; i++) {
        const double numbers[] = {by_cubic.pure_phi[i], by_cubic.phi[i], by_cubic.error[i],
                                  exact.pure_phi[i],    exact.phi[i],    exact.error[i]};
        add_shown(table, lesson_display(models, AMMIX_T), T);
        add_shown(table, lesson_display(models, AMMIX_P), p);
        add_text(table,
                 exact.status > AMMIX_METASTABLE
                     ? ""
                     : formatted("%s%s", exact.status == AMMIX_METASTABLE ? "metastable " : "",
                                 ammix_phase_name((ammix_phase)exact.phase)));
        add_text(table, i ? "ammonia" : "water");
        add_shown(table, phase, exact.pure_phase[i]);
        for (size_t j = 0; j < COUNT_OF(numbers); j++) {
            add_number(table, numbers[j]);
        }
    }
}

static struct table lewis_table(const struct lesson *lesson) {
    static const char *const names[] = {"φ pure, Lee-Kesler", "φ, Peng-Robinson", "error",
                                        "φ pure, IAPWS",      "φ, IAPWS",         "true error"};
    static const double usual[][2] = {{500, 5e5}, {500, 50e5}, {300, 20e5}};
    const bool is_chosen = lesson->T.is_chosen || lesson->p.is_chosen;
    struct table table = {0};
    add_column(&table, "T", lesson_display(&lesson->models, AMMIX_T).unit_text, 5);
    add_column(&table, "p", lesson_display(&lesson->models, AMMIX_P).unit_text, 5);
    add_plain_columns(&table, "mixture,component,pure");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        add_column(&table, names[i], i % 3 == 2 ? "%" : "", i % 3 == 2 ? 4 : 5);
    }
    for (size_t i = 0; i < (is_chosen ? lesson->T.count * lesson->p.count : COUNT_OF(usual)); i++) {
        add_lewis_rows(lesson, &table,
                       is_chosen ? lesson->T.value[i / lesson->p.count] : usual[i][0],
                       is_chosen ? lesson->p.value[i % lesson->p.count] : usual[i][1]);
    }
    return table;
}

static void add_lewis_rule(struct lesson *lesson) {
    const struct table table = lewis_table(lesson);
    const double T = lesson->T.value[lesson->T.count - 1];
    add_section(&lesson->page, LINE("lewis_heading"));
    add_html(&lesson->page, TEXT("lewis"));
    add_table(&lesson->page, "lewis-rule",
              LINE("lewis_table_caption", "x", number_text(lesson->x, 4)), &table);
    add_html(&lesson->page, TEXT("lewis_reading"));
    add_drawn(lesson, "lewis-against-p", LINE("lewis_caption"),
              lewis_rule_figure(&lesson->models, T, lesson->x, lesson->highest_p));
    add_drawn(lesson, "lewis-error-map", LINE("error_map_caption", "x", number_text(lesson->x, 4)),
              lewis_error_map(&lesson->models, lesson->x));
}

static void add_liquid(struct lesson *lesson) {
    const double warmest_liquid_ammonia = 400;
    const double T = fmin(fmax(lesson->T.value[0], 275), warmest_liquid_ammonia);
    const ammix_model *truth = lesson->models.truth->handle;
    const double pure[2] = {ask(truth, with_x(AMMIX_T, T, AMMIX_Q, 0, 0), AMMIX_P),
                            ask(truth, with_x(AMMIX_T, T, AMMIX_Q, 0, 1), AMMIX_P)};
    const double p = 1e6 * ceil(1.1 * pure[1] / 1e6);
    const struct inputs liquid = with_x(AMMIX_T, T, AMMIX_P, p, lesson->x);
    struct chosen_model cubic = *lesson->models.cubic;
    struct chosen_model *both[] = {lesson->models.truth, &cubic};
    struct diagram_request request = {{both, 2},
                                      lesson->models.units == NO_UNIT_SET ? UNITS_MOLAR
                                                                          : lesson->models.units,
                                      NULL,
                                      0};
    const struct grid grid = grid_from_text(formatted("T=%.17g p=%.17gPa x=0..1:101", T, p));
    cubic.title = ammix_model_text(cubic.name, AMMIX_TEXT_TITLE);
    cubic.guest = 0;
    add_section(&lesson->page, LINE("liquid_heading"));
    add_html(
        &lesson->page,
        TEXT("liquid", "T", shown(lesson, AMMIX_T, T, 5), "x", number_text(lesson->x, 4), "raoult",
             shown(lesson, AMMIX_P, (1 - lesson->x) * pure[0] + lesson->x * pure[1], 3), "bubble",
             shown(lesson, AMMIX_P, ask(truth, with_x(AMMIX_T, T, AMMIX_Q, 0, lesson->x), AMMIX_P),
                   3),
             "gamma_h2o", number_text(ask(truth, liquid, AMMIX_GAMMA_H2O), 2), "gamma_nh3",
             number_text(ask(truth, liquid, AMMIX_GAMMA_NH3), 2), "heat",
             shown(lesson, AMMIX_H_EXCESS,
                   -ask(truth, liquid, lesson_display(&lesson->models, AMMIX_H_EXCESS).quantity),
                   4)));
    add_drawn(lesson, "raoult", LINE("raoult_caption"), raoult_figure(&lesson->models, T));
    add_drawn(lesson, "activity", LINE("activity_caption"),
              property_figure(&request, &grid, AMMIX_LIQUID_ROOT,
                              split_escaped("gamma_h2o,gamma_nh3,h_excess", ',')));
}

/* These examples keep their own conditions, where each pitfall is sure to show. */
static void add_pitfalls(struct lesson *lesson) {
    const struct lesson_models *models = &lesson->models;
    const struct lewis_result far = lewis_rule(models->cubic->handle, &models->lee_kesler,
                                               with_x(AMMIX_T, 500, AMMIX_P, 50e5, 0.5), false);
    ammix_status status = AMMIX_OK;
    double phase = 0;
    const double as_vapour =
        pure_phi(&models->lee_kesler, 0, 500, 50e5, AMMIX_VAPOUR_ROOT, &status, &phase);
    add_section(&lesson->page, LINE("pitfalls_heading"));
    add_html(&lesson->page,
             TEXT("pitfalls", "water", formatted("%+.1f", far.error[0]), "ammonia",
                  formatted("%+.1f", far.error[1]), "water_slipped",
                  formatted("%+.1f", (far.error[0] + 100) / 10 - 100), "ammonia_slipped",
                  formatted("%+.1f", (far.error[1] + 100) / 10 - 100), "as_liquid",
                  number_text(far.pure_phi[0], 5), "as_vapour", number_text(as_vapour, 5)));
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
    add_section(&lesson.page, LINE("exercises_heading"));
    add_html(&lesson.page, TEXT("exercises"));

    struct chosen_model *used[] = {lesson.models.truth, lesson.models.cubic};
    add_provenance(&lesson.page, &request->provenance, (struct model_list){used, 2}, NULL, NULL);

    finish_page(&lesson.page, request->title ? request->title : LINE("title"));
}
