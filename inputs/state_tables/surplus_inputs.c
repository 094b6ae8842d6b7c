#include "inputs/state_tables/surplus_inputs.h"

#include <stdio.h>

/* Later rows are only listed. */
enum { MOST_DESCRIBED = 5 };

const char *names_of(const ammix_quantity *quantities, size_t count, char names[NAMES_SIZE]) {
    size_t length = 0;
    *names = '\0';
    for (size_t i = 0; i < count; i++) {
        length += (size_t)snprintf(names + length, NAMES_SIZE - length, "%s",
                                   i == 0          ? ""
                                   : i + 1 < count ? ", "
                                                   : " and ");
        length += ammix_quantity_name(quantities[i], names + length, NAMES_SIZE - length);
    }
    return names;
}

/* Against more than rounding, a measurement's error or another program's model would explain. */
static double misfit(ammix_quantity quantity, double given, double found) {
    const double relative = 0.1;
    const double kelvins = 3;
    const double energy = 500; /* J/mol, or about 30 kJ/kg */
    const double usual_T = 350;
    const double molar = quantity & AMMIX_PER_MASS ? ammix_molar_mass(0.5) : 1;
    const double apart = fabs(given - found);
    switch (family_of(quantity)) {
    case AMMIX_T:
        return apart / kelvins;
    case AMMIX_H:
    case AMMIX_U:
        return apart * molar / energy;
    case AMMIX_S:
        return apart * molar * usual_T / energy;
    case AMMIX_X:
    case AMMIX_Q:
        return apart / relative;
    default:
        return apart / fabs(found) / relative;
    }
}

/* The place of the value that fits worst; or the count, if all fit. */
static size_t worst_misfit(const struct surplus *surplus, const double *given,
                           const double *found) {
    size_t worst = surplus->count;
    double greatest = 1;
    for (size_t i = 0; i < surplus->count; i++) {
        const double own = misfit(surplus->quantities[i], given[i], found[i]);
        worst = own > greatest ? i : worst;
        greatest = fmax(greatest, own);
    }
    return worst;
}

bool is_contradicted(const struct surplus *surplus, const double *given, const double *found) {
    return worst_misfit(surplus, given, found) < surplus->count;
}

static bool fits_all(const struct surplus *surplus, const ammix_model *model,
                     const struct inputs *inputs, const double *given) {
    double found[MOST_INPUTS];
    bool fits =
        ammix_has_values(ask_for(model, *inputs, surplus->count, surplus->quantities, found));
    for (size_t i = 0; i < surplus->count; i++) {
        const bool is_wet =
            family_of(surplus->quantities[i]) == AMMIX_Q && given[i] > 0 && given[i] < 1;
        fits = fits && !(is_wet && isnan(found[i]));
    }
    return fits && !is_contradicted(surplus, given, found);
}

/* T comes last among the candidates: where phases coexist, it fixes a state least well. */
static bool find_fitting_inputs(const struct surplus *surplus, const ammix_model *model,
                                const struct inputs *used, const double *given,
                                struct inputs *fitting) {
    ammix_quantity quantities[MOST_INPUTS + 3];
    double values[MOST_INPUTS + 3];
    size_t count = 0;
    for (ammix_quantity step = 1; step <= AMMIX_SOUND + 1; step++) {
        const ammix_quantity family = step % (AMMIX_SOUND + 1);
        for (size_t i = 0, before = count; i < 3 + surplus->count && count == before; i++) {
            quantities[count] = i < 3 ? used->given[i] : surplus->quantities[i - 3];
            values[count] = i < 3 ? used->values[i] : given[i - 3];
            count += family_of(quantities[count]) == family && !isnan(values[count]);
        }
    }
    for (size_t k = 2; k < count; k++) {
        for (size_t pair = 0; pair < k * k; pair++) {
            const size_t i = pair / k;
            const size_t j = pair % k;
            *fitting = (struct inputs){{quantities[i], quantities[j], quantities[k]},
                                       {values[i], values[j], values[k]}};
            if (i < j && ammix_is_input_set(fitting->given) &&
                rank_of_set(fitting->given) != ALONG_SATURATION &&
                fits_all(surplus, model, fitting, given)) {
                return true;
            }
        }
    }
    return false;
}

static const char *cure_for(const struct surplus *surplus, const ammix_model *model,
                            const struct inputs *used, const double *given, ammix_quantity worst) {
    char names[NAMES_SIZE];
    struct inputs fitting;
    if (find_fitting_inputs(surplus, model, used, given, &fitting)) {
        return formatted(
            "%s fit all of the row's values, so clear the other cells, or add --given %s,%s,%s",
            names_of(fitting.given, 3, names), quantity_name(fitting.given[0]),
            quantity_name(fitting.given[1]), quantity_name(fitting.given[2]));
    }
    return formatted("no three of the row's values fit the others, so check their units%s",
                     depends_on_datum(&worst, 1) ? " and --datum" : "");
}

void report_contradiction(struct surplus *surplus, const ammix_model *model,
                          const struct inputs *used, const double *given, long line,
                          struct line_reports *reports) {
    if (!surplus->judge) {
        if (ammix_open_with("iapws2001", ammix_model_datum(model, AMMIX_H), 0, NULL, NULL, 0, NULL,
                            &surplus->judge) != AMMIX_OK) {
            fail("out of memory; close some programs");
        }
        release_at_end_of_run(release_model, surplus->judge);
    }
    if (fits_all(surplus, surplus->judge, used, given)) {
        return;
    }
    if (surplus->described == MOST_DESCRIBED) {
        report_line(reports, line, NULL,
                    "here too a value contradicts the three inputs that were used");
        return;
    }
    double found[MOST_INPUTS];
    char names[NAMES_SIZE];
    (void)ask_for(model, *used, surplus->count, surplus->quantities, found);
    const size_t worst = worst_misfit(surplus, given, found);
    if (worst < surplus->count) {
        const struct display display = surplus->displays[worst];
        surplus->described++;
        report_line(reports, line, NULL,
                    "the row has %s = %s, but %s, which were used, give %s; %s", display.name,
                    shown_value(display, given[worst], 6), names_of(used->given, 3, names),
                    shown_value(display, found[worst], 4),
                    cure_for(surplus, model, used, given, display.quantity));
    }
}
