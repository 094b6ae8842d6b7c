/* Datasets, the models to judge on them, and the results. */
#ifndef AMMIX_COMPARISON_RUN_H
#define AMMIX_COMPARISON_RUN_H

#include "validation/compare/points/deviations.h"
#include "validation/compare/points/evaluation.h"
#include "validation/compare/points/groups.h"

/* One model on one property of one dataset. */
struct result {
    const struct dataset *data;
    const struct chosen_model *model;
    const struct answers *answers;
    size_t property;
    struct statistics statistics;
    const size_t *group_of; /* NULL for all its points; else by point, for those of `group` */
    size_t group;
};

struct comparison {
    struct measurements data; /* on a grid: one dataset and no files */
    struct grid grid;
    const struct chosen_model *reference; /* NULL with measurements */
    struct model_list models;
    struct answers *answers; /* by dataset, then model */
    struct result *results;  /* in that order, then by property; those that have any point */
    size_t result_count;
    enum unit_set units;
    enum convention convention;
    bool in_range_only;
    bool common_only;            /* only the points that every model answers count */
    struct amounts bounds;       /* of --within */
    const struct groups *groups; /* of --by, for the datasets of `data`; or NULL */
    bool adds_overall;           /* to the rows of statistics */
};

static inline const struct answers *answers_of(const struct comparison *comparison, size_t dataset,
                                               size_t model) {
    return &comparison->answers[dataset * comparison->models.count + model];
}

/* With room for its points. */
struct dataset *dataset_for(const struct comparison *comparison, size_t count,
                            struct words properties);

/* `properties` is empty for those that suit the grid. */
void use_grid(struct comparison *comparison, struct grid grid, unsigned flags,
              const struct chosen_model *reference, struct words properties);

/* The states are those of every table among the models and the reference. False if there is none.
 */
bool use_table_rows(struct comparison *comparison, struct model_list models,
                    const struct chosen_model *reference, struct words properties);

void evaluate_comparison(struct comparison *comparison, struct model_list models);

/* The same points with only some of the models. */
struct comparison with_models(const struct comparison *comparison, struct model_list models);

/* How the comparison counts the points of a result. A caller may narrow that for statistics_over.
 */
struct counting counting_of(const struct comparison *comparison, const struct result *result);

static inline struct statistics statistics_over(const struct result *result,
                                                struct counting counting) {
    return statistics_of(result->data, result->answers, result->property, counting);
}

/* The same answers, counted on the common points or on each model's own. */
struct comparison recounted(const struct comparison *comparison, bool common_only);

/* Of a comparison that has groups: the results of one of them, where it has points. */
struct comparison group_of_comparison(const struct comparison *comparison, size_t group);

/* Whether any point has an uncertainty to normalise its deviation by. */
bool has_normalised_deviations(const struct comparison *comparison);

/* Whether --in-range or --common leaves out a point that has a deviation. */
static inline bool is_set_aside(const struct comparison *comparison,
                                const struct compared_point *point) {
    return !isnan(point->deviation) && ((comparison->in_range_only && point->is_extrapolated) ||
                                        (comparison->common_only && !point->is_common));
}

/* A model that cannot even try has not failed. */
bool has_tried(const struct result *result);

/* Whether it is of a published set that the model cannot even try. It then gets no row. */
bool is_passed_over(const struct result *result);

/* For answers that were found in another way. */
void add_results(struct comparison *comparison, const struct dataset *dataset,
                 const struct chosen_model *model, const struct answers *answers);

/* For tables of the results of several comparisons that have the same settings. */
struct comparison without_results(const struct comparison *comparison);
void append_results(struct comparison *all, const struct comparison *more);

/* NULL if no point has that property. */
const struct result *find_result(const struct comparison *comparison, size_t dataset, size_t model,
                                 ammix_quantity property);

/* Each property once. */
size_t compared_properties(const struct comparison *comparison, ammix_quantity **properties);

/* The unit in which a property's deviations are shown. */
struct display deviation_display(const struct comparison *comparison, ammix_quantity quantity);

/* Such as "100 (model - reference) / reference". */
const char *deviation_formula(const struct comparison *comparison, bool in_percent);

/* That of one property, with a true minus sign. */
const char *printed_formula(const struct comparison *comparison, ammix_quantity property);

/* One sentence with the formulas in use. */
const char *formulas_in_use(const struct comparison *comparison);

#endif
