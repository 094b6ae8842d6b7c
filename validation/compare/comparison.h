/* Datasets, the models to judge on them, and the results. */
#ifndef AMMIX_COMPARISON_RUN_H
#define AMMIX_COMPARISON_RUN_H

#include "inputs/files/measurements.h"
#include "inputs/models/model_choice.h"

struct comparison {
    struct measurements data; /* on a grid: one dataset and no files */
    struct grid grid;
    const struct chosen_model *reference; /* NULL with measurements */
    struct model_list models;
    struct answers *answers; /* by dataset, then model */
    enum unit_set units;
    enum convention convention;
    bool in_range_only;
};

static inline const struct answers *answers_of(const struct comparison *comparison, size_t dataset,
                                               size_t model) {
    return &comparison->answers[dataset * comparison->models.count + model];
}

/* Units, convention and --in-range, with nothing yet to compare. */
struct comparison comparison_settings(const struct options *options);

/* `properties` is empty for those that suit the grid. */
void use_grid(struct comparison *comparison, struct grid grid, unsigned flags,
              const struct chosen_model *reference, struct words properties);

/* From --data, or else from the grid and --reference. */
void use_command_line(struct comparison *comparison, const struct options *options,
                      struct words properties);

/* Warns of the options that these points make no use of. */
void mention_idle_options(const struct comparison *comparison, const struct options *options);

/* Those of --models; else the core models, less the reference. */
struct model_list models_to_compare(const struct options *options,
                                    const struct chosen_model *reference);

void evaluate_comparison(struct comparison *comparison, struct model_list models);

/* The unit in which a property's deviations are shown. */
struct display deviation_display(const struct comparison *comparison, ammix_quantity quantity);

/* Such as "100 (model - reference) / reference". */
const char *deviation_formula(const struct comparison *comparison, bool in_percent);

/* One sentence with the formulas in use. */
const char *formulas_in_use(const struct comparison *comparison);

/* Adds the columns first, if the table has none. */
void add_statistics_rows(struct table *table, const struct comparison *comparison);
void add_deviation_rows(struct table *table, const struct comparison *comparison);

/* How many rows are taken for two phases and how many for one; NULL if none is in doubt. */
const char *phases_in_words(const struct dataset *dataset);

/* Says that on standard error, and which points have no answer: of one property, or of all for
 * AMMIX_NO_QUANTITY. */
void mention_failures(const struct comparison *comparison, ammix_quantity only);

#endif
