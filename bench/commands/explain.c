#include "bench/commands/explain.h"

#include "inputs/models/two_liquids.h"
#include "tables/text/number.h"

static double given_value(const struct inputs *inputs, ammix_quantity base) {
    for (int i = 0; i < 3; i++) {
        if (base_quantity(inputs->given[i]) == base) {
            return inputs->values[i];
        }
    }
    return (double)NAN;
}

static const char *why_unsupported(const struct chosen_model *model, const struct inputs *inputs) {
    for (int i = 0; i < 3; i++) {
        if (!model_has(model, inputs->given[i])) {
            return formatted(
                "%s has no %s; give other inputs, or choose a model that has it from ammix models",
                model->label, ammix_quantity_meaning(inputs->given[i]));
        }
    }
    if (model->formula && !is_own_equation(model)) {
        return formatted("%s lacks a function that this state needs: %s", model->label,
                         !model_has(model, AMMIX_X | AMMIX_OF_LIQUID) ? "bubble_p or bubble_T"
                         : !model_has(model, AMMIX_X | AMMIX_OF_VAPOUR)
                             ? "x_vap, w_vap, dew_p or dew_T"
                             : "the given property, for the other phase");
    }
    return "viscosity, conductivity, surface tension and what follows from them are for pure "
           "ammonia only, and there is no mixing rule; set x=1, or leave those columns out";
}

static const char *why_no_solution(const struct chosen_model *model, const struct inputs *inputs,
                                   enum unit_set units) {
    if (is_own_correlation(model)) {
        return formatted(model->table
                             ? "%s has no row for this state, and a table is not interpolated"
                             : "the functions of %s reach no such state; check the values, and the "
                               "units in the file",
                         model->label);
    }
    const ammix_quantity wanted[] = {AMMIX_T, AMMIX_P};
    const bool is_saturated =
        !isnan(given_value(inputs, AMMIX_Q)) || !isnan(given_value(inputs, AMMIX_Q_MASS));
    double critical[2] = {(double)NAN, (double)NAN};
    for (int i = 0; i < 3 && isnan(critical[0]); i++) {
        (void)ammix_critical(model->handle, inputs->given[i], inputs->values[i], 2, wanted,
                             critical);
    }
    for (int i = 0; i < 2 && is_saturated; i++) {
        if (given_value(inputs, wanted[i]) > critical[i]) {
            const struct display display = display_of(wanted[i], units);
            return formatted("this mixture's critical %s is %s, and above it there is no such "
                             "saturated state; lower %s",
                             ammix_quantity_meaning(wanted[i]),
                             shown_value(display, critical[i], 6), display.name);
        }
    }
    if (seeks_composition(inputs->given)) {
        return rank_of_set(inputs->given) == AT_T_AND_P
                   ? "no composition has that value at this T and p; check it and its unit"
                   : "no composition has that value at this vapour fraction; check it, its unit "
                     "and --datum";
    }
    if (inputs->flags & AMMIX_SINGLE_ROOT) {
        return "that phase has no root here; leave --phase out for the stable state";
    }
    if (rank_of_set(inputs->given) == ALONG_SATURATION) {
        return "this mixture has that value at no pressure with this vapour fraction; check it, "
               "its unit and --datum";
    }
    if (given_value(inputs, AMMIX_T) < 240) {
        return formatted("%s has no liquid as cold as this state would need; raise T",
                         model->label);
    }
    return formatted("no state of %s has these values; check them and their units, and the model's "
                     "range in ammix models",
                     model->label);
}

/* Of a state that is itself in range. One name stands for those that differ only in their basis. */
static const char *results_out_of_range(const struct chosen_model *model,
                                        const struct inputs *inputs) {
    const struct words names = split_escaped(
        "p,x_liq,x_vap,rho,rho_liq,rho_vap,h,h_liq,h_vap,h_latent,s,s_liq,s_vap,cp,cp_liq,cp_vap,"
        "viscosity,conductivity,surface_tension,glide",
        ',');
    struct text outside = {0};
    for (size_t i = 0; i < names.count; i++) {
        const ammix_quantity quantity = ammix_quantity_from_name(names.item[i]);
        double value = 0;
        if (ask_for(model->handle, *inputs, 1, &quantity, &value) == AMMIX_EXTRAPOLATED &&
            !isnan(value)) {
            text_add_item(&outside, ", ", names.item[i]);
        }
    }
    return outside.length ? outside.data : "some results";
}

static const char *why_extrapolated(const struct chosen_model *model, const struct inputs *inputs) {
    double T = 0;
    if (ask_for(model->handle, *inputs, 1, &(ammix_quantity){AMMIX_T}, &T) == AMMIX_OK) {
        return has_gibbs_energy(model->handle) && !model->formula
                   ? "a transport property is not reliable here; the manual's page on transport "
                     "properties says where"
                   : formatted("outside the range of %s only (%s)",
                               results_out_of_range(model, inputs), model->range);
    }
    if (model->formula && !is_own_equation(model) && model->formula->bound_count == 0) {
        return "the file states no range, but this state is too cold for a liquid, or beyond 2000 "
               "K or 1 GPa";
    }
    const double water_freezes = 273.16;
    return formatted("outside the stated range (%s)%s", model->range,
                     T < water_freezes
                         ? ", or in a cold liquid that is frozen or whose heat capacity is wrong"
                         : "");
}

static const char *why_metastable(const struct chosen_model *model, const struct inputs *inputs,
                                  enum unit_set units) {
    const double second = second_liquid(model, *inputs, AMMIX_METASTABLE);
    const double stable =
        ask_one(model, as_root(*inputs, inputs->flags & ANY_BRANCH_FLAGS), AMMIX_PHASE);
    const ammix_quantity fraction = is_mass_set(units) ? AMMIX_W : AMMIX_X;
    struct text causes = {0};
    if (!isnan(second)) {
        text_add_format(&causes,
                        "the liquid would split in two, since one with %s = %s would separate from "
                        "it; these are the values of the unsplit liquid",
                        quantity_name(fraction), number_text(fraction_as(fraction, second), 4));
    }
    if (inputs->flags & AMMIX_SINGLE_ROOT && !isnan(stable) &&
        stable != ask_one(model, *inputs, AMMIX_PHASE)) {
        text_add_item(&causes, "; also, ",
                      formatted("--phase asks for this root, but without it the state is %s",
                                ammix_phase_name((ammix_phase)stable)));
    }
    return causes.length ? causes.data : "not the stable equilibrium";
}

const char *explain_status(const struct chosen_model *model, const struct inputs *inputs,
                           ammix_status status, enum unit_set units) {
    if (is_composition_alone(inputs->given) && status != AMMIX_OK) {
        return status == AMMIX_EXTRAPOLATED
                   ? formatted("outside the stated range (%s)", model->range)
                   : "the model gives no freezing point at this composition";
    }
    switch (status) {
    case AMMIX_EXTRAPOLATED:
        return why_extrapolated(model, inputs);
    case AMMIX_METASTABLE:
        return why_metastable(model, inputs, units);
    case AMMIX_NO_SOLUTION:
        if (inputs->flags & AMMIX_BRANCH_MASK &&
            ask_one(model, as_root(*inputs, inputs->flags & ~ANY_BRANCH_FLAGS), AMMIX_ANSWERS) >=
                1) {
            return "these inputs have fewer answers than that; leave --branch out, and the column "
                   "answers counts them";
        }
        return why_no_solution(model, inputs, units);
    case AMMIX_UNSUPPORTED:
        return why_unsupported(model, inputs);
    case AMMIX_NOT_CONVERGED:
        return "this is a bug in ammix; please report the command";
    default:
        return "";
    }
}
