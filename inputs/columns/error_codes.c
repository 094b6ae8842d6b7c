#include "inputs/columns/error_codes.h"

#include "inputs/quantities/display.h"
#include "tables/text/number.h"

/* Instruments and databases write 1e20, 1e30, 9.9e37 or the largest number that they have. */
#define LEAST_HUGE_CODE 1e20

/* REFPROP's codes are -9999990, -9999980 and so on, and 998 or 999 for the Q of one phase. */
#define LEAST_REFPROP_CODE 9999900.0
#define LEAST_QUALITY_CODE 998.0

/* In SI and molar. They lie far beyond every model's range, and leave room for enthalpies that
 * count from the elements. The lower bound is not included. */
static const struct bounds {
    ammix_quantity first, last;
    double low, high;
} bounds[] = {{AMMIX_T, AMMIX_T, 0, 5000},
              {AMMIX_P, AMMIX_P, 0, 5e9},
              {AMMIX_RHO, AMMIX_RHO, 0, 2e5},
              {AMMIX_V, AMMIX_V, 0, LEAST_HUGE_CODE},
              {AMMIX_S, AMMIX_S, -5e3, 5e3},
              {AMMIX_H, AMMIX_U, -4e5, 4e5},
              {AMMIX_A, AMMIX_G, -1e6, 1e6},
              {AMMIX_H_LATENT, AMMIX_S_LATENT, -1e6, 1e6},
              {AMMIX_CV, AMMIX_CP, 0, 1e7},
              {AMMIX_SOUND, AMMIX_SOUND, 0, 9e3},
              {AMMIX_Z, AMMIX_PHI_NH3, 0, LEAST_HUGE_CODE},
              {AMMIX_F_H2O, AMMIX_F_NH3, -1e-300, LEAST_HUGE_CODE},
              {AMMIX_GAMMA_H2O, AMMIX_GAMMA_NH3, 0, LEAST_HUGE_CODE},
              {AMMIX_H_EXCESS, AMMIX_G_EXCESS, -1e5, 1e5},
              {AMMIX_SURFACE_TENSION, AMMIX_SURFACE_TENSION, -1e-300, 1},
              {AMMIX_VISCOSITY, AMMIX_PRANDTL, 0, LEAST_HUGE_CODE},
              {AMMIX_PHI_SAT_H2O, AMMIX_HENRY_NH3, 0, LEAST_HUGE_CODE}};

static bool is_possible(ammix_quantity quantity, double value) {
    const ammix_quantity base = base_quantity(quantity);
    const double mass = quantity & AMMIX_PER_MASS ? ammix_molar_mass(0.5) : 1;
    const double molar = base == AMMIX_RHO ? value / mass : value * mass;
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        if (base >= bounds[i].first && base <= bounds[i].last) {
            return molar > bounds[i].low && molar < bounds[i].high;
        }
    }
    return true;
}

/* -999, -999.9, 9999 and longer ones. Without a sign 999 is too common, as a density. */
static bool is_row_of_nines(double written) {
    char digits[NUMBER_TEXT_SIZE];
    (void)format_number(fabs(written), DEFAULT_DIGITS, digits);
    return digits[strspn(digits, "9.")] == '\0' && strspn(digits, "9") >= (written < 0 ? 3U : 4U);
}

/* The ends of a 16-bit integer, and what loggers and well logs write. */
static bool is_loggers_code(double written) {
    static const double codes[] = {-32768, -32767, 32767, 65535, -6999, -7999, -8888, -999.25};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        if (written == codes[i]) {
            return true;
        }
    }
    return false;
}

enum value_verdict judge_value(ammix_quantity quantity, double written, double value) {
    const double size = fabs(written);
    if (size < LEAST_QUALITY_CODE) {
        return is_possible(quantity, value) ? VALUE_PLAUSIBLE : VALUE_IMPOSSIBLE;
    }
    const bool is_refprops = size >= LEAST_REFPROP_CODE && size < 1e7 && size == floor(size);
    const bool is_like_code = is_refprops || is_loggers_code(written) || is_row_of_nines(written);
    if (size >= LEAST_HUGE_CODE || (is_refprops && written < 0) ||
        (is_fraction(quantity) && fabs(value) > 1)) {
        return VALUE_ERROR_CODE;
    }
    if (!is_possible(quantity, value)) {
        return is_like_code ? VALUE_ERROR_CODE : VALUE_IMPOSSIBLE;
    }
    return is_like_code ? VALUE_DOUBTFUL : VALUE_PLAUSIBLE;
}
