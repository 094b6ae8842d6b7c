#include "inputs/quantities/concentration.h"

#include "inputs/quantities/ask.h"
#include "tables/text/number.h"
#include "tables/text/text.h"

#include <strings.h>

enum { LONGEST_UNIT = 120 };

/* In mol/m3. Only the size of SCALE_PER_VOLUME depends on it. */
#define MOLARITY_OF_WATER 55000.0

/* A longer word comes before one that it begins with. */
static size_t substance_at(const char *text, enum substance *substance) {
    static const struct {
        const char *word;
        enum substance substance;
    } words[] = {{"nh3", AMMONIA},     {"nh₃", AMMONIA},         {"ammonia", AMMONIA},
                 {"h2o", WATER},       {"h₂o", WATER},           {"water", WATER},
                 {"solvent", SOLVENT}, {"solute", NO_SUBSTANCE}, {"solution", SOLUTION},
                 {"soln", SOLUTION},   {"sol", SOLUTION},        {"mixture", SOLUTION},
                 {"mix", SOLUTION},    {"total", SOLUTION},      {"of ", NO_SUBSTANCE}};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strncasecmp(text, words[i].word, strlen(words[i].word)) == 0) {
            *substance = words[i].substance ? words[i].substance : *substance;
            return strlen(words[i].word);
        }
    }
    return 0;
}

bool parse_share_unit(const char *text, struct share_unit *share) {
    text = is_same(text, "M")       ? "mol/L"
           : is_same(text, "mM")    ? "mmol/L"
           : is_same(text, "molal") ? "mol/kg"
                                    : text;
    char bare[LONGEST_UNIT + 1] = "";
    size_t length = 0;
    double amount_below = 1;
    enum substance *side = &share->above;
    *share = (struct share_unit){{0}};
    while (*text && length < LONGEST_UNIT) {
        const size_t word = substance_at(text, side);
        const size_t stroke = *text == '/' ? 1 : starts_with(text, " per ") ? strlen(" per") : 0;
        if (stroke && side == &share->above) {
            bare[length++] = '/';
            side = &share->below;
            text += stroke + strspn(text + stroke, " ");
            const char *end = scan_number(text, &amount_below);
            text = end ? end : text;
        } else {
            bare[length++] = (char)(word || strchr("_()", *text) ? ' ' : *text);
            text += word ? word : 1;
        }
    }
    const bool is_unit = !*text && amount_below > 0 && parse_unit(bare, &share->unit);
    share->unit.factor /= amount_below;
    return is_unit;
}

static bool has_powers(struct unit unit, int amount, int mass, int length) {
    return has_same_dimension(
        &unit,
        &(struct unit){.power = {[DIM_MASS] = mass, [DIM_LENGTH] = length, [DIM_AMOUNT] = amount}});
}

bool concentration_in(struct unit unit, enum substance solute, bool is_per_solvent,
                      struct concentration *concentration) {
    const double of_solute = ammix_molar_mass(solute != WATER);
    const double of_solvent = ammix_molar_mass(solute == WATER);
    const bool is_by_mass = unit.basis == BASIS_MASS;
    if (is_dimensionless(&unit) && unit.basis != BASIS_NONE) {
        *concentration = (struct concentration){is_per_solvent ? SCALE_RATIO : SCALE_FRACTION,
                                                is_by_mass ? AMMIX_W : AMMIX_X, unit.factor,
                                                !is_per_solvent ? NULL
                                                : is_by_mass    ? "a mass ratio"
                                                                : "a mole ratio"};
    } else if (has_powers(unit, 1, -1, 0)) {
        *concentration =
            is_per_solvent
                ? (struct concentration){SCALE_RATIO, AMMIX_X, unit.factor * of_solvent,
                                         "a molality"}
                : (struct concentration){SCALE_FRACTION, AMMIX_W, unit.factor * of_solute,
                                         "an amount in a mass of solution"};
    } else if (has_powers(unit, 1, 0, -3) && !is_per_solvent) {
        *concentration = (struct concentration){SCALE_PER_VOLUME, AMMIX_X,
                                                unit.factor / MOLARITY_OF_WATER, "a molarity"};
    } else if (has_powers(unit, 0, 1, -3) && !is_per_solvent) {
        *concentration = (struct concentration){SCALE_PER_VOLUME, AMMIX_X,
                                                unit.factor / of_solute / MOLARITY_OF_WATER,
                                                "a mass concentration"};
    } else {
        return false;
    }
    return true;
}

static double liquid_density(const ammix_model *model, double T, double p, double x) {
    return ask(model,
               isnan(p) ? with_x(AMMIX_T, T, AMMIX_Q, 0, x)
                        : as_root(with_x(AMMIX_T, T, AMMIX_P, p, x),
                                  AMMIX_LIQUID_ROOT | AMMIX_ASSUME_STABLE),
               AMMIX_RHO);
}

/* Successive substitution in x = c / rho(x). It converges while more solute means a greater
 * molarity, which fails only near the critical locus. */
double fraction_from_molarity(const ammix_model *model, enum substance solute, double per_volume,
                              double T, double p) {
    enum { MOST_STEPS = 200 };
    const double settled = 1e-13;
    const double molarity = per_volume * MOLARITY_OF_WATER;
    double fraction = per_volume;
    for (int i = 0; i < MOST_STEPS && fraction >= 0; i++) {
        const double within = fmin(fraction, 1);
        const double next =
            molarity / liquid_density(model, T, p, solute == WATER ? 1 - within : within);
        if (fabs(next - fraction) <= settled) {
            return next <= 1 ? next : (double)NAN;
        }
        fraction = next;
    }
    return (double)NAN;
}
