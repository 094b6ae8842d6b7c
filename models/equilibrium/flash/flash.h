/* The stable state of a mixture under two conditions. Every function here returns AMMIX_OK or a
 * status without values; classify.c adds range and stability afterwards. */
#ifndef AMMIX_FLASH_H
#define AMMIX_FLASH_H

#include "core/model.h"

/* In the order T, p, v, h, s, u, Q of preference, so that `first` is T or p if either is given. */
struct request {
    struct composition z;
    struct condition first, second;
    bool upper_branch;
};

ammix_status flash(const ammix_model *model, const struct request *request, struct state *out);

/* The homogeneous state of one side, stable or not. */
ammix_status flash_homogeneous(const ammix_model *model, const struct request *request,
                               ammix_phase side, struct state *out);

/* The parts of flash(). */
ammix_status flash_T_p(const ammix_model *model, double T, double p, struct composition z,
                       struct state *out);
ammix_status flash_quality(const ammix_model *model, const struct request *request,
                           struct state *out);
ammix_status flash_monotonic(const ammix_model *model, const struct request *request,
                             struct state *out);
ammix_status flash_twofold(const ammix_model *model, const struct request *request,
                           struct state *out);

/* Whether the isotherm or isobar of the request has a bubble point and no retrograde part. */
bool meets_dome_once(const ammix_model *model, const struct request *request);

/* The saturated state at (T, p), whose composition follows from the vapour fraction. */
ammix_status flash_T_p_quality(const ammix_model *model, double T, double p,
                               struct condition quality, struct state *out);

/* Sorts up to `count` answers, drops frozen ones if there is any other, and picks the branch. */
ammix_status choose_answer(const struct request *request, struct state *answers, int count,
                           struct state *out);

static inline ammix_quantity other_of_T_p(ammix_quantity held) {
    return held == AMMIX_T ? AMMIX_P : AMMIX_T;
}

#endif
