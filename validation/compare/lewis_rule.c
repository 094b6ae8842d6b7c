#include "validation/compare/lewis_rule.h"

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
    }
    return result;
}
