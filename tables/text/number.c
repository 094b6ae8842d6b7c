#include "tables/text/number.h"

#include "tables/text/text.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

enum { EXACT_POWERS = 22, FAST_DIGITS = 12, LONGEST_CELL = 100 };

static const double powers_of_ten[EXACT_POWERS + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static double times_ten_to(double value, int power) {
    return power < 0 ? value / powers_of_ten[-power] : value * powers_of_ten[power];
}

/* Rounds to so many digits with one exactly rounded operation. False in a close case. */
static bool round_quickly(double size, int digits, uint64_t *mantissa, int *exponent) {
    int binary = 0;
    (void)frexp(size, &binary);
    *exponent = ((binary - 1 + 4096) * 1233 >> 12) - 1233; /* log10(2) is about 1233 / 4096 */
    if (digits > FAST_DIGITS || abs(digits - 1 - *exponent) >= EXACT_POWERS) {
        return false;
    }
    double scaled = times_ten_to(size, digits - 1 - *exponent);
    if (scaled >= powers_of_ten[digits]) {
        scaled = times_ten_to(size, digits - 1 - ++*exponent);
    }
    *mantissa = (uint64_t)(int64_t)(scaled + 0.5);
    return fabs(scaled - (double)(int64_t)*mantissa) < 0.499 &&
           scaled >= powers_of_ten[digits - 1] && scaled + 0.5 < powers_of_ten[digits];
}

size_t format_number(double value, int digits, char text[NUMBER_TEXT_SIZE]) {
    uint64_t mantissa = 0;
    int exponent = 0;
    if (!isfinite(value) || value == 0) {
        memcpy(text, value == 0 ? "0" : "\0", 2);
        return value == 0;
    }
    if (!round_quickly(fabs(value), digits, &mantissa, &exponent)) {
        return (size_t)snprintf(text, NUMBER_TEXT_SIZE, "%.*g", digits, value);
    }
    char figures[FAST_DIGITS] = {0};
    for (int i = digits - 1; i >= 0; i--, mantissa /= 10) {
        figures[i] = (char)('0' + mantissa % 10);
    }
    int used = digits;
    while (used > 1 && figures[used - 1] == '0') {
        used--;
    }
    const bool is_scientific = exponent < -4 || exponent >= digits;
    const int before_point = is_scientific ? 1 : exponent + 1;
    char *end = text;
    *end = '-';
    end += value < 0;
    if (before_point <= 0) {
        memcpy(end, "0.000", 6);
        end += 2 - before_point;
    }
    for (int i = 0; i < used || i < before_point; i++) {
        if (i > 0 && i == before_point) {
            *end++ = '.';
        }
        *end++ = figures[i];
    }
    if (is_scientific) {
        *end++ = 'e';
        *end++ = exponent < 0 ? '-' : '+';
        *end++ = (char)('0' + abs(exponent) / 10);
        *end++ = (char)('0' + abs(exponent) % 10);
    }
    *end = '\0';
    return (size_t)(end - text);
}

void use_decimal_comma(char *number, size_t length) {
    char *point = memchr(number, '.', length);
    if (point) {
        *point = ',';
    }
}

const char *number_text(double value, int digits) {
    char text[NUMBER_TEXT_SIZE];
    const size_t length = format_number(value, digits, text);
    return copy_of_bytes(text, length);
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static const char *scan_exponent(const char *at, long *exponent) {
    const char *digits = *at == 'e' || *at == 'E' ? at + 1 + (at[1] == '+' || at[1] == '-') : "";
    if (!is_digit(*digits)) {
        return at;
    }
    long size = 0;
    for (; is_digit(*digits); digits++) {
        size = size < 100000 ? 10 * size + (*digits - '0') : size;
    }
    *exponent += at[1] == '-' ? -size : size;
    return digits;
}

const char *scan_number(const char *text, double *value) {
    const char *at = text + (*text == '-' || *text == '+');
    uint64_t mantissa = 0;
    long digits = 0;
    long exponent = 0;
    for (; is_digit(*at); at++, digits++) {
        mantissa = 10 * mantissa + (uint64_t)(*at - '0');
    }
    if (*at == '.' && at[1] != '.') {
        for (at++; is_digit(*at); at++, digits++, exponent--) {
            mantissa = 10 * mantissa + (uint64_t)(*at - '0');
        }
    }
    if (digits == 0) {
        return NULL;
    }
    at = scan_exponent(at, &exponent);
    /* Clinger, SIGPLAN Notices 25(6), 92 (1990): two exact operands give the exact result. */
    if (digits <= 19 && mantissa < (uint64_t)1 << 53 && labs(exponent) <= EXACT_POWERS) {
        *value = times_ten_to(*text == '-' ? -(double)mantissa : (double)mantissa, (int)exponent);
    } else {
        *value = strtod(text, NULL); /* the program stays in the C locale */
    }
    return at;
}

bool parse_number(const char *text, double *value) {
    const char *end = scan_number(text, value);
    return end && *end == '\0' && isfinite(*value);
}

static bool is_one_of(const char *cell, const char *const *words) {
    while (*words && strcasecmp(cell, *words) != 0) {
        words++;
    }
    return *words != NULL;
}

static bool is_error_mark(const char *cell) {
    return *cell == '#' || starts_with(cell + (*cell == '-'), "1.#") || starts_with(cell, "Err:") ||
           (starts_with(cell, "***") && !cell[strspn(cell, "*")]);
}

/* At "×10" with a raised or a caret's exponent, as papers print it: the bytes before the exponent.
 * Else 0. */
static size_t times_ten_length(const char *at) {
    static const char *const signs[] = {"×", "x", "*", "·", "⋅"};
    const char *sign = at + (*at == ' ');
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (starts_with(sign, signs[i])) {
            const char *ten = sign + strlen(signs[i]);
            ten += *ten == ' ';
            return starts_with(ten, "10") && (ten[2] == '^' || from_shifted_form(ten + 2, true))
                       ? (size_t)(ten - at) + 2 + (ten[2] == '^')
                       : 0;
        }
    }
    return 0;
}

/* Plain ASCII for the typographer's minus and spaces, and for Fortran's exponent. */
static bool simplify(const char *cell, char plain[LONGEST_CELL], bool *is_percent) {
    static const char *const pairs[] = {
        "−", "-", "–", "-", "\xc2\xa0", " ", "\xe2\x80\xaf", " ", "\xe2\x80\x89", " ", "'", " ",
        "’", " ", "D", "e", "d",        "e"};
    size_t length = 0;
    bool is_in_power = false; /* one that is written raised */
    while (*cell && length + 1 < LONGEST_CELL) {
        const size_t times_ten =
            length > 0 && is_digit(plain[length - 1]) ? times_ten_length(cell) : 0;
        if (times_ten) {
            plain[length++] = 'e';
            cell += times_ten;
            is_in_power = cell[-1] != '^';
            continue;
        }
        const size_t hidden = invisible_length(cell);
        const char wide =
            (char)(is_in_power ? from_shifted_form(cell, true) : from_full_width(cell));
        if (hidden || wide) {
            plain[length] = wide;
            length += wide && (length > 0 || wide != ' ');
            cell += hidden ? hidden : utf8_character_length(cell);
            continue;
        }
        size_t i = 0;
        while (i < COUNT_OF(pairs) && !starts_with(cell, pairs[i])) {
            i += 2;
        }
        plain[length] = *(i < COUNT_OF(pairs) ? pairs[i + 1] : cell);
        length += length > 0 || plain[0] != ' ';
        cell += i < COUNT_OF(pairs) ? strlen(pairs[i]) : 1;
    }
    *is_percent = length > 0 && plain[length - 1] == '%';
    length -= *is_percent;
    while (length > 0 && plain[length - 1] == ' ') {
        length--;
    }
    plain[length] = '\0';
    return *cell == '\0';
}

/* Reads with one decimal mark. Any other separator must group the thousands correctly. */
static bool read_with_mark(const char *plain, char mark, double *value) {
    char bare[LONGEST_CELL];
    const size_t sign = *plain == '-' || *plain == '+';
    size_t length = sign + strspn(plain + sign, "0123456789");
    memcpy(bare, plain, length);
    const char *at = plain + length;
    const char separator = *at;
    const bool may_group = length > sign && length <= sign + 3 && plain[sign] != '0';
    while (may_group && *at && *at == separator && *at != mark && strchr("., ", *at) &&
           strspn(at + 1, "0123456789") == 3) {
        memcpy(bare + length, at + 1, 3);
        length += 3;
        at += 4;
    }
    const bool is_grouped = *at != separator || at != plain + length;
    for (; *at; at++) {
        if ((*at != mark && (*at == '.' || *at == ',')) ||
            (is_grouped && (*at == 'e' || *at == 'E'))) {
            return false;
        }
        bare[length++] = (char)(*at == mark ? '.' : *at);
    }
    bare[length] = '\0';
    const char *end = scan_number(bare, value);
    return end && *end == '\0';
}

struct cell_reading read_cell(const char *cell, enum decimal_mark mark) {
    static const char *const missing[] = {"",     "-",    "--",   "—",         "–",
                                          "na",   "n/a",  "#n/a", "n.a.",      "nan",
                                          "-nan", "null", "none", "undefined", NULL};
    static const char *const infinite[] = {"inf", "+inf", "-inf", "infinity", "-infinity", NULL};
    struct cell_reading reading = {CELL_NUMBER, (double)NAN, false, MARK_UNKNOWN};
    const char *end = (mark & MARK_BOTH) == MARK_POINT ? scan_number(cell, &reading.value) : NULL;
    if (end && *end == '\0') {
        return reading;
    }
    char plain[LONGEST_CELL] = {0};
    double with_comma = 0;
    const bool fits = simplify(cell, plain, &reading.is_percent);
    const bool by_point = fits && read_with_mark(plain, '.', &reading.value);
    const bool by_comma = fits && read_with_mark(plain, ',', &with_comma);
    if (!by_point && !by_comma) {
        const bool is_infinite = is_one_of(cell, infinite);
        reading.kind = is_infinite ? CELL_NUMBER
                       : is_one_of(cell, missing) || (fits && !*plain && !reading.is_percent)
                           ? CELL_EMPTY
                       : is_error_mark(cell) ? CELL_ERROR
                                             : CELL_TEXT;
        reading.value = is_infinite ? (double)INFINITY : (double)NAN;
    } else if (by_point != by_comma) {
        reading.value = by_point ? reading.value : with_comma;
        reading.evidence = by_point ? MARK_POINT : MARK_COMMA;
    } else if (mark & MARK_DECLARED) {
        reading.value = mark & MARK_COMMA ? with_comma : reading.value;
    } else if (reading.value != with_comma) {
        /* Taken only as a decimal, never as thousands, and only if nothing speaks against it. */
        const bool has_comma = strchr(plain, ',') != NULL;
        reading.value = has_comma ? with_comma : reading.value;
        reading.kind =
            (has_comma ? mark == MARK_COMMA : !(mark & MARK_COMMA)) ? CELL_NUMBER : CELL_AMBIGUOUS;
    }
    return reading;
}
