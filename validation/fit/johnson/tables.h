/* What a fit of Johnson's form prints. */
#ifndef AMMIX_JOHNSON_TABLES_H
#define AMMIX_JOHNSON_TABLES_H

#include "validation/compare/comparison.h"

struct table johnson_table(const struct model_settings *settings);

/* Bubble and dew temperatures of the same tie lines, none of which the fit has seen. */
struct comparison held_out_results(const struct comparison *settings,
                                   const struct chosen_model *reference,
                                   struct chosen_model *fitted);

#endif
