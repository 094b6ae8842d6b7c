/* What the main report opens with: one small table and one figure. */
#ifndef AMMIX_ANSWER_H
#define AMMIX_ANSWER_H

#include "reports/page/page.h"
#include "validation/compare/accuracy.h"

/* `ranges` are the low pressures and the high ones. Of `entries` check values, `met` are met. */
void add_answer(struct page *page, const struct accuracy *const ranges[2], size_t met,
                size_t entries);

/* The section that says which models belong to each family, and what they share. */
void add_families(struct page *page, const struct accuracy *range);

/* On which points the models are ranked; NULL if all answer the same ones. */
const char *ranking_note(const struct accuracy *range);

#endif
