/* What a column's heading means: T [K], t/°C, P(MPa), p_psia, wt%, x_H2O, u(p). */
#ifndef AMMIX_HEADING_H
#define AMMIX_HEADING_H

#include "inputs/quantities/concentration.h"
#include "inputs/quantities/display.h"

enum heading_kind {
    HEADING_UNKNOWN,
    HEADING_SOURCE,
    HEADING_QUANTITY,
    HEADING_LACKS_UNIT,
    HEADING_BAD_UNIT,
    HEADING_AMBIGUOUS, /* a fraction, of mass or of moles, perhaps in percent */
    HEADING_UNNAMED    /* an unknown name, with the unit of `quantity` */
};

struct heading {
    enum heading_kind kind;
    ammix_quantity quantity;
    struct unit unit;
    bool has_unit;
    bool has_foreign_unit;   /* a known one, of another quantity: t [s] is a time */
    enum pressure_zero zero; /* by its unit, or by a word of its name */
    bool is_of_water;        /* the fraction is 1 less the value */
    bool is_overall;         /* z, which may stand beside a liquid's x */
    bool is_uncertainty, is_relative;
    bool is_glued; /* as pbar or rho_kgm3 is, so that a plain heading is trusted before it */
    bool has_power_of_ten; /* as 100 x has. If it is clear, `unit` holds it. */
    /* Of a composition. `unit` brings its numbers onto the scale. */
    enum composition_scale scale;
    const char *scale_in_words; /* NULL for a plain fraction */
    bool may_be_one_phase;      /* "liquid viscosity" need not be that of a saturated liquid */
};

/* Allocates nothing. */
struct heading read_heading(const char *text);

#endif
