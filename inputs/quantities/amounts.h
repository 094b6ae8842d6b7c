/* The size of a difference as an option gives it: 2, 2%, 0.5K or p=0.5%. */
#ifndef AMMIX_AMOUNTS_H
#define AMMIX_AMOUNTS_H

#include "inputs/quantities/display.h"

struct amount {
    const char *typed;       /* such as --within p=2% */
    ammix_quantity quantity; /* on the basis of its unit; AMMIX_NO_QUANTITY if it names none */
    double number;
    bool has_unit, is_percent;
    struct unit unit; /* with no offset; for a named quantity with none, that of the unit set */
    bool is_used;     /* set by whoever uses it */
};

struct amounts {
    struct amount *item;
    size_t count;
};

/* Ends the program at an item that is none, and then shows `example`. Of a fraction, % means
 * percentage points, as it does in a file's heading, and is not `is_percent`. */
struct amounts parse_amounts(struct words items, const char *option, const char *example,
                             enum unit_set units);

/* The one that names this quantity, or else that of the whole for one of a phase; or NULL. x stands
 * for the liquid's composition, and never for the vapour's. */
struct amount *amount_for(struct amounts amounts, ammix_quantity quantity);

#endif
