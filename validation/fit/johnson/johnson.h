/* Selects the terms of Johnson's form, and fits them to a reference model. */
#ifndef AMMIX_FIT_JOHNSON_H
#define AMMIX_FIT_JOHNSON_H

#include "inputs/models/model_choice.h"

#define JOHNSON_MODEL "johnson-refit"
#define JOHNSON_LOWEST_P 0.02e6
#define JOHNSON_HIGHEST_P 10e6

/* `terms` is the count for the bubble curve and for the dew curve. */
struct model_settings fit_johnson(const ammix_model *reference, const size_t terms[2]);

#endif
