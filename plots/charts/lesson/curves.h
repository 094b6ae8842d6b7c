/* What the lesson's charts share. */
#ifndef AMMIX_LESSON_CURVES_H
#define AMMIX_LESSON_CURVES_H

#include "plots/charts/lesson/charts.h"

enum { STEPS = 400 }; /* of a curve */

double along_line(double from, double to, int step);

/* The lesson draws the cubic as it is drawn everywhere, whatever its constants. */
struct pen plain_pen(const struct chosen_model *model);

/* Of water (0) or ammonia (1); of a simple rule; and a broad one that lies behind others. */
struct pen component_pen(int component);
struct pen rule_pen(void);
struct pen thick_pen(void);

const char *plain_title(const struct chosen_model *model);

const char *held_conditions(const struct lesson_models *models, const struct inputs *at, int along);

/* Returns the panel of one component. */
struct panel *add_component_panel(struct figure *figure, const struct lesson_models *models,
                                  int component, const char *title);

/* States along one of T, p and x, with the other two held. */
struct lesson_line {
    struct inputs at;
    int along;
    double from, to;
    bool is_log;
};

struct inputs state_on(const struct lesson_line *line, int step);

/* A round number, at least half a decade lower. */
double log_start_below(double value);

/* Up to `highest_p`, on a log scale if on a linear one the stable vapour would be a sliver. */
struct lesson_line pressure_line(const struct lesson_models *models, double T, double x,
                                 double highest_p);

struct axis line_axis(const struct lesson_models *models, const struct lesson_line *line);

/* From one end of the axis to the other. */
void add_straight_line(struct series *series, const struct axis *across, double first, double last);

struct root_curve {
    const struct chosen_model *model;
    ammix_quantity quantity;
    unsigned root; /* flags; 0 for the stable state */
    enum { STABLE_PART, METASTABLE_PART } part;
};

/* Returns whether that part has any point. */
bool trace_root(struct series *series, const struct lesson_models *models,
                const struct lesson_line *line, struct root_curve curve);

/* Shades each panel where the stable state, by that model, has one of these phases, given as bits.
 */
void shade_phases(struct figure *figure, const struct lesson_models *models,
                  const struct chosen_model *model, const struct lesson_line *line, unsigned phases,
                  const char *name);

/* Where the real mixture would condense, in part or wholly. */
void shade_metastable_vapour(struct figure *figure, const struct lesson_models *models,
                             const struct lesson_line *line);

/* Where the cubic has no vapour root, `substitute` gets what "the largest root" would give. */
void add_vapour_curve(struct figure *figure, struct panel *panel,
                      const struct lesson_models *models, const struct chosen_model *model,
                      const struct lesson_line *line, struct series *substitute);

#endif
