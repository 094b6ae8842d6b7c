/* How a quantity is shown: its name, and its unit in one of the sets. */
#ifndef AMMIX_DISPLAY_H
#define AMMIX_DISPLAY_H

#include "inputs/quantities/ask.h"
#include "tables/table.h"
#include "tables/text/units.h"

enum unit_set { UNITS_MOLAR, UNITS_SI, UNITS_MASS, UNITS_US, UNITS_TEXTBOOK, NO_UNIT_SET };

#define UNIT_SET_NAMES "molar,si,mass,us,textbook"

/* A column that the library does not compute. */
enum { QUANTITY_STATUS = -2 };

struct display {
    ammix_quantity quantity; /* with AMMIX_PER_MASS where the unit is per mass */
    const char *name, *unit_text;
    struct unit unit;
};

static inline bool is_mass_set(enum unit_set units) {
    return units == UNITS_MASS || units == UNITS_US;
}

static inline ammix_quantity base_quantity(ammix_quantity quantity) {
    return quantity & ~(AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR | AMMIX_PER_MASS);
}

/* Whether the zero of h and s matters to any of these. */
bool depends_on_datum(const ammix_quantity *quantities, size_t count);

/* On the set's own basis, molar or mass. */
struct display display_of(ammix_quantity quantity, enum unit_set units);

/* On the basis that `quantity` has, in the nearest set that has it. */
struct display display_as_is(ammix_quantity quantity, enum unit_set units);

/* Of a difference: K for C, and no offset. */
struct display difference_display(struct display display);

/* x and w are one family, as are a molar and a mass unit. */
ammix_quantity family_of(ammix_quantity quantity);

/* A composition or a vapour fraction. */
static inline bool is_fraction(ammix_quantity quantity) {
    const ammix_quantity family = family_of(base_quantity(quantity));
    return family == AMMIX_X || family == AMMIX_Q;
}

/* Where a table leaves a choice, a set serves only if there is none of an earlier rank. The last
 * two are searched for, and often have several answers. */
enum set_rank {
    USUAL_SET,
    AT_T_AND_P,       /* with rho, v, h or sound */
    ALONG_SATURATION, /* Q with a volume, an energy or an entropy */
    SET_RANKS
};

enum set_rank rank_of_set(const ammix_quantity given[3]);

/* Whether they have no composition, and are not T, p and Q. */
bool seeks_composition(const ammix_quantity given[3]);

/* Between a mole fraction and the value of a quantity that is x or w, of any phase. */
double mole_fraction_of(ammix_quantity quantity, double value);
double fraction_as(ammix_quantity quantity, double x);

const char *quantity_name(ammix_quantity quantity);

/* Such as "density of the liquid". */
const char *property_in_words(ammix_quantity quantity);

/* `quantity` with the basis that `unit` implies, or AMMIX_NO_QUANTITY if it cannot have it. */
ammix_quantity quantity_in_unit(ammix_quantity quantity, const struct unit *unit);

/* Also by y, P, t, q, H and S. AMMIX_NO_QUANTITY if there is none. */
ammix_quantity quantity_by_name(const char *name);

/* Ends the program with a message if there is none. `where` is such as "--columns". */
ammix_quantity named_quantity(const char *name, const char *where);

/* Such as "353.15 K", from SI. */
const char *shown_value(struct display display, double value, int digits);

/* Such as "T=300K Q=0 x=0.5", which `ammix state` would take. */
const char *inputs_text(const struct inputs *inputs, enum unit_set units, int digits);

/* Why a result of this status has no value, in a few words. */
const char *status_in_words(ammix_status status);

/* A number in SI, a phase or a status becomes a cell. */
void add_shown(struct table *table, struct display display, double value);

#endif
