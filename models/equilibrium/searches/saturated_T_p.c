#include "equilibrium/searches/saturated_T_p.h"

#include "equilibrium/fast_path/verdict.h"
#include "equilibrium/phases/critical_locus.h"
#include "equilibrium/phases/fold.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/stability.h"
#include "equilibrium/roots/bracketing.h"

/* Of several tie lines, the first that would not split further. */
static ammix_status stable_tie(const ammix_model *model, double T, double p, struct state *out) {
    struct state ties[MAX_ROOTS];
    const int count = all_ties_at_T_p(model, T, p, ties);
    for (int i = 0; i < count; i++) {
        *out = ties[i];
        if (!would_split(model, out)) {
            break;
        }
    }
    return count > 0 ? AMMIX_OK : AMMIX_NO_SOLUTION;
}

static ammix_status find_tie(const ammix_model *model, double T, double p, struct state *out) {
    if (may_be_irregular(model, T, composition_from_x(0.5))) {
        return fast_tie_line(model, T, p, out) && proves_stable(model, out)
                   ? AMMIX_OK
                   : stable_tie(model, T, p, out);
    }
    if (is_in_fold(model, T, p)) {
        struct state ties[2];
        if (stable_ties_in_fold(model, T, p, ties) == 0) {
            return AMMIX_NO_SOLUTION;
        }
        *out = ties[0];
        return AMMIX_OK;
    }
    if (may_be_closed_isotherm(model, T)) {
        return tie_on_closed_isotherm(model, T, p, out);
    }
    return fast_tie_line(model, T, p, out) ? AMMIX_OK : tie_at_T_p(model, T, p, out);
}

bool mix_phases(struct condition quality, struct state *tie) {
    const struct composition liquid = tie->phase[AMMIX_LIQUID].z;
    const struct composition vapour = tie->phase[AMMIX_VAPOUR].z;
    tie->Q =
        quality.quantity == AMMIX_Q ? quality.value : molar_quality(quality.value, liquid, vapour);
    tie->z = blend(liquid, vapour, tie->Q);
    return !isnan(tie->z.nh3);
}

static ammix_status saturated_state(const ammix_model *model, const struct request *request,
                                    struct condition quality, struct state *out) {
    const double T = request->first.value;
    const double p = request->second.value;
    const bool is_dew = quality.value == 1 && has_published_dew(model);
    const struct boundary boundary = {is_dew ? AMMIX_VAPOUR : AMMIX_LIQUID,
                                      request->omits_other_phase && (is_dew || quality.value == 0)};
    struct state ties[MAX_ROOTS];
    const ammix_status status =
        is_dew || is_untidy(model)
            ? pick_branch(request, ties, saturated_states_at(model, boundary, T, p, ties), out)
            : find_tie(model, T, p, out);
    if (status != AMMIX_OK || quality.value == 0 || is_dew) {
        return status;
    }
    return mix_phases(quality, out) ? AMMIX_OK : AMMIX_NO_SOLUTION;
}

ammix_status flash_T_p_quality(const ammix_model *model, const struct request *request,
                               struct condition quality, struct state *out) {
    return with_own_phases(model, saturated_state(equilibrium_model(model), request, quality, out),
                           out);
}
