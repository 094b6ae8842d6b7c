#ifndef AMMIX_FREEZING_H
#define AMMIX_FREEZING_H

#include "core/model.h"

#define TRIPLE_T_WATER 273.16
#define TRIPLE_T_AMMONIA 195.495

double freezing_temperature_from_x(double x);

/* As a result: by the model's own line if it has one, and else by that. */
ammix_status freezing_point(const ammix_model *model, struct composition liquid, double *T);

/* Whether a liquid lies below its freezing line. */
bool is_frozen(double T, struct composition liquid);

/* The same of the liquid in a state, if there is one. */
bool holds_frozen_liquid(const struct state *state);

/* The liquid that a state holds or is in equilibrium with; or NULL. */
const struct phase *liquid_of(const struct state *state);

/* Whether a cold liquid's heat capacity has run away, upward or downward, as that of several models
 * does. */
bool has_runaway_heat_capacity(const struct state *state);

/* Here the equations may have no liquid root, and finding none is an answer, not a fault. */
bool may_lack_liquid(const ammix_model *model, double T, struct composition liquid);

#endif
