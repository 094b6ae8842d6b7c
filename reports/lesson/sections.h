/* What the lesson's sections share. Each adds itself to the page. */
#ifndef AMMIX_SECTIONS_H
#define AMMIX_SECTIONS_H

#include "plots/charts/lesson/charts.h"
#include "reports/lesson/cases.h"
#include "reports/page/latex_page.h"
#include "tables/text/number.h"
#include "tables/text/template.h"
#include "validation/ideal_laws/readings.h"

#define TEMPLATE "reports/lesson/lesson.html"
#define TEXT(...) FILL(TEMPLATE, __VA_ARGS__)
#define LINE(...) FILL_LINE(TEMPLATE, __VA_ARGS__)
#define STEP(...) FILL_LINE("reports/lesson/steps.html", __VA_ARGS__)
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
    struct gas_case gas;
    struct inputs liquid;
    long seed;
    const char *raoult, *margules, *nrtl; /* their files in the folder, as the text of a model */
};

static inline const char *shown(const struct lesson *lesson, ammix_quantity quantity, double value,
                                int digits) {
    return readable_value(lesson_display(&lesson->models, quantity), value, digits);
}

static inline const ammix_model *truth_of(const struct lesson *lesson) {
    return lesson->models.truth->handle;
}

static inline void add_drawn(struct lesson *lesson, const char *name, const char *caption,
                             struct figure figure) {
    add_figure(&lesson->page, name, caption, &figure);
    add_pdf_copy(&lesson->page, name, &figure);
}

/* A step of the course: its words, a number to check by hand, and beside them one figure. Its
 * heading is the fragment NAME_heading of steps.html. */
struct step {
    const char *name, *words, *check;
    const char *figure_name, *caption;
};

static inline void add_step(struct lesson *lesson, struct step step, struct figure figure) {
    add_section(&lesson->page, STEP(formatted("%s_heading", step.name)));
    add_html(&lesson->page, STEP("step_start", "words", step.words, "check", step.check));
    add_drawn(lesson, step.figure_name, step.caption, figure);
    add_html(&lesson->page, STEP("step_end"));
}

void add_ideal_gas(struct lesson *lesson);
void add_ideal_solution(struct lesson *lesson);
void add_fugacity_coefficients(struct lesson *lesson);
void add_lewis_where_it_holds(struct lesson *lesson);
void add_lewis_and_phase(struct lesson *lesson);
void add_lewis_and_mixing(struct lesson *lesson);
void add_lewis_causes(struct lesson *lesson);
void add_raoult(struct lesson *lesson);
void add_henry(struct lesson *lesson);
void add_poynting(struct lesson *lesson);
void add_k12(struct lesson *lesson);

/* The folder gets a copy of each for the students, and that copy is what is computed. */
void copy_formula_files(struct lesson *lesson);
struct chosen_model *open_copy(const char *text);

/* Also writes the exercises alone, and their answers. */
void add_exercises(struct lesson *lesson);

void add_more_fugacities(struct lesson *lesson);
void add_roots(struct lesson *lesson);
void add_textbook_lewis_rule(struct lesson *lesson);
void add_activity_models(struct lesson *lesson);
void add_pitfalls(struct lesson *lesson);

/* The states of the two tables of the Lewis rule. */
size_t table_state_count(const struct lesson *lesson);
struct inputs table_state(const struct lesson *lesson, size_t index);

/* T, p, the mixture's phase, the component and the pure fluid's phase. */
void add_state_columns(const struct lesson *lesson, struct table *table);
void add_state_cells(const struct lesson *lesson, struct table *table, struct inputs at,
                     const struct lewis_result *result, int component);

/* Such as "metastable liquid"; empty if there is no state. */
const char *mixture_in_words(const struct lewis_result *result);

#endif
