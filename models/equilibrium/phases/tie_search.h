/* Bracketing searches among the tie lines of one isotherm or isobar, for a model of either
 * depth. Tie lines are told apart by the shift from the overall logit to their liquid's, which
 * resolves a boiling range of any width, down to none at all in a pure fluid. */
#ifndef AMMIX_TIE_SEARCH_H
#define AMMIX_TIE_SEARCH_H

#include "core/model.h"

enum region {
    REGION_LIQUID, /* all liquid, or past the critical end of the isotherm */
    REGION_VAPOUR, /* all vapour */
    REGION_TWO_PHASE,
    REGION_UNKNOWN, /* the tie line that would decide does not exist */
    REGION_FAILED
};

/* Where mixture z lies at (T, p), searching with `held` (T or p) fixed. For REGION_TWO_PHASE, `out`
 * is the state. */
enum region locate_T_p(const ammix_model *model, struct condition held, struct condition other,
                       struct composition z, struct state *out);

/* The same for a target h, s, v or vapour fraction, below the critical T or p of z. For
 * REGION_LIQUID `out` is the bubble point, and for REGION_VAPOUR the dew point. */
enum region locate_target(const ammix_model *model, struct condition held, struct condition target,
                          struct composition z, struct state *out);

/* The tie lines of separately fitted functions may cross, and so meet a target more
 * than once. Writes up to MAX_ROOTS such states and returns how many; none for other models. */
int all_fitted_splits(const ammix_model *model, struct condition held, struct condition target,
                      struct composition z, struct state *answers);

/* The tie line at (T, p), of whatever composition. */
ammix_status tie_at_T_p(const ammix_model *model, double T, double p, struct state *out);

/* Every tie line at (T, p), for a model that is not regular. Returns how many. */
int all_ties_at_T_p(const ammix_model *model, double T, double p, struct state *ties);

/* Makes a tie line the state of z, if z lies on it. */
enum region place_on_tie(struct composition z, double shift, struct state *tie);

#endif
