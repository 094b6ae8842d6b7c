#include "reports/lesson/cases.h"

#define BAR 1e5

/* Below, whole bars are too coarse for water's metastable vapour. Above, mixing alone costs the
 * rule 1 % before water condenses. */
#define COLDEST_GAS_T 450
#define HOTTEST_GAS_T 520

double vapour_spinodal(const ammix_model *model, double T, double x, double highest) {
    double low = 1;
    double high = highest;
    for (int i = 0; i < 50; i++) {
        const double middle = (low + high) / 2;
        *(isnan(ask(model,
                    as_root(with_x(AMMIX_T, T, AMMIX_P, middle, x),
                            AMMIX_VAPOUR_ROOT | AMMIX_ASSUME_STABLE),
                    AMMIX_RHO))
              ? &high
              : &low) = middle;
    }
    return high < highest ? low : (double)NAN;
}

struct gas_case gas_case_near(const ammix_model *truth, double T, double x) {
    struct gas_case gas = {fmin(fmax(T, COLDEST_GAS_T), HOTTEST_GAS_T), x};
    gas.p_sat = vapour_pressure(truth, gas.T, 0);
    gas.spinodal = vapour_spinodal(truth, gas.T, 0, 10 * gas.p_sat);
    gas.holds_p = BAR * floor(0.95 * gas.p_sat / BAR);
    gas.phase_p = BAR * round((gas.p_sat + 0.75 * (gas.spinodal - gas.p_sat)) / BAR);
    gas.beyond_p = 5 * BAR * ceil(1.1 * gas.spinodal / (5 * BAR));
    while (gas.x < 0.9 && ask(truth, gas_at(&gas, gas.beyond_p), AMMIX_PHASE) != AMMIX_VAPOUR) {
        gas.x = round(100 * gas.x + 5) / 100;
    }
    return gas;
}

struct inputs liquid_near(const ammix_model *truth, double T, double x) {
    T = fmin(fmax(T, COLDEST_LIQUID_T), WARMEST_LIQUID_T);
    return with_x(AMMIX_T, T, AMMIX_P,
                  10 * BAR * ceil(1.1 * vapour_pressure(truth, T, 1) / (10 * BAR)), x);
}

struct inputs strongest_trace_of_water(const ammix_model *truth) {
    struct inputs best = {0};
    double strongest = -1;
    for (int T = 400; T <= 800; T += 25) {
        for (int p = 10; p <= 400; p += 10) {
            const struct inputs at = with_x(AMMIX_T, T, AMMIX_P, p * BAR, 0.99);
            const struct lewis_result result = own_lewis_rule(truth, at);
            const double strength = fabs(log(result.mixing_factor[0]));
            if (result.status == AMMIX_OK && result.phase == AMMIX_VAPOUR &&
                result.phase_factor[0] == 1 && strength > strongest) {
                best = at;
                strongest = strength;
            }
        }
    }
    return best;
}
