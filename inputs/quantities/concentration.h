/* Compositions that are not fractions: ratios, molalities and molarities. */
#ifndef AMMIX_CONCENTRATION_H
#define AMMIX_CONCENTRATION_H

#include "tables/text/units.h"

#include <ammix/ammix.h>

/* In a dilute solution each is about the fraction. */
enum composition_scale {
    SCALE_FRACTION,
    SCALE_RATIO,     /* of the solute to the solvent, by moles or by mass; a molality is one */
    SCALE_PER_VOLUME /* the molarity, over that of pure water */
};

enum substance { NO_SUBSTANCE, AMMONIA, WATER, SOLVENT, SOLUTION };

/* Such as "mol NH3/kg H2O" or "g/100 g water", taken apart. */
struct share_unit {
    struct unit unit;
    enum substance above, below; /* the stroke */
};

/* Allocates nothing. */
bool parse_share_unit(const char *text, struct share_unit *share);

/* How the numbers of a column become the solute's fraction. */
struct concentration {
    enum composition_scale scale;
    ammix_quantity quantity; /* AMMIX_X or AMMIX_W */
    double factor;           /* that brings a number onto the scale */
    const char *in_words;    /* such as "a molality"; NULL for a plain fraction */
};

/* False if no composition has that unit. A pure number must have a basis. */
bool concentration_in(struct unit unit, enum substance solute, bool is_per_solvent,
                      struct concentration *concentration);

static inline double fraction_from_ratio(double ratio) {
    return ratio / (1 + ratio);
}

/* The solute's mole fraction, by the density of the model's liquid: at T and p, or at its bubble
 * point if p is NaN. NaN if no liquid holds that much. */
double fraction_from_molarity(const ammix_model *model, enum substance solute, double per_volume,
                              double T, double p);

#endif
