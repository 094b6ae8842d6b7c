/* How a step and a figure are laid on the page. */
#include "reports/lesson/sections.h"

void add_drawn(struct lesson *lesson, const char *name, const char *caption, struct figure figure) {
    add_figure(&lesson->page, name, caption, &figure);
    add_pdf_copy(&lesson->page, name, &figure);
}

void add_step(struct lesson *lesson, struct step step, struct figure figure) {
    add_section(&lesson->page, STEP(formatted("%s_heading", step.name)));
    add_html(&lesson->page, STEP("step_start", "words", step.words, "check", step.check));
    add_drawn(lesson, step.figure_name, step.caption, figure);
    add_html(&lesson->page, STEP("step_end"));
}
