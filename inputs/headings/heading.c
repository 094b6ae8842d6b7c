#include "inputs/headings/heading.h"

#include "inputs/headings/compositions.h"
#include "inputs/headings/names.h"
#include "inputs/headings/scales.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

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
    struct heading heading = named_heading(split);
    if (heading.kind == HEADING_UNKNOWN) {
        heading = heading_of_one_phase(split);
    }
    if (is_listed(" q qu ", split->name) && split->is_unit && split->unit.basis == BASIS_MASS) {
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

/* TK, pMPa, DensityKgM3. Tr and TOC are no temperatures in a unit, and Patm is the atmosphere. */
static struct heading read_glued_heading(const char *text) {
    for (size_t cut = strchr(text, ' ') ? 0 : strcspn(text, "[(/"); cut > 0; cut--) {
        const char *unit = text + cut;
        if (!is_name_character(*unit) || strcasecmp(unit, "atm") == 0 ||
            (strlen(unit) < strlen("kPa") && !is_listed(" K Pa ", unit))) {
            continue;
        }
        struct split split = {0};
        split_at(text, cut, &split);
        struct heading heading = named_heading(&split);
        if (heading.kind == HEADING_QUANTITY && !is_dimensionless(&heading.unit)) {
            heading.is_glued = true;
            return heading;
        }
    }
    return (struct heading){.kind = HEADING_UNKNOWN};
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
    return best.kind == HEADING_UNKNOWN ? read_glued_heading(text) : best;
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
    if (heading->scale_in_words && !is_relative && *split.unit_text &&
        !is_dimensionless(&split.unit)) {
        char both[2 * LONGEST_HEADING + 4];
        (void)snprintf(both, sizeof both, "%s [%s]", inner, split.unit_text);
        *heading = strlen(both) <= LONGEST_HEADING ? read_plain_heading(both) : (struct heading){0};
        heading->is_uncertainty = true;
        return heading->kind == HEADING_QUANTITY;
    }
    if (*split.unit_text || is_relative) {
        heading->unit = split.unit;
        heading->scale_in_words = NULL;
        heading->has_unit = true;
    }
    const struct unit none = {.factor = 1};
    const bool is_pure_number = quantity_in_unit(heading->quantity, &none) != AMMIX_NO_QUANTITY;
    heading->is_relative =
        is_relative || (heading->has_unit && is_dimensionless(&heading->unit) && !is_pure_number);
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

/* "Density (l, kg/m3)", as NIST's WebBook writes it, is read as "Density liquid (kg/m3)". */
static bool read_phase_beside_unit(const char *text, struct heading *heading) {
    const char *opening = strpbrk(text, "([");
    const char *comma = opening ? strchr(opening, ',') : NULL;
    if (!comma || !strpbrk(comma, ")]")) {
        return false;
    }
    const char *parts[2] = {opening + 1, comma + 1};
    const size_t lengths[2] = {(size_t)(comma - opening) - 1, strlen(comma) - 2};
    for (size_t i = 0; i < 2; i++) {
        char word[LONGEST_HEADING + 1];
        char joined[LONGEST_HEADING + 1];
        normalise(parts[i], lengths[i], word);
        const size_t unit = 1 - i;
        const size_t blanks = strspn(parts[unit], " ");
        if (side_named(word) &&
            snprintf(joined, sizeof joined, "%.*s %s [%.*s]", (int)(opening - text), text,
                     side_named(word) == AMMIX_OF_LIQUID ? "liquid" : "vapour",
                     (int)(lengths[unit] - blanks), parts[unit] + blanks) < LONGEST_HEADING) {
            *heading = read_plain_heading(joined);
            return heading->kind == HEADING_QUANTITY;
        }
    }
    return false;
}

/* Signs that seem to begin a unit, and do not: in "Mass Frac. [ammonia]", which a row of units
 * makes of REFPROP's two rows, and in "NH3/H2O mole ratio". */
static bool read_name_with_signs(const char *text, struct heading *heading) {
    char plain[LONGEST_HEADING + 1];
    char word[LONGEST_HEADING + 1];
    const char *bracket = strrchr(text, '[');
    const char *stroke = strchr(text, '/');
    memcpy(plain, text, strlen(text) + 1);
    normalise(bracket ? bracket : "", bracket ? strlen(bracket) : 0, word);
    if (bracket && is_listed(" ammonia nh3 water h2o liquid vapour vapor ", word)) {
        plain[bracket - text] = '(';
        plain[strlen(text) - 1] = ')';
    } else if (stroke && !is_inside_brackets(text, (size_t)(stroke - text)) &&
               without_word(text, "ratio", word)) {
        plain[stroke - text] = ' ';
    } else {
        return false;
    }
    *heading = read_plain_heading(plain);
    return heading->kind == HEADING_QUANTITY;
}

/* Without blanks around it, invisible marks or full-width forms. False if it is too long. */
static bool copy_plainly(const char *text, char plain[LONGEST_HEADING + 1]) {
    size_t length = 0;
    for (size_t step = 0; *text; text += step) {
        const char narrow = from_full_width(text);
        const char c = (char)(narrow ? narrow : *text);
        step = narrow ? utf8_character_length(text) : invisible_length(text);
        if ((narrow || step == 0) && (length > 0 || !isspace((unsigned char)c))) {
            if (length == LONGEST_HEADING) {
                return false;
            }
            plain[length++] = c;
        }
        step += step == 0;
    }
    while (length > 0 && isspace((unsigned char)plain[length - 1])) {
        length--;
    }
    plain[length] = '\0';
    return true;
}

static struct heading read_unscaled_heading(const char *text) {
    struct heading heading = {.kind = HEADING_UNKNOWN};
    return read_uncertainty(text, &heading) || read_pressure_with_zero(text, &heading) ||
                   read_phase_beside_unit(text, &heading) || read_name_with_signs(text, &heading)
               ? heading
               : read_plain_heading(text);
}

/* `whole` is what the heading means if the power is taken for a part of its name or unit. */
static struct heading read_scaled_heading(struct heading whole, const struct power_of_ten *power) {
    struct heading bare = read_unscaled_heading(power->rest);
    const bool is_first = power->place == POWER_BEFORE_NAME;
    if (is_first && bare.kind != HEADING_QUANTITY && starts_with(power->rest, "x ")) {
        const struct heading after_sign = read_unscaled_heading(power->rest + strlen("x "));
        bare = after_sign.kind == HEADING_QUANTITY ? after_sign : bare;
    }
    const struct heading scaled = scaled_heading(bare, power);
    /* 100 wt%, 100 W and 1000 h are amounts, as across the top of a matrix. */
    const bool is_amount =
        is_first && power->is_written_out && !strpbrk(power->rest, "/[") &&
        (scaled.kind != HEADING_QUANTITY || bare.is_glued || is_same(power->rest, "W"));
    whole.has_power_of_ten = true;
    const bool is_named = bare.kind == HEADING_QUANTITY || bare.kind == HEADING_LACKS_UNIT ||
                          bare.kind == HEADING_AMBIGUOUS;
    return is_named && !is_amount ? scaled : whole;
}

struct heading read_heading(const char *text) {
    char plain[LONGEST_HEADING + 1] = {0};
    struct power_of_ten power;
    if (!copy_plainly(text, plain)) {
        return (struct heading){.kind = HEADING_UNKNOWN};
    }
    const struct heading whole = read_unscaled_heading(plain);
    return whole.kind != HEADING_QUANTITY && find_power_of_ten(plain, &power)
               ? read_scaled_heading(whole, &power)
               : whole;
}
