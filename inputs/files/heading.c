#include "inputs/files/heading.h"

#include <ctype.h>
#include <strings.h>

enum { LONGEST_HEADING = 120 };

/* In lower case, with nothing but letters and digits. */
static const struct {
    ammix_quantity quantity;
    const char *names;
} aliases[] = {
    {AMMIX_T, " t temp temperature temperatur temperatura température tsat ts texp tc tcrit tb "
              "tbub tbubble tdew θ ϑ "},
    {AMMIX_P, " p press pres pressure druck pression presión psat ps pexp pc pcrit pbub pbubble "
              "pdew ptot ptotal pabs vapourpressure vaporpressure totalpressure "},
    {AMMIX_RHO, " rho ρ ϱ d dens density dichte rhoexp rhoc massdensity molardensity "},
    {AMMIX_V, " v vm volume specificvolume molarvolume "},
    {AMMIX_H, " h hm enthalpy specificenthalpy molarenthalpy "},
    {AMMIX_S, " s entropy specificentropy molarentropy "},
    {AMMIX_U, " u internalenergy "},
    {AMMIX_CP, " cp cpm cpexp heatcapacity specificheat specificheatcapacity isobaricheatcapacity "
               "molarheatcapacity "},
    {AMMIX_CV, " cv isochoricheatcapacity "},
    {AMMIX_SOUND, " w c u soundspeed speedofsound soundvelocity "},
    {AMMIX_H_EXCESS, " he hex excessenthalpy "},
    {AMMIX_VISCOSITY, " eta η mu μ µ dynamicviscosity "},
    {AMMIX_CONDUCTIVITY, " lambda λ k thermalconductivity "},
    {AMMIX_SURFACE_TENSION, " sigma σ "},
    {AMMIX_Q, " molarquality molarvapourfraction molarvaporfraction "},
    {AMMIX_Q_MASS, " massquality "},
    {AMMIX_RHO | AMMIX_OF_LIQUID, " rhol ρl liquiddensity "},
    {AMMIX_RHO | AMMIX_OF_VAPOUR, " rhov ρv vapourdensity vapordensity "},
};

static bool is_name_character(char c) {
    return isalnum((unsigned char)c) || (unsigned char)c >= 0x80;
}

/* Also turns the subscript digits of a formula into plain ones. */
static void normalise(const char *text, size_t length, char *plain) {
    for (size_t i = 0; i < length; i++) {
        if (starts_with(text + i, "₂") || starts_with(text + i, "₃")) {
            *plain++ = starts_with(text + i, "₂") ? '2' : '3';
            i += 2;
        } else if (starts_with(text + i, "\xc2\xa0")) {
            i++;
        } else if (is_name_character(text[i]) || text[i] == '\'' || text[i] == '%') {
            *plain++ = (char)tolower((unsigned char)text[i]);
        }
    }
    *plain = '\0';
}

static bool is_listed(const char *list, const char *name) {
    const size_t length = strlen(name);
    for (const char *at = strstr(list, name); length > 0 && at; at = strstr(at + 1, name)) {
        if (at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}

/* A heading cut in two. */
struct split {
    const char *raw_name;
    char name[LONGEST_HEADING + 1];
    char unit_text[LONGEST_HEADING + 1];
    bool is_marked; /* by brackets or a slash, so that the second part is surely a unit */
    bool is_unit;
    struct unit unit;
};

static void split_at(const char *text, size_t cut, struct split *split) {
    const char *rest = text + cut;
    const size_t lead = strspn(rest, " \t\n\r_,:/-");
    split->raw_name = text;
    normalise(text, cut, split->name);
    split->is_marked = memchr(rest, '/', lead) != NULL;
    rest += lead;
    rest += strncasecmp(rest, "in ", 3) == 0 ? 3 : 0;
    size_t length = strlen(rest);
    if (length > 1 && ((*rest == '[' && rest[length - 1] == ']') ||
                       (*rest == '(' && rest[length - 1] == ')' && !strstr(rest, ")/")))) {
        split->is_marked = true;
        rest++;
        length -= 2;
    }
    memcpy(split->unit_text, rest, length);
    split->unit_text[length] = '\0';
    split->is_unit = parse_unit(split->unit_text, &split->unit);
}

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

static struct heading as_composition(const struct split *split) {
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

/* Of two meanings of one name, the first that the unit fits wins. */
static void consider(const struct split *split, ammix_quantity quantity, struct heading *heading) {
    const struct unit none = {.factor = 1};
    const bool has_unit = *split->unit_text != '\0';
    const ammix_quantity fitting = split->is_unit
                                       ? quantity_in_unit(quantity, has_unit ? &split->unit : &none)
                                       : AMMIX_NO_QUANTITY;
    if (heading->kind != HEADING_QUANTITY && fitting != AMMIX_NO_QUANTITY) {
        *heading = (struct heading){.kind = HEADING_QUANTITY,
                                    .quantity = fitting,
                                    .unit = split->unit,
                                    .has_unit = has_unit,
                                    .zero = split->unit.zero};
    } else if (heading->kind == HEADING_UNKNOWN && (!has_unit || split->is_marked)) {
        *heading = (struct heading){.kind = has_unit ? HEADING_BAD_UNIT : HEADING_LACKS_UNIT,
                                    .quantity = quantity,
                                    .unit = none,
                                    .has_foreign_unit = has_unit && split->is_unit};
    }
}

static void consider_own_names(const struct split *split, struct heading *heading) {
    static const ammix_quantity sides[] = {0, AMMIX_OF_LIQUID, AMMIX_OF_VAPOUR};
    for (ammix_quantity base = 0; ammix_quantity_meaning(base); base++) {
        const bool is_composition = base >= AMMIX_X && base <= AMMIX_X_H2O;
        for (size_t i = 0;
             i < COUNT_OF(sides) && !is_composition && base != AMMIX_PHASE && base != AMMIX_ANSWERS;
             i++) {
            char name[LONGEST_HEADING];
            char plain[LONGEST_HEADING];
            normalise(name, ammix_quantity_name(base | sides[i], name, sizeof name), plain);
            if (*plain && is_same(plain, split->name)) {
                consider(split, base | sides[i], heading);
            }
        }
    }
}

static struct heading meaning_of(const struct split *split) {
    if (is_listed(" source ref reference author authors bibtex citation ", split->name) &&
        !*split->unit_text) {
        return (struct heading){.kind = HEADING_SOURCE};
    }
    if (is_listed(" quality vapourquality vaporquality vapourfraction vaporfraction ",
                  split->name) &&
        split->is_unit) {
        const enum fraction_basis basis = split->unit.basis;
        return (struct heading){.kind = basis ? HEADING_QUANTITY : HEADING_AMBIGUOUS,
                                .quantity = basis == BASIS_MASS ? AMMIX_Q_MASS : AMMIX_Q,
                                .unit = split->unit};
    }
    /* A capital Z is the compressibility factor. */
    const bool is_Z =
        is_same(split->name, "z") && split->raw_name[0] == 'Z' && split->unit.basis == BASIS_NONE;
    const struct heading composition =
        is_Z ? (struct heading){.kind = HEADING_UNKNOWN} : as_composition(split);
    if (composition.kind == HEADING_QUANTITY || composition.kind == HEADING_AMBIGUOUS) {
        return composition;
    }
    struct heading heading = {.kind = HEADING_UNKNOWN};
    consider_own_names(split, &heading);
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (is_listed(aliases[i].names, split->name)) {
            consider(split, aliases[i].quantity, &heading);
        }
    }
    if (is_same(split->name, "q") && split->is_unit && split->unit.basis == BASIS_MASS) {
        consider(split, AMMIX_Q_MASS, &heading);
    }
    return heading.kind == HEADING_QUANTITY || composition.kind == HEADING_UNKNOWN ? heading
                                                                                   : composition;
}

/* The quantity that such a unit suggests, or AMMIX_NO_QUANTITY. */
static ammix_quantity told_by_unit(const struct split *split) {
    static const ammix_quantity telling[] = {AMMIX_RHO, AMMIX_V, AMMIX_H, AMMIX_CP, AMMIX_SOUND};
    for (size_t i = 0; i < COUNT_OF(telling) && split->is_unit && split->is_marked; i++) {
        if (quantity_in_unit(telling[i], &split->unit) != AMMIX_NO_QUANTITY) {
            return telling[i];
        }
    }
    return AMMIX_NO_QUANTITY;
}

static bool is_inside_brackets(const char *text, size_t place) {
    int depth = 0;
    for (size_t i = 0; i < place; i++) {
        depth += (text[i] == '(' || text[i] == '[') - (text[i] == ')' || text[i] == ']');
    }
    return depth > 0;
}

/* Tries the longest name first, so that x_H2O is never x with the unit H2O. */
static struct heading read_plain_heading(const char *text) {
    struct heading best = {.kind = HEADING_UNKNOWN};
    for (size_t cut = strlen(text); cut > 0; cut--) {
        const bool is_joint = !is_name_character(text[cut]) || starts_with(text + cut, "°") ||
                              starts_with(text + cut, "℃") || starts_with(text + cut, "\xc2\xa0");
        if (!is_joint || is_inside_brackets(text, cut) ||
            !(is_name_character(text[cut - 1]) || strchr(").'", text[cut - 1])) ||
            (!text[cut] && strpbrk(text, "/["))) {
            continue;
        }
        struct split split = {0};
        split_at(text, cut, &split);
        const struct heading heading = meaning_of(&split);
        if (heading.kind == HEADING_QUANTITY || heading.kind == HEADING_SOURCE) {
            return heading;
        }
        if (heading.kind == HEADING_UNKNOWN && told_by_unit(&split) != AMMIX_NO_QUANTITY &&
            best.kind == HEADING_UNKNOWN) {
            best = (struct heading){HEADING_UNNAMED, told_by_unit(&split)};
        } else if (heading.kind != HEADING_UNKNOWN &&
                   (best.kind == HEADING_UNKNOWN || best.kind == HEADING_UNNAMED)) {
            best = heading;
        }
    }
    return best;
}

/* u(p), u(p) [kPa], u(p)/%, ur(p) and u_p. Without a unit, the values are in that of the column. */
static bool read_uncertainty(const char *text, struct heading *heading) {
    const bool is_relative = strncasecmp(text, "ur(", 3) == 0 || strncasecmp(text, "u_r(", 4) == 0;
    const size_t lead = is_relative ? strcspn(text, "(") + 1 : 2;
    if (!is_relative &&
        (tolower((unsigned char)text[0]) != 'u' || (text[1] != '(' && text[1] != '_'))) {
        return false;
    }
    char inner[LONGEST_HEADING + 1] = {0};
    const bool is_bracketed = text[lead - 1] == '(';
    const size_t length = strcspn(text + lead, is_bracketed ? ")" : " [(/");
    memcpy(inner, text + lead, length);
    struct split split = {0};
    split_at(text, lead + length + (is_bracketed && text[lead + length]), &split);
    *heading = read_plain_heading(inner);
    if (heading->kind != HEADING_QUANTITY && heading->kind != HEADING_LACKS_UNIT) {
        return false;
    }
    if (*split.unit_text || is_relative) {
        heading->unit = split.unit;
        heading->has_unit = true;
    }
    const struct unit none = {.factor = 1};
    const bool is_fraction = quantity_in_unit(heading->quantity, &none) != AMMIX_NO_QUANTITY;
    heading->is_relative =
        is_relative || (heading->has_unit && is_dimensionless(&heading->unit) && !is_fraction);
    heading->kind = split.is_unit ? HEADING_QUANTITY : HEADING_BAD_UNIT;
    heading->is_uncertainty = true;
    return true;
}

static bool is_letter(char c) {
    return isalpha((unsigned char)c) || (unsigned char)c >= 0x80;
}

/* Copies `text` without one word and the brackets or joint around it. False if it lacks the word.
 */
static bool without_word(const char *text, const char *word, char rest[LONGEST_HEADING + 1]) {
    for (const char *start = text; *start; start++) {
        if (strncasecmp(start, word, strlen(word)) != 0) {
            continue;
        }
        const char *end = start + strlen(word);
        const bool is_bracketed =
            start > text && strchr("([", start[-1]) && *end && strchr(")]", *end);
        if ((start > text && is_letter(start[-1])) || is_letter(*end) ||
            (!word[1] && !is_bracketed)) {
            continue;
        }
        start -= is_bracketed;
        end += is_bracketed + (*end == '.');
        const char *const opening = start;
        while (start > text && strchr(" _,-", start[-1])) {
            start--;
        }
        end += start == opening && !is_bracketed ? strspn(end, " _,-") : 0;
        memcpy(rest, text, (size_t)(start - text));
        memcpy(rest + (start - text), end, strlen(end) + 1);
        return true;
    }
    return false;
}

/* "Pressure (gauge) [bar]", "gauge pressure", "p (g)", "absolute pressure / kPa". */
static bool read_pressure_with_zero(const char *text, struct heading *heading) {
    static const char *const words[] = {"gauge", "gage", "g", "absolute", "abs", "a"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        char rest[LONGEST_HEADING + 1];
        const enum pressure_zero zero = *words[i] == 'g' ? ZERO_GAUGE : ZERO_ABSOLUTE;
        struct heading found = {.kind = HEADING_UNKNOWN};
        if (without_word(text, words[i], rest)) {
            found = read_plain_heading(rest);
        }
        if (found.kind >= HEADING_QUANTITY && found.quantity == AMMIX_P) {
            *heading = found;
            heading->kind = found.zero && found.zero != zero ? HEADING_BAD_UNIT : found.kind;
            heading->zero = found.zero ? found.zero : zero;
            return true;
        }
    }
    return false;
}

struct heading read_heading(const char *text) {
    struct heading heading = {.kind = HEADING_UNKNOWN};
    char trimmed[LONGEST_HEADING + 1] = {0};
    text += strspn(text, " \t\n");
    size_t length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        length--;
    }
    if (length > LONGEST_HEADING) {
        return heading;
    }
    memcpy(trimmed, text, length);
    trimmed[length] = '\0';
    return read_uncertainty(trimmed, &heading) || read_pressure_with_zero(trimmed, &heading)
               ? heading
               : read_plain_heading(trimmed);
}
