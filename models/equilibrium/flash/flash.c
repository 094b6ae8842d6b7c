#include "equilibrium/flash/flash.h"

#include "equilibrium/flash/at_T_p.h"
#include "equilibrium/flash/homogeneous.h"
#include "equilibrium/flash/line_search.h"
#include "equilibrium/flash/monotonic.h"
#include "equilibrium/flash/nested.h"
#include "equilibrium/flash/nonmonotonic.h"
#include "equilibrium/flash/quality.h"

static bool holds_T_or_p(const struct request *request) {
    return request->first.quantity == AMMIX_T || request->first.quantity == AMMIX_P;
}

ammix_status flash(const ammix_model *model, const struct request *request, struct state *out) {
    if (!holds_T_or_p(request)) {
        return flash_nested(model, request, STABLE_STATES, out);
    }
    if (request->second.quantity == AMMIX_P) {
        return flash_T_p_branch(model, request, out);
    }
    if (is_quality(request->second.quantity)) {
        return flash_quality(model, request, out);
    }
    return is_monotonic(request) && !is_untidy(model) ? flash_monotonic(model, request, out)
                                                      : flash_nonmonotonic(model, request, out);
}

ammix_status flash_homogeneous(const ammix_model *model, const struct request *request,
                               ammix_phase side, struct state *out) {
    return holds_T_or_p(request) ? homogeneous_at_T_or_p(model, request, side, out)
                                 : flash_nested(model, request, side, out);
}
