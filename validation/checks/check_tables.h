/* The checks of validation/ as tables, for `ammix verify` and the report. */
#ifndef AMMIX_VERIFICATION_H
#define AMMIX_VERIFICATION_H

#include "inputs/models/model_choice.h"
#include "inputs/quantities/display.h"
#include "validation/checks/consistency.h"
#include "validation/checks/published.h"

/* The first `count` checks. Adds the binding ones that are missed to `*misses`. */
struct table published_table(const struct published_checks *checks, size_t count, size_t *misses);

/* Appends one model's checks. Returns how many failed. */
size_t add_consistency_rows(struct table *table, const struct chosen_model *model,
                            const struct consistency_checks *checks, enum unit_set units,
                            int digits);

/* Those that suit a built-in model or a formula file, with its round trips. */
struct consistency_checks check_consistency(const struct chosen_model *model,
                                            const struct trip_plan *plan);

#endif
