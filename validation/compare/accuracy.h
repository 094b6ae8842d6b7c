/* The standard comparison: bubble and dew points over one range of pressure. */
#ifndef AMMIX_ACCURACY_H
#define AMMIX_ACCURACY_H

#include "validation/compare/comparison.h"

enum saturation_job { BUBBLE_AT_P, DEW_AT_P, BUBBLE_AT_T, SATURATION_JOBS };

struct accuracy {
    const char *range; /* such as "0.05 to 2 MPa" */
    struct comparison jobs[SATURATION_JOBS];
};

/* `settings` gives the units and the convention. The pressures are in Pa. */
struct accuracy measure_accuracy(const struct comparison *settings,
                                 const struct chosen_model *reference, struct model_list models,
                                 double lowest_p, double highest_p);

struct measure {
    const char *name, *file_name;
    enum saturation_job job;
    ammix_quantity quantity;
    const char *symbol; /* in the markup of tables/text/markup.h */
};

enum { BUBBLE_T, DEW_T, BUBBLE_P, VAPOUR_X, LIQUID_RHO, LIQUID_H, MEASURES };
extern const struct measure measures[MEASURES];

/* In the unit of deviation_display; NaN if the model lacks it. */
double average_deviation(const struct accuracy *accuracy, size_t model, int measure);
struct display measure_display(const struct accuracy *accuracy, int measure);

/* The names of those in which the models are judged on different points; NULL if there is none. */
const char *uneven_measures(const struct accuracy *accuracy);

/* In both, the model closest in bubble temperature is first. */
size_t *ranked_order(const struct accuracy *accuracy);
struct table ranking_table(const struct accuracy *accuracy);

#endif
