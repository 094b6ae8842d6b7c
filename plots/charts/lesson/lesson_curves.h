/* What the lesson's charts share. */
#ifndef AMMIX_LESSON_CURVES_H
#define AMMIX_LESSON_CURVES_H

#include "plots/charts/lesson/lesson_charts.h"

enum { STEPS = 400 }; /* of a curve */

double along_line(double from, double to, int step);

/* The lesson draws the cubic as it is drawn everywhere, whatever its constants. */
struct pen plain_pen(const struct chosen_model *model);

const char *plain_title(const struct chosen_model *model);

const char *held_conditions(const struct lesson_models *models, const struct inputs *at, int along);

/* Returns the panel of one component. */
struct panel *add_component_panel(struct figure *figure, const struct lesson_models *models,
                                  int component, const char *title);

/* Where the cubic has no vapour root, `substitute` gets what "the largest root" would give. */
void add_vapour_curve(struct figure *figure, struct panel *panel,
                      const struct lesson_models *models, const struct chosen_model *model,
                      struct inputs at, int along, const double span[2], struct series *substitute);

#endif
