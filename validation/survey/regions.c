#include "validation/survey/regions.h"

/* A point of one phase may lie just inside the judge's two-phase region; it is then the phase that
 * there is more of. */
static double density_at(const struct dataset *dataset, size_t point, const ammix_model *judge) {
    const double measured = measured_value(dataset, point, AMMIX_RHO);
    if (!isnan(measured)) {
        return measured;
    }
    const double *at = dataset->points[point].at;
    const struct inputs state = with_x(AMMIX_T, at[AT_T], AMMIX_P, at[AT_P], at[AT_X]);
    const double Q = ask(judge, state, AMMIX_Q);
    const double rho = ask(judge, state,
                           AMMIX_RHO | (isnan(Q)  ? 0
                                        : Q < 0.5 ? AMMIX_OF_LIQUID
                                                  : AMMIX_OF_VAPOUR));
    return isnan(rho) ? ask(judge, as_root(state, AMMIX_LIQUID_ROOT), AMMIX_RHO) : rho;
}

enum region region_of(const struct dataset *dataset, size_t point, const ammix_model *judge) {
    const double *at = dataset->points[point].at;
    if (is_critical_data(dataset) ||
        property_column(dataset, AMMIX_T_FREEZE) < dataset->property_count) {
        return ELSEWHERE;
    }
    if (!isnan(quality_of(&dataset->points[point]))) {
        const double p =
            isnan(at[AT_P]) ? ask(judge, dataset->points[point].inputs, AMMIX_P) : at[AT_P];
        return isnan(p)                     ? ELSEWHERE
               : p <= HIGHEST_CHILLER_P     ? SATURATED_LOW_P
               : p <= HIGHEST_POWER_CYCLE_P ? SATURATED_MIDDLE_P
                                            : SATURATED_HIGH_P;
    }
    const double reduced =
        density_at(dataset, point, judge) / ask_critical(judge, at[AT_X], AMMIX_RHO);
    return isnan(reduced)                     ? ELSEWHERE
           : reduced < THINNEST_NEAR_CRITICAL ? VAPOUR
           : at[AT_P] > HIGHEST_ORDINARY_P    ? COMPRESSED_LIQUID
           : reduced < DENSEST_NEAR_CRITICAL  ? NEAR_CRITICAL
           : at[AT_T] < ICE_POINT_T           ? COLD_LIQUID
                                              : LIQUID;
}
