#include "validation/ideal_laws/readings.h"

#include "tables/text/number.h"
#include "tables/text/template.h"

#define WORDS(...) FILL_LINE("validation/ideal_laws/readings.txt", __VA_ARGS__)

/* In percent. Below it an error would print with an exponent, and may be mere rounding. */
#define LEAST_SHOWN_ERROR 1e-3

const char *error_in_words(double error) {
    const double size = fabs(error);
    return size < LEAST_SHOWN_ERROR
               ? WORDS("tiny", "size", number_text(LEAST_SHOWN_ERROR, 1))
               : WORDS(error > 0 ? "too_high" : "too_low", "size",
                       number_text(size, size < 99 ? 2 : (int)log10(size + 0.5) + 1));
}

const char *factor_text(double factor) {
    return number_text(factor, factor > 1 - NEGLIGIBLE_FACTOR ? 4 : 3);
}

static const char *phase_in_words(double phase) {
    return WORDS(phase == AMMIX_LIQUID ? "liquid" : "gas");
}

/* The fragment that says why, for a rule that has an error. */
static const char *lewis_reason(const struct lewis_result *result, int component) {
    switch (result->cause[component]) {
    case CAUSE_NONE:
        return "holds";
    case CAUSE_PHASE:
        return "lewis_phase";
    case CAUSE_SOURCE:
        return "lewis_source";
    case CAUSE_NO_SUCH_PHASE:
        return "lewis_no_such_phase";
    default:
        return result->stable_phase[component] == AMMIX_SUPERCRITICAL &&
                       result->phase == AMMIX_LIQUID
                   ? "lewis_supercritical"
               : result->mixing_factor[component] > 1 ? "lewis_held_more"
                                                      : "lewis_held_less";
    }
}

const char *lewis_reading(const struct lewis_result *result, int component) {
    const char *name = component_name(component);
    const double error = result->error[component];
    const double phase = result->phase_factor[component];
    const double mixing = result->mixing_factor[component];
    const double source = result->source_factor[component];
    const enum cause cause = result->cause[component];
    if (cause == CAUSE_UNKNOWN) {
        return WORDS(ammix_has_values(result->status) ? "no_pure_state" : "no_state", "component",
                     name);
    }
    struct text out = {0};
    text_add(&out, isnan(error)
                       ? WORDS("lewis_no_value", "component", name)
                       : WORDS("lewis", "component", name, "error", error_in_words(error)));
    text_add_item(&out, " ",
                  WORDS(lewis_reason(result, component), "component", name, "pure",
                        phase_in_words(result->stable_phase[component]), "mixture",
                        phase_in_words(result->phase)));
    if (cause != CAUSE_NO_SUCH_PHASE) {
        const bool are_opposed = (phase - 1) * (mixing - 1) < 0 &&
                                 fmin(fabs(phase - 1), fabs(mixing - 1)) >= NEGLIGIBLE_FACTOR;
        text_add_item(&out, " ",
                      WORDS(are_opposed ? "opposed_factors" : "lewis_factors", "phase",
                            factor_text(phase), "mixing", factor_text(mixing)));
        if (source != 1) {
            text_add_item(&out, " ", WORDS("source_factor", "source", factor_text(source)));
        }
    }
    return out.data;
}

/* NULL if the law has a value. */
static const char *why_no_law(enum cause cause, const char *law, int fluid) {
    return cause == CAUSE_UNKNOWN     ? WORDS("no_state")
           : cause == CAUSE_NO_LIQUID ? WORDS("no_liquid", "law", WORDS(law))
           : cause == CAUSE_NO_VAPOUR_PRESSURE
               ? WORDS("no_vapour_pressure", "law", WORDS(law), "component", component_name(fluid))
               : NULL;
}

static const char *reason_for(const char *law, enum cause cause, int fluid) {
    return WORDS(cause == CAUSE_NO_SUCH_PHASE ? "no_pure_liquid"
                 : cause == CAUSE_NONE        ? "holds"
                                              : formatted("%s_%s", law, cause_name(cause)),
                 "component", component_name(fluid));
}

const char *raoult_reading(const struct raoult_result *result, int component) {
    const struct raoult_factors *of = &result->of[component];
    const char *name = component_name(component);
    const char *refusal = why_no_law(of->cause, "raoult_name", component);
    if (refusal) {
        return refusal;
    }
    struct text out = {0};
    text_add(&out, WORDS("raoult", "component", name, "error", error_in_words(of->error)));
    text_add_item(&out, " ", reason_for("raoult", of->cause, component));
    if (of->cause != CAUSE_NO_SUCH_PHASE) {
        text_add_item(&out, " ",
                      WORDS("raoult_factors", "gamma", factor_text(of->gamma), "phi_sat",
                            factor_text(of->phi_sat), "poynting", factor_text(of->poynting)));
    }
    if (!isnan(of->error_p)) {
        text_add_item(&out, " ",
                      WORDS("raoult_vapour", "phi", factor_text(of->phi_vap), "error",
                            error_in_words(of->error_p)));
    }
    return out.data;
}

const char *henry_reading(const struct henry_result *result) {
    const char *refusal = why_no_law(result->cause, "henry_name", 0);
    if (refusal) {
        return refusal;
    }
    struct text out = {0};
    text_add(&out, WORDS("henry", "error", error_in_words(result->error)));
    text_add_item(&out, " ", reason_for("henry", result->cause, 0));
    if (result->cause != CAUSE_NO_SUCH_PHASE) {
        text_add_item(&out, " ",
                      WORDS("henry_factors", "gamma", factor_text(result->gamma), "poynting",
                            factor_text(result->poynting)));
    }
    return out.data;
}
