/* The pressure from which gauge pressures count. */
#ifndef AMMIX_ATMOSPHERE_H
#define AMMIX_ATMOSPHERE_H

#include "tables/text/units.h"

#define STANDARD_ATMOSPHERE 101325.0

struct atmosphere {
    double p; /* Pa */
    bool is_given, is_used;
};

/* From a number with its unit, or in `bare_unit`. NULL gives the standard atmosphere. */
struct atmosphere read_atmosphere(const char *text, const struct unit *bare_unit);

/* Gives a gauge unit its offset, and says so the first time. Any other unit stays as it is. */
void count_from_atmosphere(struct atmosphere *atmosphere, struct unit *unit);

#endif
