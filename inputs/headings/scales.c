/* By quantity calculus a heading is the expression whose values the column holds. So a power beside
 * the name has multiplied the quantity, and one beside the unit has divided it. */
#include "inputs/headings/scales.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>

enum { GREATEST_EXPONENT = 30 };

static size_t length_of_any(const char *at, const char *const *signs) {
    while (*signs && !starts_with(at, *signs)) {
        signs++;
    }
    return *signs ? strlen(*signs) : 0;
}

static const char *after_blanks(const char *at) {
    while (*at == ' ' || starts_with(at, "\xc2\xa0") || starts_with(at, "\xe2\x80\x89")) {
        at += utf8_character_length(at);
    }
    return at;
}

static size_t times_sign_length(const char *at) {
    return length_of_any(at, (const char *const[]){"×", "*", "·", "⋅", "∙", NULL});
}

/* Returns its end, or NULL. */
static const char *scan_exponent(const char *at, bool is_raised, int *exponent) {
    static const char *const digits[2][10] = {{"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"},
                                              {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"}};
    const char *closing = *at == '(' ? ")" : *at == '{' ? "}" : "";
    at += strlen(closing);
    const size_t minus = length_of_any(at, (const char *const[]){"-", "−", "–", "⁻", NULL});
    const char *const first = at + (minus ? minus : *at == '+');
    at = first;
    int size = 0;
    for (int digit = 0; digit < 10 && size <= GREATEST_EXPONENT; digit++) {
        if (starts_with(at, digits[is_raised][digit])) {
            at += strlen(digits[is_raised][digit]);
            size = 10 * size + digit;
            digit = -1;
        }
    }
    *exponent = minus ? -size : size;
    return at > first && size <= GREATEST_EXPONENT && starts_with(at, closing)
               ? at + strlen(closing)
               : NULL;
}

/* 10^5, 10**5, 10⁵, 1e5 or 100000. Not 105 or 10-3, which may or may not have been raised. */
static const char *scan_power_of_ten(const char *at, struct power_of_ten *power) {
    const size_t lead = length_of_any(at, (const char *const[]){"10^", "10**", "1e", "1E", NULL});
    const size_t zeros = *at == '1' ? strspn(at + 1, "0") : 0;
    const char *end = NULL;
    power->is_written_out = zeros > 1;
    if (lead > 0) {
        end = scan_exponent(at + lead, false, &power->exponent);
    } else if (zeros == 1) {
        end = scan_exponent(at + strlen("10"), true, &power->exponent);
    } else if (zeros > 1 && zeros <= GREATEST_EXPONENT) {
        power->exponent = (int)zeros;
        end = at + 1 + zeros;
    }
    return end && !isdigit((unsigned char)end[*end == '.' || *end == ',']) ? end : NULL;
}

/* Past a sign of multiplication at `at`. The letter x is one only where it cannot be the name. */
static const char *after_times_sign(const char *text, const char *at) {
    const bool is_letter = at > text && (*at == 'x' || *at == 'X');
    return after_blanks(at + (is_letter ? 1 : times_sign_length(at)));
}

static enum power_place place_of(const char *name, bool has_sign, const char *after) {
    const size_t length = strlen(name);
    const char *opening = strpbrk(name, "/[");
    if (!strchr("/[(", name[length - 1])) {
        return opening || !has_sign ? POWER_AS_REMARK
               : *after == '/'      ? POWER_BEFORE_STROKE
                                    : POWER_AFTER_NAME;
    }
    const bool begins_unit = !opening || !opening[1 + strspn(opening + 1, " ([")];
    const bool has_stroke = opening && *opening == '/';
    return !has_sign && begins_unit && (has_stroke || !strchr(")]", *after)) ? POWER_IN_UNIT
                                                                             : POWER_AS_REMARK;
}

/* What stands on both sides of the power, without the brackets or the stroke that it leaves empty.
 */
static void join_rest(char *rest, const char *after) {
    size_t length = strlen(rest);
    while (length > 0 && (rest[length - 1] == ' ' || (rest[length - 1] == '/' && !*after) ||
                          (strchr("([", rest[length - 1]) && *after && strchr(")]", *after)))) {
        after = strchr("([", rest[--length]) ? after_blanks(after + 1) : after;
    }
    const bool needs_blank =
        length > 0 && !strchr("/[(", rest[length - 1]) && !strchr(")]", *after);
    (void)snprintf(rest + length, LONGEST_HEADING + 1 - length, "%s%s", needs_blank ? " " : "",
                   after);
}

bool find_power_of_ten(const char *text, struct power_of_ten *power) {
    if (!strchr(text, '1') || strlen(text) > LONGEST_HEADING) {
        return false;
    }
    for (const char *at = text; *at; at++) {
        const char *start = after_times_sign(text, at);
        const bool is_apart = start > at || at == text || strchr(" /[(", at[-1]);
        const char *end = is_apart && *at != ' ' ? scan_power_of_ten(start, power) : NULL;
        if (!end) {
            continue;
        }
        end = after_blanks(end);
        end = after_blanks(end + times_sign_length(end));
        size_t length = (size_t)(at - text);
        while (length > 0 && text[length - 1] == ' ') {
            length--;
        }
        (void)snprintf(power->rest, sizeof power->rest, "%.*s", (int)length, text);
        power->place = length > 0   ? place_of(power->rest, start > at, end)
                       : start > at ? POWER_AS_REMARK
                                    : POWER_BEFORE_NAME;
        join_rest(power->rest, end);
        return length > 0 || is_name_character(*end);
    }
    return false;
}

static bool is_certain(const struct heading *bare, const struct power_of_ten *power) {
    const bool is_plain_fraction = is_fraction(bare->quantity) && !bare->scale_in_words;
    /* In 100 w [%] the two may well say the same thing. */
    const bool may_repeat_percent =
        is_dimensionless(&bare->unit) && bare->unit.factor == 0.01 && power->exponent == 2;
    if (may_repeat_percent || (bare->is_uncertainty && !bare->has_unit && !is_plain_fraction)) {
        return false;
    }
    /* Nobody makes a fraction smaller still in order to print it. */
    return power->place == POWER_AFTER_NAME ? is_plain_fraction && power->exponent > 0
                                            : power->place != POWER_AS_REMARK;
}

struct heading scaled_heading(struct heading bare, const struct power_of_ten *power) {
    bare.has_power_of_ten = true;
    if (bare.kind == HEADING_QUANTITY && is_certain(&bare, power)) {
        const double factor =
            pow(10, power->place == POWER_IN_UNIT ? power->exponent : -power->exponent);
        bare.unit.factor *= factor;
        bare.unit.offset /= factor;
        bare.has_unit = true;
    } else if (bare.kind == HEADING_QUANTITY || bare.kind == HEADING_LACKS_UNIT) {
        bare.kind = HEADING_BAD_UNIT;
    }
    return bare;
}
