#include "inputs/headings/compositions.h"

enum {
    LETTER_X = 1,
    LETTER_Y = 2,
    LETTER_Z = 4,
    LETTER_W = 8,
    BY_MASS = 16,
    BY_MOLE = 32,
    FRACTION = 64,
    OF_AMMONIA = 128,
    OF_WATER = 256,
    LIQUID = 512,
    VAPOUR = 1024,
    PERCENT = 2048,
    UNCLEAR = 4096,
    FILLER = 8192,
    RATIO = 16384,
    MOLALITY = 32768,
    MOLARITY = 65536
};

/* What the words of a composition's name say, or 0 if it is none. Longer words come first. */
static unsigned composition_words(const char *name) {
    static const struct {
        const char *word;
        unsigned meaning;
    } words[] = {{"concentration", FRACTION},
                 {"composition", FRACTION},
                 {"fraction", FRACTION},
                 {"molality", MOLALITY},
                 {"molarity", MOLARITY},
                 {"percent", PERCENT},
                 {"ratio", RATIO},
                 {"to", FILLER},
                 {"ammonia", OF_AMMONIA},
                 {"overall", LETTER_Z},
                 {"content", FRACTION},
                 {"liquid", LIQUID},
                 {"vapour", VAPOUR},
                 {"weight", BY_MASS},
                 {"molar", BY_MOLE},
                 {"vapor", VAPOUR},
                 {"water", OF_WATER},
                 {"phase", FILLER},
                 {"fract", FRACTION},
                 {"frac", FRACTION},
                 {"conc", FRACTION},
                 {"mass", BY_MASS},
                 {"mole", BY_MOLE},
                 {"mol", BY_MOLE},
                 {"nh3", OF_AMMONIA},
                 {"h2o", OF_WATER},
                 {"liq", LIQUID},
                 {"vap", VAPOUR},
                 {"gas", VAPOUR},
                 {"pct", PERCENT},
                 {"%", PERCENT},
                 {"exp", FILLER},
                 {"wt", BY_MASS},
                 {"of", FILLER},
                 {"in", FILLER},
                 {"ξ", LETTER_W},
                 {"x", LETTER_X},
                 {"y", LETTER_Y},
                 {"z", LETTER_Z},
                 {"w", LETTER_W},
                 {"l", LIQUID},
                 {"v", VAPOUR},
                 {"1", UNCLEAR},
                 {"2", UNCLEAR}};
    unsigned said = 0;
    while (*name) {
        size_t i = 0;
        while (i < COUNT_OF(words) && !starts_with(name, words[i].word)) {
            i++;
        }
        if (i == COUNT_OF(words)) {
            return 0;
        }
        /* A second letter, as in x_w, may stand for water or for weight. */
        said |= words[i].meaning | (words[i].meaning <= LETTER_W && strlen(words[i].word) == 1 &&
                                            (said & (LETTER_X | LETTER_Y | LETTER_W))
                                        ? UNCLEAR
                                        : 0);
        name += strlen(words[i].word);
    }
    return said & (LETTER_X | LETTER_Y | LETTER_Z | LETTER_W | BY_MASS | BY_MOLE | FRACTION |
                   OF_AMMONIA | OF_WATER | MOLALITY | MOLARITY)
               ? said
               : 0;
}

static ammix_quantity side_in(unsigned said) {
    return said & (VAPOUR | LETTER_Y) ? AMMIX_OF_VAPOUR : said & LIQUID ? AMMIX_OF_LIQUID : 0;
}

static bool names_water_first(const char *name) {
    for (; *name && !starts_with(name, "nh3") && !starts_with(name, "ammonia"); name++) {
        if (starts_with(name, "h2o") || starts_with(name, "water")) {
            return true;
        }
    }
    return false;
}

/* Without a unit, a molality and a molarity have their usual ones. */
static bool read_share_unit(const struct split *split, unsigned said, struct share_unit *share) {
    const char *usual = said & MOLALITY ? "mol/kg" : said & MOLARITY ? "mol/L" : "";
    if (!parse_share_unit(*split->unit_text ? split->unit_text : usual, share)) {
        return false;
    }
    const enum fraction_basis named = said & BY_MASS   ? BASIS_MASS
                                      : said & BY_MOLE ? BASIS_MOLE
                                                       : BASIS_NONE;
    share->unit.basis = share->unit.basis ? share->unit.basis : named;
    return !named || share->unit.basis == named;
}

/* A ratio, a molality or a molarity; or a fraction whose unit says of what, as kg NH3/kg does. */
static struct heading as_concentration(const struct split *split, unsigned said) {
    const struct heading unknown = {.kind = HEADING_UNKNOWN};
    const bool is_letter_c = is_listed(" c cnh3 cammonia ", split->name);
    const bool is_letter_m = is_listed(" m mnh3 b bnh3 ", split->name);
    struct share_unit share;
    if (!(said || is_letter_c || is_letter_m) || said & UNCLEAR ||
        !read_share_unit(split, said, &share)) {
        return unknown;
    }
    const enum substance named = names_water_first(split->name) ? WATER
                                 : said & OF_AMMONIA            ? AMMONIA
                                                                : NO_SUBSTANCE;
    const enum substance solute = share.above              ? share.above
                                  : named                  ? named
                                  : share.below == AMMONIA ? WATER
                                                           : AMMONIA;
    const bool is_per_solvent = share.below
                                    ? share.below != SOLUTION
                                    : said & (RATIO | MOLALITY) || share.unit.power[DIM_MASS] < 0;
    struct concentration found;
    if (solute > WATER || solute == share.below || (named && named != solute) ||
        !concentration_in(share.unit, solute, is_per_solvent, &found)) {
        return unknown;
    }
    /* "NH3 [kg/m3]" may be a density, and "m [kg/kg]" anything. */
    const bool is_meant =
        share.above || share.below ||
        (found.scale == SCALE_PER_VOLUME ? said & (FRACTION | MOLARITY) || is_letter_c ||
                                               (is_letter_m && share.unit.power[DIM_AMOUNT])
                                         : said & RATIO || !is_dimensionless(&share.unit));
    if (!is_meant || (found.scale == SCALE_PER_VOLUME && side_in(said) == AMMIX_OF_VAPOUR)) {
        return unknown;
    }
    return (struct heading){HEADING_QUANTITY,
                            found.quantity | side_in(said),
                            {.factor = found.factor * (said & PERCENT ? 0.01 : 1),
                             .basis = found.quantity == AMMIX_W ? BASIS_MASS : BASIS_MOLE},
                            .has_unit = true,
                            .is_of_water = solute == WATER,
                            .is_overall = said & LETTER_Z,
                            .scale = found.scale,
                            .scale_in_words = found.in_words};
}

struct heading as_composition(const struct split *split) {
    unsigned said = composition_words(split->name);
    const struct heading concentration = as_concentration(split, said);
    if (concentration.kind == HEADING_QUANTITY || said & (RATIO | MOLALITY | MOLARITY)) {
        return concentration;
    }
    struct heading heading = {.kind = HEADING_UNKNOWN,
                              .quantity = AMMIX_X,
                              .unit = split->unit,
                              .has_unit = *split->unit_text != '\0'};
    if (!said || !split->is_unit || !is_dimensionless(&split->unit)) {
        heading.kind = said && split->is_marked ? HEADING_BAD_UNIT : HEADING_UNKNOWN;
        heading.has_foreign_unit = split->is_unit;
        return heading;
    }
    said |= split->unit.basis == BASIS_MASS   ? BY_MASS
            : split->unit.basis == BASIS_MOLE ? BY_MOLE
                                              : 0;
    const bool has_letter = said & (LETTER_X | LETTER_Y | LETTER_Z | LETTER_W);
    const bool by_mass = said & (BY_MASS | LETTER_W);
    const bool by_mole = (said & BY_MOLE) || (has_letter && !by_mass);
    const bool has_scale = has_letter || (said & (FRACTION | PERCENT)) || heading.has_unit;
    /* "vapour mass fraction" may be a quality. */
    const bool may_be_quality =
        (said & (VAPOUR | LIQUID)) && !has_letter && !(said & (OF_AMMONIA | OF_WATER));
    const bool is_clear = by_mass != by_mole && has_scale && !may_be_quality && !(said & UNCLEAR) &&
                          (said & (OF_AMMONIA | OF_WATER)) != (OF_AMMONIA | OF_WATER);
    heading.kind = is_clear ? HEADING_QUANTITY : HEADING_AMBIGUOUS;
    heading.quantity = (by_mass ? AMMIX_W : AMMIX_X) | side_in(said);
    heading.unit.factor = said & PERCENT ? 0.01 : heading.unit.factor;
    heading.is_of_water = said & OF_WATER;
    heading.is_overall = said & LETTER_Z;
    return heading;
}
