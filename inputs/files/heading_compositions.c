#include "inputs/files/heading_compositions.h"

enum {
    LETTER_X = 1,
    LETTER_Y = 2,
    LETTER_Z = 4,
    LETTER_W = 8,
    BY_MASS = 16,
    BY_MOLE = 32,
    FRACTION = 64,
    AMMONIA = 128,
    WATER = 256,
    LIQUID = 512,
    VAPOUR = 1024,
    PERCENT = 2048,
    UNCLEAR = 4096,
    FILLER = 8192
};

/* What the words of a composition's name say, or 0 if it is none. Longer words come first. */
static unsigned composition_words(const char *name) {
    static const struct {
        const char *word;
        unsigned meaning;
    } words[] = {{"concentration", FRACTION},
                 {"composition", FRACTION},
                 {"fraction", FRACTION},
                 {"percent", PERCENT},
                 {"ammonia", AMMONIA},
                 {"overall", LETTER_Z},
                 {"content", FRACTION},
                 {"liquid", LIQUID},
                 {"vapour", VAPOUR},
                 {"weight", BY_MASS},
                 {"molar", BY_MOLE},
                 {"vapor", VAPOUR},
                 {"water", WATER},
                 {"phase", FILLER},
                 {"fract", FRACTION},
                 {"frac", FRACTION},
                 {"conc", FRACTION},
                 {"mass", BY_MASS},
                 {"mole", BY_MOLE},
                 {"mol", BY_MOLE},
                 {"nh3", AMMONIA},
                 {"h2o", WATER},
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
                   AMMONIA | WATER)
               ? said
               : 0;
}

struct heading as_composition(const struct split *split) {
    unsigned said = composition_words(split->name);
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
        (said & (VAPOUR | LIQUID)) && !has_letter && !(said & (AMMONIA | WATER));
    const bool is_clear = by_mass != by_mole && has_scale && !may_be_quality && !(said & UNCLEAR) &&
                          (said & (AMMONIA | WATER)) != (AMMONIA | WATER);
    heading.kind = is_clear ? HEADING_QUANTITY : HEADING_AMBIGUOUS;
    heading.quantity = (by_mass ? AMMIX_W : AMMIX_X) | (said & (VAPOUR | LETTER_Y) ? AMMIX_OF_VAPOUR
                                                        : said & LIQUID            ? AMMIX_OF_LIQUID
                                                                                   : 0);
    heading.unit.factor = said & PERCENT ? 0.01 : heading.unit.factor;
    heading.is_of_water = said & WATER;
    heading.is_overall = said & LETTER_Z;
    return heading;
}
