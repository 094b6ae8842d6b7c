/* The parts of the mixture's range in which a survey judges models apart. */
#ifndef AMMIX_REGIONS_H
#define AMMIX_REGIONS_H

#include "inputs/measurements/dataset.h"

enum region {
    SATURATED_LOW_P,
    SATURATED_MIDDLE_P,
    SATURATED_HIGH_P,
    COLD_LIQUID,
    LIQUID,
    COMPRESSED_LIQUID,
    NEAR_CRITICAL,
    VAPOUR,
    ELSEWHERE, /* critical and freezing points, and whatever cannot be placed */
    REGIONS
};

/* In Pa: the pressures of chillers end at the first, and those of power cycles at the second. The
 * third ends the range of IAPWS-2001. */
#define HIGHEST_CHILLER_P 2e6
#define HIGHEST_POWER_CYCLE_P 1e7
#define HIGHEST_ORDINARY_P 4e7
#define ICE_POINT_T 273.15

/* Of the critical density of the same composition. */
#define THINNEST_NEAR_CRITICAL 0.3
#define DENSEST_NEAR_CRITICAL 2.0

/* `judge` gives the critical density, and the density where none was measured. */
enum region region_of(const struct dataset *dataset, size_t point, const ammix_model *judge);

static inline bool is_saturated_region(enum region region) {
    return region <= SATURATED_HIGH_P;
}

#endif
