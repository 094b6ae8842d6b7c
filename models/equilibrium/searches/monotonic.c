#include "equilibrium/searches/monotonic.h"

#include "core/freezing.h"

#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/phases/tie_search.h"
#include "equilibrium/searches/at_T_p.h"
#include "equilibrium/searches/homogeneous.h"
#include "equilibrium/searches/line.h"

/* Above this, or where it is cold, a liquid's isotherm may turn down and up again. A root at more
 * than twice the bubble pressure (and 1 Pa, for the noise) must then prove that it is the first. */
#define HIGHEST_PLAIN_LIQUID_P 1e8

/* Near the critical pressures, where a supercritical search starts. */
#define FIRST_SUPERCRITICAL_P 1e7

static ammix_status at_given_density(const ammix_model *model, const struct request *request,
                                     ammix_phase side, struct state *out) {
    phase_from_T_rho(model, request->first.value, 1 / request->second.value, request->z,
                     &out->phase[0]);
    state_as_single(out, side);
    return out->phase[0].cv > 0 && out->phase[0].dp_drho > -STIFFNESS_NOISE && out->p <= HIGHEST_P
               ? AMMIX_OK
               : AMMIX_NO_SOLUTION;
}

/* The homogeneous state on the far side of a phase boundary, which `out` holds on entry. */
static ammix_status beyond_boundary(const ammix_model *model, const struct request *request,
                                    ammix_phase side, struct state *out) {
    const bool holds_T = request->first.quantity == AMMIX_T;
    const double boundary = holds_T ? out->p : out->T;
    if (holds_T && is_equation(model)) {
        const ammix_status status = at_given_density(model, request, side, out);
        if (status == AMMIX_OK && side == AMMIX_LIQUID &&
            (out->p > HIGHEST_PLAIN_LIQUID_P || may_lack_liquid(model, out->T, out->z)) &&
            out->p > 2 * boundary + 1 && !is_stable_root(model, out)) {
            return AMMIX_NO_SOLUTION;
        }
        /* Just inside the liquid, the noise in its pressure may exceed that pressure. */
        out->p = out->phase[0].p = side == AMMIX_LIQUID ? at_least(out->p, boundary) : out->p;
        return status;
    }
    struct interval interval = whole_interval(request->first.quantity, side);
    *((side == AMMIX_LIQUID) == holds_T ? &interval.low : &interval.high) = boundary;
    return search_monotonic(model, request, interval, boundary, out);
}

/* With no tie line to judge by: a homogeneous answer, if it proves stable. */
static bool find_stable_root(const ammix_model *model, const struct request *request,
                             ammix_phase side, struct state *out) {
    return homogeneous_at_T_or_p(model, request, side, out) == AMMIX_OK &&
           is_stable_root(model, out);
}

/* Above the critical T or p of z there is no boiling at one point, so (T, p) resolves it all. */
static ammix_status beyond_critical(const ammix_model *model, const struct request *request,
                                    struct state *out) {
    if (find_stable_root(model, request, AMMIX_LIQUID, out)) {
        return AMMIX_OK;
    }
    const bool holds_T = request->first.quantity == AMMIX_T;
    const double start = holds_T
                             ? FIRST_SUPERCRITICAL_P
                             : 1 / atlas_critical(model->atlas, request->z).field[ATLAS_INVERSE_T];
    return search_monotonic(model, request, whole_interval(request->first.quantity, STABLE_STATES),
                            start, out);
}

ammix_status flash_monotonic(const ammix_model *model, const struct request *request,
                             struct state *out) {
    if (!meets_dome_once(model, request)) {
        return beyond_critical(model, request, out);
    }
    const enum region region =
        locate_target(model, request->first, request->second, request->z, out);
    if (region == REGION_TWO_PHASE ||
        (region < REGION_TWO_PHASE && snaps_to_boundary(request, (ammix_phase)region, out))) {
        return AMMIX_OK;
    }
    if (region < REGION_TWO_PHASE) {
        return beyond_boundary(model, request, (ammix_phase)region, out);
    }
    if (find_stable_root(model, request, AMMIX_VAPOUR, out) ||
        find_stable_root(model, request, AMMIX_LIQUID, out)) {
        return AMMIX_OK;
    }
    return region == REGION_FAILED ? AMMIX_NOT_CONVERGED : AMMIX_NO_SOLUTION;
}
