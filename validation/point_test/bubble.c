/* Newton's method in ln p and the logarithm of the relative volatility, on the equality of both
 * fugacities. These unknowns stay finite towards the pure fluids. */
#include "validation/point_test/bubble.h"

/* A pure fluid is taken as a mixture with so little of the other. */
#define TRACE 1e-9

#define DIFFERENCE_STEP 1e-6
#define LONGEST_STEP 0.5
#define LAST_STEP 1e-5 /* what is left after it is about its square */
enum { MOST_STEPS = 30 };

/* Closer than this, the two phases have become the same root. */
#define LEAST_Z_GAP 0.01

enum { Z_OF_PHASE = 2 };

static const struct bubble no_bubble = {(double)NAN, (double)NAN, (double)NAN, (double)NAN};

static double as_mixture(double x) {
    return fmin(fmax(x, TRACE), 1 - TRACE);
}

/* ln phi of water and of ammonia, and Z. */
static void ask_phase(const ammix_model *model, double T, double p, double x, unsigned root,
                      double found[3]) {
    static const ammix_quantity wanted[3] = {AMMIX_PHI_H2O, AMMIX_PHI_NH3, AMMIX_Z};
    (void)ask_for(model, as_root(with_x(AMMIX_T, T, AMMIX_P, p, x), root | AMMIX_ASSUME_STABLE), 3,
                  wanted, found);
    found[OF_WATER] = log(found[OF_WATER]);
    found[OF_AMMONIA] = log(found[OF_AMMONIA]);
}

struct bubble uncorrected_bubble(const ammix_model *model, double T, double x) {
    static const ammix_quantity wanted[2] = {AMMIX_P, AMMIX_RELATIVE_VOLATILITY};
    double found[2] = {(double)NAN, (double)NAN};
    if (!ammix_has_values(
            ask_for(model, with_x(AMMIX_T, T, AMMIX_Q, 0, as_mixture(x)), 2, wanted, found))) {
        return no_bubble;
    }
    return corrected_bubble(model, T, x, (const double[2]){0, 0},
                            (struct bubble){.p = found[0], .ln_volatility = log(found[1])});
}

/* Fills in y and the gap of `at`. */
static void imbalance(const ammix_model *model, double T, double x, const double correction[2],
                      struct bubble *at, double out[2]) {
    const double K_water = 1 / (1 - x + exp(at->ln_volatility) * x);
    double liquid[3];
    double vapour[3];
    at->y = fmin(1, exp(at->ln_volatility) * x * K_water);
    ask_phase(model, T, at->p, x, AMMIX_LIQUID_ROOT, liquid);
    ask_phase(model, T, at->p, as_mixture(at->y), AMMIX_VAPOUR_ROOT, vapour);
    at->Z_gap = vapour[Z_OF_PHASE] - liquid[Z_OF_PHASE];
    for (int i = OF_WATER; i <= OF_AMMONIA; i++) {
        out[i] = log(K_water) + (i == OF_AMMONIA ? at->ln_volatility : 0) + vapour[i] - liquid[i] -
                 correction[i];
    }
}

struct bubble corrected_bubble(const ammix_model *model, double T, double x,
                               const double correction[2], struct bubble estimate) {
    struct bubble at = estimate;
    double length = (double)INFINITY;
    x = as_mixture(x);
    for (int i = 0; i < MOST_STEPS && !isnan(length); i++) {
        double here[2];
        imbalance(model, T, x, correction, &at, here);
        if (length < LAST_STEP) {
            return at.Z_gap > LEAST_Z_GAP ? at : no_bubble;
        }
        struct bubble moved[2] = {at, at};
        double slopes[2][2];
        moved[0].p *= exp(DIFFERENCE_STEP);
        moved[1].ln_volatility += DIFFERENCE_STEP;
        for (int j = 0; j < 2; j++) {
            imbalance(model, T, x, correction, &moved[j], slopes[j]);
            slopes[j][OF_WATER] = (slopes[j][OF_WATER] - here[OF_WATER]) / DIFFERENCE_STEP;
            slopes[j][OF_AMMONIA] = (slopes[j][OF_AMMONIA] - here[OF_AMMONIA]) / DIFFERENCE_STEP;
        }
        const double determinant = slopes[0][0] * slopes[1][1] - slopes[1][0] * slopes[0][1];
        const double in_p = (slopes[1][0] * here[1] - slopes[1][1] * here[0]) / determinant;
        const double in_volatility =
            (slopes[0][1] * here[0] - slopes[0][0] * here[1]) / determinant;
        at.p_slopes[OF_WATER] = slopes[1][1] / determinant;
        at.p_slopes[OF_AMMONIA] = -slopes[1][0] / determinant;
        at.y_slopes[OF_WATER] = -at.y * (1 - at.y) * slopes[0][1] / determinant;
        at.y_slopes[OF_AMMONIA] = at.y * (1 - at.y) * slopes[0][0] / determinant;
        length = hypot(in_p, in_volatility);
        at.p *= exp(in_p * fmin(1, LONGEST_STEP / length));
        at.ln_volatility += in_volatility * fmin(1, LONGEST_STEP / length);
    }
    return no_bubble;
}
