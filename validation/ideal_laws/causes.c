#include "validation/ideal_laws/causes.h"

#include <math.h>
#include <stdbool.h>

enum cause ruling_cause(const struct factor *factors, size_t count) {
    size_t largest = 0;
    bool are_negligible = true;
    for (size_t i = 0; i < count; i++) {
        if (isnan(factors[i].value)) {
            return CAUSE_NO_SUCH_PHASE;
        }
        are_negligible = are_negligible && fabs(factors[i].value - 1) < NEGLIGIBLE_FACTOR;
        largest = fabs(log(factors[i].value)) > fabs(log(factors[largest].value)) ? i : largest;
    }
    return are_negligible ? CAUSE_NONE : factors[largest].cause;
}

const char *cause_name(enum cause cause) {
    static const char *const names[] = {[CAUSE_UNKNOWN] = "",
                                        [CAUSE_NONE] = "none",
                                        [CAUSE_PHASE] = "phase",
                                        [CAUSE_MIXING] = "mixing",
                                        [CAUSE_SOURCE] = "source",
                                        [CAUSE_PHI_SAT] = "phi-sat",
                                        [CAUSE_POYNTING] = "poynting",
                                        [CAUSE_NO_SUCH_PHASE] = "no-such-phase",
                                        [CAUSE_NO_VAPOUR_PRESSURE] = "no-vapour-pressure",
                                        [CAUSE_NO_LIQUID] = "no-liquid"};
    return names[cause];
}
