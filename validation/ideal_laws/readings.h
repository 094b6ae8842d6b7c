/* What a result says of one component, in plain sentences that are chosen from its factors. */
#ifndef AMMIX_READINGS_H
#define AMMIX_READINGS_H

#include "validation/ideal_laws/lewis_rule.h"
#include "validation/ideal_laws/liquid_laws.h"

const char *lewis_reading(const struct lewis_result *result, int component);
const char *raoult_reading(const struct raoult_result *result, int component);
const char *henry_reading(const struct henry_result *result);

/* Such as "28 % too low", from an error in percent. */
const char *error_in_words(double error);

/* With so many digits that its distance from 1 shows. */
const char *factor_text(double factor);

#endif
