/* What the lesson's sections share. Each adds itself to the page. */
#ifndef AMMIX_SECTIONS_H
#define AMMIX_SECTIONS_H

#include "plots/charts/lesson/charts.h"
#include "reports/page/page.h"
#include "tables/text/number.h"
#include "tables/text/template.h"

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
    const char *margules, *nrtl; /* their files in the folder, as the text of a model */
};

static inline const char *shown(const struct lesson *lesson, ammix_quantity quantity, double value,
                                int digits) {
    return readable_value(lesson_display(&lesson->models, quantity), value, digits);
}

static inline void add_drawn(struct lesson *lesson, const char *name, const char *caption,
                             struct figure figure) {
    add_figure(&lesson->page, name, caption, &figure);
}

void add_fugacity_figures(struct lesson *lesson);
void add_roots(struct lesson *lesson);
void add_lewis_rule(struct lesson *lesson);
void add_liquid(struct lesson *lesson);
void add_pitfalls(struct lesson *lesson);

/* After add_liquid, whose formula files they use. Also writes the answers. */
void add_exercises(struct lesson *lesson);

/* The highest pressure at which the vapour root exists; NaN if it goes on to `highest`. */
double vapour_spinodal(const ammix_model *model, double T, double x, double highest);

#endif
