#include "tables/text/units.h"

#include "tables/text/text.h"

#include <math.h>
#include <strings.h>

struct symbol {
    const char *names; /* separated by spaces */
    struct unit unit;
};

#define POUND 0.45359237
#define FOOT 0.3048
#define PRESSURE(factor)                                                                           \
    { factor, 0, {1, -1, -2, 0, 0}, BASIS_NONE }
#define ENERGY(factor)                                                                             \
    { factor, 0, {1, 2, -2, 0, 0}, BASIS_NONE }
#define POWER(factor)                                                                              \
    { factor, 0, {1, 2, -3, 0, 0}, BASIS_NONE }
#define FORCE(factor)                                                                              \
    { factor, 0, {1, 1, -2, 0, 0}, BASIS_NONE }
#define VISCOSITY(factor)                                                                          \
    { factor, 0, {1, -1, -1, 0, 0}, BASIS_NONE }
#define MASS(factor)                                                                               \
    { factor, 0, {1, 0, 0, 0, 0}, BASIS_MASS }
#define AMOUNT(factor)                                                                             \
    { factor, 0, {0, 0, 0, 0, 1}, BASIS_MOLE }
#define LENGTH(factor, power)                                                                      \
    { factor, 0, {0, power, 0, 0, 0}, BASIS_NONE }
#define TIME(factor)                                                                               \
    { factor, 0, {0, 0, 1, 0, 0}, BASIS_NONE }
#define DEGREE(factor, offset)                                                                     \
    { factor, offset, {0, 0, 0, 1, 0}, BASIS_NONE }
#define RATIO(factor, basis)                                                                       \
    { factor, 0, {0}, basis }

/* Millipascal stands only in mPa s, so that a mistyped MPa cannot pass for it. The degree signs of
 * DOS and of old Macs arrive as ø and ¡, and those of the East Asian code pages as two letters. */
static const struct symbol symbols[] = {
    {"K kelvin °K degK", DEGREE(1, 0)},

    {"C °C ºC ˚C ℃ øC ¡C oC degC deg\tC celsius", DEGREE(1, 273.15)},
    {"¡ãC ¡æ ?‹C ?Ž ¡ÆC ¡É ¢XC ¢J", DEGREE(1, 273.15)},
    {"F °F ºF ˚F ℉ øF ¡F oF degF deg\tF fahrenheit", DEGREE(5.0 / 9, 459.67)},
    {"R °R degR rankine", DEGREE(5.0 / 9, 0)},
    {"Pa", PRESSURE(1)},
    {"hPa mbar", PRESSURE(100)},
    {"kPa", PRESSURE(1e3)},
    {"MPa", PRESSURE(1e6)},
    {"GPa", PRESSURE(1e9)},
    {"bar bara", PRESSURE(1e5)},
    {"atm", PRESSURE(101325)},
    {"psia psi", PRESSURE(POUND * 9.80665 / (0.0254 * 0.0254))},
    {"Torr", PRESSURE(101325.0 / 760)},
    {"mmHg", PRESSURE(133.322387415)},
    {"inHg", PRESSURE(25.4 * 133.322387415)},
    {"J", ENERGY(1)},
    {"kJ", ENERGY(1e3)},
    {"MJ", ENERGY(1e6)},
    {"cal", ENERGY(4.184)},
    {"kcal", ENERGY(4184)},
    {"Btu", ENERGY(2326 * POUND)},
    {"W", POWER(1)},
    {"mW", POWER(1e-3)},
    {"N", FORCE(1)},
    {"mN", FORCE(1e-3)},
    {"kgf", FORCE(9.80665)},
    {"lbf", FORCE(POUND * 9.80665)},
    {"cP mPas mPa\ts", VISCOSITY(1e-3)},
    {"uPa µPa μPa", PRESSURE(1e-6)},
    {"kg", MASS(1)},
    {"g", MASS(1e-3)},
    {"mg", MASS(1e-6)},
    {"lb lbm", MASS(POUND)},
    {"mol mole", AMOUNT(1)},
    {"kmol", AMOUNT(1e3)},
    {"mmol", AMOUNT(1e-3)},
    {"lbmol", AMOUNT(1e3 * POUND)},
    {"m", LENGTH(1, 1)},
    {"km", LENGTH(1e3, 1)},
    {"dm", LENGTH(0.1, 1)},
    {"cm", LENGTH(0.01, 1)},
    {"mm", LENGTH(1e-3, 1)},
    {"ft", LENGTH(FOOT, 1)},
    {"L", LENGTH(1e-3, 3)},
    {"mL cc", LENGTH(1e-6, 3)},
    {"s", TIME(1)},
    {"h hr", TIME(3600)},
    {"% percent pct", RATIO(0.01, BASIS_NONE)},
    {"ppm", RATIO(1e-6, BASIS_NONE)},
    {"mol% mole% mol\t% mole\t%", RATIO(0.01, BASIS_MOLE)},
    {"wt% wt.% mass% wt\t% wt.\t% mass\t% weight%", RATIO(0.01, BASIS_MASS)},
    {"molar", RATIO(1, BASIS_MOLE)},
    {"mass w/w", RATIO(1, BASIS_MASS)},
    {"fraction frac", RATIO(1, BASIS_NONE)},
    {"mole\tfraction mol\tfraction molefrac mole\tfrac", RATIO(1, BASIS_MOLE)},
    {"mass\tfraction massfrac mass\tfrac", RATIO(1, BASIS_MASS)},
};

enum { DEEPEST = 4, GREATEST_POWER = 24 };

static size_t separator_length(const char *at) {
    static const char *const separators[] = {" ", "*", ".", "·", "⋅", "∙", "\xc2\xa0"};
    for (size_t i = 0; i < COUNT_OF(separators); i++) {
        if (starts_with(at, separators[i])) {
            return strlen(separators[i]);
        }
    }
    return at[0] == '-' && (at[1] | 0x20) >= 'a' && (at[1] | 0x20) <= 'z'; /* kJ/kg-K */
}

/* How much of `at` one name matches, in any case. A tab in the name stands for a separator. */
static size_t match_name(const char *at, const char *name, size_t length) {
    size_t used = 0;
    for (size_t i = 0; i < length; i++) {
        const size_t step = name[i] == '\t' ? separator_length(at + used)
                                            : at[used] && strncasecmp(at + used, name + i, 1) == 0;
        if (step == 0) {
            return 0;
        }
        used += step;
    }
    return used;
}

/* The longest name wins, so that "molK" is mol K and "mmHg" is not mm h g. */
static const char *scan_symbol(const char *at, struct unit *unit) {
    size_t longest = 0;
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        for (const char *name = symbols[i].names, *end = name; *end; name = end + 1) {
            for (end = name; *end && *end != ' ';) {
                end++;
            }
            /* Most names differ in their first letter, and this is far quicker. */
            const size_t used =
                (*name | 0x20) == (*at | 0x20) ? match_name(at, name, (size_t)(end - name)) : 0;
            if (used > longest) {
                longest = used;
                *unit = symbols[i].unit;
            }
        }
    }
    const bool is_mistyped = longest <= 3 && (starts_with(at, "mPa") || starts_with(at, "mJ"));
    return longest > 0 && !is_mistyped ? at + longest : NULL;
}

static const char *scan_power(const char *at, int *power) {
    static const char *const digits[] = {"1", "¹", "2", "²", "3", "³", "4", "⁴", "6", "⁶"};
    const char *after = at + (*at == '^' ? 1 : starts_with(at, "**") ? 2 : 0);
    const size_t minus = *after == '-'                                        ? 1
                         : starts_with(after, "⁻") || starts_with(after, "−") ? 3
                                                                              : 0;
    *power = 1;
    for (size_t i = 0; i < COUNT_OF(digits); i++) {
        if (starts_with(after + minus, digits[i])) {
            *power = (minus ? -1 : 1) * (digits[i - i % 2][0] - '0');
            return after + minus + strlen(digits[i]);
        }
    }
    return at;
}

struct product {
    struct unit unit;
    int factors;
    unsigned bases; /* a bit for each fraction_basis met */
};

static bool multiply(struct product *product, const struct product *by, int power) {
    product->unit.factor *= pow(by->unit.factor, power);
    product->unit.offset = power == 1 ? by->unit.offset : 0;
    product->factors += by->factors;
    product->bases |= by->bases;
    for (int i = 0; i < DIMENSIONS; i++) {
        product->unit.power[i] += power * by->unit.power[i];
        if (product->unit.power[i] > GREATEST_POWER || product->unit.power[i] < -GREATEST_POWER) {
            return false;
        }
    }
    return isnormal(product->unit.factor);
}

/* One level of brackets. All that follows a slash divides, as in kJ/kg K. */
struct level {
    struct product product;
    int sign;
    bool expects_factor;
};

static const struct level empty_level = {{{.factor = 1}, 0, 0}, 1, true};

/* Takes one token, and returns where it ends or NULL. */
static const char *scan_token(const char *at, struct level *levels, int *depth) {
    struct level *level = &levels[*depth];
    struct product factor = {{.factor = 1}, 1, 0};
    if (separator_length(at) > 0) {
        return at + separator_length(at);
    }
    if (*at == '/' || *at == '_') {
        const bool may_divide = !level->expects_factor;
        *level = (struct level){level->product, -1, true};
        return may_divide ? at + 1 : NULL;
    }
    if (*at == '(') {
        levels[++*depth] = empty_level;
        return *depth < DEEPEST ? at + 1 : NULL;
    }
    if (*at == ')' && *depth > 0 && !level->expects_factor) {
        factor = level->product;
        level = &levels[--*depth];
        at++;
    } else if (*at == '1' && level->product.factors == 0) {
        at++;
    } else {
        at = scan_symbol(at, &factor.unit);
        factor.bases = 1U << factor.unit.basis;
    }
    int power = 1;
    at = at ? scan_power(at, &power) : NULL;
    level->expects_factor = false;
    return at && multiply(&level->product, &factor, level->sign * power) ? at : NULL;
}

static bool parse_product(const char *text, struct unit *unit) {
    struct level levels[DEEPEST + 1] = {empty_level};
    int depth = 0;
    *unit = empty_level.product.unit;
    if (is_same(text, "") || is_same(text, "-") || is_same(text, "–")) {
        return true;
    }
    if (is_same(text, "mK")) { /* alone; in W/mK the m is a metre */
        *unit = (struct unit)DEGREE(1e-3, 0);
        return true;
    }
    while (text && *text) {
        text = scan_token(text, levels, &depth);
    }
    const struct product *whole = &levels[0].product;
    if (!text || depth > 0 || levels[0].expects_factor) {
        return false;
    }
    *unit = whole->unit;
    unit->offset =
        whole->factors == 1 ? unit->offset : 0; /* in a product a degree is a difference */
    const unsigned bases = is_dimensionless(unit) ? whole->bases >> 1 : 0;
    unit->basis = bases == 1 ? BASIS_MOLE : bases == 2 ? BASIS_MASS : BASIS_NONE;
    return true;
}

/* The length of `text` without a last word, which may be set apart or in brackets; else 0. */
static size_t length_before(const char *text, const char *word) {
    size_t length = strlen(text);
    const bool is_bracketed = length > 0 && text[length - 1] == ')';
    length -= is_bracketed;
    if (length <= strlen(word) + is_bracketed ||
        strncasecmp(text + length - strlen(word), word, strlen(word)) != 0 ||
        (is_bracketed && text[length - strlen(word) - 1] != '(')) {
        return 0;
    }
    length -= strlen(word) + is_bracketed;
    while (length > 0 && strchr(" _-,", text[length - 1])) {
        length--;
    }
    return length;
}

/* psig, bar(g), kPa gauge, barü; and likewise psia or kPa abs. */
static bool parse_pressure_with_zero(const char *text, struct unit *unit) {
    enum { LONGEST_PRESSURE_UNIT = 24 };
    static const struct unit pascal = PRESSURE(1);
    static const char *const words[] = {"a",    "abs", "absolute", "g",  "gauge",
                                        "gage", "ü",   "rel",      "eff"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        char stem[LONGEST_PRESSURE_UNIT + 1] = {0};
        const size_t length = length_before(text, words[i]);
        memcpy(stem, text, length <= LONGEST_PRESSURE_UNIT ? length : 0);
        if (parse_product(stem, unit) && has_same_dimension(unit, &pascal)) {
            unit->zero = *words[i] == 'a' ? ZERO_ABSOLUTE : ZERO_GAUGE;
            return true;
        }
    }
    return false;
}

bool parse_unit(const char *text, struct unit *unit) {
    return parse_pressure_with_zero(text, unit) || parse_product(text, unit);
}

bool has_same_dimension(const struct unit *a, const struct unit *b) {
    return memcmp(a->power, b->power, sizeof a->power) == 0;
}

bool is_dimensionless(const struct unit *unit) {
    return has_same_dimension(unit, &empty_level.product.unit);
}
