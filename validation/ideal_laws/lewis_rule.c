#include "validation/ideal_laws/lewis_rule.h"

#include "inputs/models/model_answers.h"

#define LEE_KESLER "lee-kesler"

struct pure_source open_pure_source(const char *text) {
    struct pure_source source = {.label = text};
    if (!is_same(text, LEE_KESLER) && !starts_with(text, LEE_KESLER ":")) {
        const struct chosen_model *model = open_model(text, AMMIX_DATUM_IAPWS);
        refuse_table(model, "the Lewis rule");
        source.model = model->handle;
        return source;
    }
    /* The critical constants stand in one place, as the cubic's options. */
    const struct chosen_model *cubic =
        open_model(formatted("peng-robinson:constants=textbook%s", text + strlen(LEE_KESLER)),
                   AMMIX_DATUM_IAPWS);
    for (int i = 0; i < 2; i++) {
        const char *component = i ? "nh3" : "h2o";
        source.Tc[i] = option_in_force(cubic, formatted("Tc_%s", component));
        source.pc[i] = option_in_force(cubic, formatted("pc_%s", component));
        source.omega[i] = option_in_force(cubic, formatted("omega_%s", component));
    }
    return source;
}

double pure_phi(const struct pure_source *source, int component, double T, double p, unsigned flags,
                ammix_status *status, double *phase) {
    double found[2] = {(double)NAN, (double)NAN};
    if (source->model) {
        const ammix_quantity wanted[2] = {AMMIX_PHI_H2O + component, AMMIX_PHASE};
        *status = ask_for(source->model, as_root(with_x(AMMIX_T, T, AMMIX_P, p, component), flags),
                          2, wanted, found);
    } else {
        ammix_phase kind = AMMIX_VAPOUR;
        *status = ammix_lee_kesler(T / source->Tc[component], p / source->pc[component],
                                   source->omega[component], flags, NULL, &found[0], &kind);
        found[1] = ammix_has_values(*status) ? (double)kind : (double)NAN;
    }
    *phase = found[1];
    return found[0];
}

/* `root` is the one that the rule takes. A supercritical mixture cannot be condensed, so it counts
 * as a gas. A supercritical pure fluid has one root, which answers for either phase. */
static void split_error(const ammix_model *mixture, unsigned root, int component,
                        struct lewis_result *result) {
    const struct pure_source own = {.model = mixture};
    const unsigned same = result->phase == AMMIX_LIQUID ? AMMIX_LIQUID_ROOT : AMMIX_VAPOUR_ROOT;
    ammix_status status = AMMIX_OK;
    double phase = 0;
    const double stable = pure_phi(&own, component, result->T, result->p, 0, &status,
                                   &result->stable_phase[component]);
    const double taken =
        root ? pure_phi(&own, component, result->T, result->p, root, &status, &phase) : stable;
    const double in_same = pure_phi(&own, component, result->T, result->p, same, &status, &phase);
    /* Two searches for one root differ in the last digits, which are no factor. */
    const bool is_one_root = root || phase == result->stable_phase[component];
    const struct factor factors[] = {
        {is_one_root && !isnan(in_same) ? 1 : taken / in_same, CAUSE_PHASE},
        {in_same / result->phi[component], CAUSE_MIXING},
        {result->pure_phi[component] / taken, CAUSE_SOURCE}};
    result->same_phi[component] = in_same;
    result->phase_factor[component] = factors[0].value;
    result->mixing_factor[component] = factors[1].value;
    result->source_factor[component] = factors[2].value;
    result->cause[component] =
        isnan(stable + result->phi[component]) || (!isnan(in_same) && isnan(factors[2].value))
            ? CAUSE_UNKNOWN
            : ruling_cause(factors, COUNT_OF(factors));
}

struct lewis_result lewis_rule(const ammix_model *mixture, const struct pure_source *source,
                               struct inputs inputs, bool in_same_phase) {
    static const ammix_quantity wanted[] = {AMMIX_T,     AMMIX_P,       AMMIX_X,
                                            AMMIX_PHASE, AMMIX_PHI_H2O, AMMIX_PHI_NH3};
    double found[COUNT_OF(wanted)];
    inputs.flags = inputs.flags & AMMIX_SINGLE_ROOT ? inputs.flags : AMMIX_SINGLE_ROOT;
    const ammix_status status = ask_for(mixture, inputs, COUNT_OF(wanted), wanted, found);
    struct lewis_result result = {
        found[0], found[1], found[2], found[3], {found[4], found[5]}, .status = status};
    const unsigned root = !in_same_phase                 ? 0
                          : result.phase == AMMIX_LIQUID ? AMMIX_LIQUID_ROOT
                          : result.phase == AMMIX_VAPOUR ? AMMIX_VAPOUR_ROOT
                                                         : 0;
    for (int i = 0; i < 2; i++) {
        ammix_status of_pure = AMMIX_OK;
        result.pure_phi[i] =
            pure_phi(source, i, result.T, result.p, root, &of_pure, &result.pure_phase[i]);
        result.error[i] = 100 * (result.pure_phi[i] / result.phi[i] - 1);
        result.status =
            result.status == AMMIX_OK && of_pure == AMMIX_EXTRAPOLATED ? of_pure : result.status;
        split_error(mixture, root, i, &result);
    }
    return result;
}
