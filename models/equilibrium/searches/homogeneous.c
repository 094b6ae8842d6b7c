#include "equilibrium/searches/homogeneous.h"

#include "equilibrium/phases/density.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/searches/line.h"

/* Where a search starts: at atmospheric pressure, or at a T where that phase exists for any x. */
#define FIRST_P 1e5
#define FIRST_LIQUID_T 350
#define FIRST_VAPOUR_T 680

/* Whether a density lies on the outer branch of one side. */
static bool is_on_branch(const ammix_model *model, const struct phase *phase, ammix_phase side) {
    struct phase root;
    return is_physical(phase) && (phase->p > 0 || side == AMMIX_LIQUID) &&
           homogeneous_phase(model, phase->T, phase->p, phase->z, side, &root) &&
           fabs(root.rho / phase->rho - 1) < SAME_ROOT;
}

ammix_status homogeneous_at_T_or_p(const ammix_model *model, const struct request *request,
                                   ammix_phase side, struct state *out) {
    const struct condition held = request->first;
    bool exists = false;
    if (request->second.quantity == AMMIX_P) {
        exists = homogeneous_phase(model, held.value, request->second.value, request->z, side,
                                   &out->phase[0]);
    } else if (held.quantity == AMMIX_T && is_monotonic(request) && is_equation(model)) {
        phase_from_T_rho(model, held.value, 1 / request->second.value, request->z, &out->phase[0]);
        exists = is_on_branch(model, &out->phase[0], side);
    } else if (is_monotonic(request) && !is_untidy(model)) {
        const double start = held.quantity == AMMIX_T ? FIRST_P
                             : side == AMMIX_LIQUID   ? FIRST_LIQUID_T
                                                      : FIRST_VAPOUR_T;
        return search_monotonic(model, request, whole_interval(held.quantity, side), start, out);
    } else if (has_gibbs_energy(model) || is_untidy(model)) {
        struct state answers[MAX_ANSWERS];
        return choose_answer(
            model, request, answers,
            search_all(model, request, whole_interval(held.quantity, side), answers, 0), out);
    }
    if (exists) {
        state_as_single(out, side);
    }
    return exists ? AMMIX_OK : AMMIX_NO_SOLUTION;
}
