/* A power of ten in a heading, as papers print it: p/10⁵ Pa, 100 x, rho × 10^-3. */
#ifndef AMMIX_HEADINGS_SCALES_H
#define AMMIX_HEADINGS_SCALES_H

#include "inputs/headings/words.h"

enum power_place {
    POWER_BEFORE_NAME,   /* 10^3 eta/(Pa s) */
    POWER_AFTER_NAME,    /* x × 100, or rho × 10^-3 [kg/m3] */
    POWER_BEFORE_STROKE, /* rho × 10^-3/(kg/m3) */
    POWER_IN_UNIT,       /* p/10^5 Pa, p [10^5 Pa] or x/10^-2 */
    POWER_AS_REMARK      /* p [× 10^5 Pa] or x (10^2) */
};

struct power_of_ten {
    int exponent;
    enum power_place place;
    bool is_written_out;            /* as 100 is */
    char rest[LONGEST_HEADING + 1]; /* the heading without it */
};

/* The first one in `text`. False if there is none. */
bool find_power_of_ten(const char *text, struct power_of_ten *power);

/* From what `power->rest` means. A power that authors mean both ways gives HEADING_BAD_UNIT. */
struct heading scaled_heading(struct heading bare, const struct power_of_ten *power);

#endif
