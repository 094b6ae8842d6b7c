/* The survey's rankings as tables. */
#ifndef AMMIX_RANKING_TABLES_H
#define AMMIX_RANKING_TABLES_H

#include "tables/table.h"
#include "validation/survey/agreement.h"
#include "validation/survey/ranking.h"

/* A row for each subject, with its two closest models. `rankings` are on all points. */
struct table leaders_table(const struct subject *subjects, const struct ranking *rankings,
                           size_t count);

/* A row for each model, on the common points and on its own. */
struct table models_table(const struct subject *subject, const struct ranking *all);

/* A row for each source or region that has points, and a column for each model. */
struct table scope_table(const struct subject *subject, const struct ranking *all,
                         enum scope scope);

/* The same for every source of every subject, with the models in the order of `models`. */
struct table every_source_table(const struct subject *subjects, size_t count,
                                struct model_list models);

/* For programs: every ranking of the subject in full. Adds the columns first, if there are none. */
void add_ranking_rows(struct table *table, const struct subject *subject);

/* A row for each source: its scatter, and the source that it is closest to. */
struct table agreement_table(const struct subject *subject, const struct agreement *agreement);

#endif
