#include "api/datum.h"

#include "core/freezing.h"
#include "equilibrium/phases/saturation.h"
#include "quantities/vocabulary.h"

struct anchor {
    double h, s; /* J/mol, J/(mol K) */
};

/* Saturated pure liquids by IAPWS-2001. Constants, so that a correlation opens at once; a test
 * holds them to the equation. */
static const struct anchor at_273_16_K[2] = {
    [WATER] = {0.01268803, -3.058034e-05}, [AMMONIA] = {5844.654969916, 25.06443625605}};
static const double pressure_at_273_16_K[2] = {[WATER] = 611.662101, [AMMONIA] = 429545.266};
static const struct anchor ammonia_at_273_15_K = {5843.867003858, 25.0615672541};
static const struct anchor ammonia_at_233_15_K = {2764.284794134, 12.91441190286};

/* What a datum adds to the values of the guideline. */
static struct anchor datum_offset(ammix_datum datum, enum component which) {
    if (datum == AMMIX_DATUM_ICE) {
        return (struct anchor){-at_273_16_K[which].h, -at_273_16_K[which].s};
    }
    if (datum == AMMIX_DATUM_IIR && which == AMMONIA) {
        return (struct anchor){200e3 * MOLAR_MASS_AMMONIA - ammonia_at_273_15_K.h,
                               1e3 * MOLAR_MASS_AMMONIA - ammonia_at_273_15_K.s};
    }
    if (datum == AMMIX_DATUM_ASHRAE && which == AMMONIA) {
        return (struct anchor){-ammonia_at_233_15_K.h, -ammonia_at_233_15_K.s};
    }
    return (struct anchor){0, 0};
}

static bool pure_liquid(const ammix_model *model, enum component which, struct phase *liquid) {
    /* The caller's functions need not include a bubble point, or reach the pure ends with it. */
    if (is_untidy(model)) {
        return homogeneous_phase(model, TRIPLE_T_WATER, pressure_at_273_16_K[which],
                                 pure_component(which), AMMIX_LIQUID, liquid);
    }
    struct state pure;
    if (bubble_point(model, (struct condition){AMMIX_T, TRIPLE_T_WATER}, pure_component(which),
                     &pure) != AMMIX_OK) {
        return false;
    }
    *liquid = pure.phase[AMMIX_LIQUID];
    return true;
}

/* Takes the shifts of both pure fluids, or neither. */
static ammix_datum adopt(const double shifts[2], ammix_datum datum, double into[2]) {
    if (isnan(shifts[WATER] + shifts[AMMONIA])) {
        return AMMIX_DATUM_NATIVE;
    }
    into[WATER] = shifts[WATER];
    into[AMMONIA] = shifts[AMMONIA];
    return datum;
}

ammix_status set_datum(ammix_model *model, ammix_datum datum) {
    const struct model_descriptor *descriptor = model->descriptor;

    model->datum_of_h = model->datum_of_s = AMMIX_DATUM_NATIVE;
    if (datum == AMMIX_DATUM_NATIVE || !(descriptor->gives & (GIVES_ENTHALPY | GIVES_ENTROPY))) {
        return AMMIX_OK;
    }
    double h[2];
    double s[2];
    for (enum component i = WATER; i <= AMMONIA; i++) {
        struct anchor shift = datum_offset(datum, i);
        if (!descriptor->is_on_iapws_datum) {
            struct phase liquid;
            if (!pure_liquid(model, i, &liquid)) {
                return AMMIX_NO_SOLUTION;
            }
            shift.h += at_273_16_K[i].h - liquid.h;
            shift.s += at_273_16_K[i].s - liquid.s;
        }
        h[i] = shift.h;
        s[i] = shift.s;
    }
    model->datum_of_h = adopt(h, datum, model->datum.h);
    model->datum_of_s = adopt(s, datum, model->datum.s);
    return AMMIX_OK;
}

ammix_datum ammix_model_datum(const ammix_model *model, ammix_quantity quantity) {
    return !model                         ? AMMIX_DATUM_NATIVE
           : base_of(quantity) == AMMIX_S ? model->datum_of_s
                                          : model->datum_of_h;
}
