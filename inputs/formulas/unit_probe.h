/* Tries each function of a formula file once, to catch a forgotten or mistaken unit. */
#ifndef AMMIX_UNIT_PROBE_H
#define AMMIX_UNIT_PROBE_H

#include "inputs/formulas/model.h"

void mention_unlikely_units(const struct formula *formula, struct formula_model *model);

#endif
