#include "inputs/formulas/unit_probe.h"

#include "inputs/formulas/state_query.h"

/* The nearest pair of usual units, psi and kPa, differs by 6.9. Even Raoult's law misses by less.
 */
#define UNLIKELY_FACTOR 6

/* In K. One scale of temperature taken for another misses by far more. */
#define UNLIKELY_DIFFERENCE 150

/* Most freezing lines are for ice alone, which ends near x = 0.33. */
#define X_OF_ICE 0.1

/* The middle of the file's range, or else an ordinary value. */
static double probed_value(const struct formula *formula, ammix_quantity quantity,
                           double ordinary) {
    for (size_t i = 0; i < formula->bound_count; i++) {
        const struct formula_bounds *bounds = &formula->bounds[i];
        if (family_of(bounds->quantity) == quantity) {
            return (bounds->lowest + bounds->highest) / 2;
        }
    }
    return ordinary;
}

static bool is_unlikely(ammix_quantity base, double value, double usual) {
    if (family_of(base) == AMMIX_X) {
        return value > UNLIKELY_FACTOR;
    }
    if (base == AMMIX_T || base == AMMIX_T_FREEZE) {
        return fabs(value - usual) > UNLIKELY_DIFFERENCE;
    }
    /* The zero of h and s is the file's own. */
    return base != AMMIX_H && base != AMMIX_S &&
           (value > usual * UNLIKELY_FACTOR || value < usual / UNLIKELY_FACTOR);
}

void mention_unlikely_units(const struct formula *formula, struct formula_model *model) {
    const ammix_model *reference = built_in_model("iapws2001");
    const double T = probed_value(formula, AMMIX_T, 350);
    for (size_t i = 0; i < formula->function_count; i++) {
        const struct formula_function *function = &formula->functions[i];
        if (is_of_equation(function->result)) {
            continue; /* the library has tried it */
        }
        const ammix_quantity base = base_quantity(function->result);
        const double x = probed_value(formula, AMMIX_X, base == AMMIX_T_FREEZE ? X_OF_ICE : 0.5);
        const bool is_dew = function->result & AMMIX_OF_VAPOUR && family_of(base) != AMMIX_X;
        const struct inputs state = with_x(AMMIX_T, T, AMMIX_Q, is_dew, x);
        double at[AMMIX_MOLAR_MASS + 1] = {[AMMIX_T] = T, [AMMIX_X] = x};
        at[AMMIX_P] = ask(reference, state, AMMIX_P);
        at[AMMIX_W] = fraction_as(AMMIX_W, x);
        const bool is_saturation = base == AMMIX_T || base == AMMIX_P;
        double usual = ask(reference, state, is_saturation ? base : function->result);
        if (is_saturation) {
            at[base] = (double)NAN;
        }
        if (base == AMMIX_T_FREEZE) {
            at[AMMIX_T] = at[AMMIX_P] = (double)NAN;
            (void)ammix_freezing(reference, AMMIX_X, x, &usual);
        }
        const double value = isnan(usual) ? usual : try_function(model, i, at);
        if (is_unlikely(base, value, usual)) {
            const struct display display = formula->displays[base];
            notify("%s, line %d: %s gives %s where IAPWS-2001 has %s (saturated, at %.4g K and x = "
                   "%.2g); check the file's units",
                   formula->path, function->first_line, function->name,
                   shown_value(display, value, 3), shown_value(display, usual, 3), T, x);
        }
    }
}
