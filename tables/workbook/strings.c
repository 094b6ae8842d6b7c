#include "tables/workbook/strings.h"

#include "tables/files/lines.h"
#include "tables/sheet/line_kinds.h"
#include "tables/xml/parser.h"

#include <stdio.h>
#include <stdlib.h>

void start_in_string(struct string_reader *reader, const char *name, const char **attributes) {
    reader->is_phonetic = reader->is_phonetic || is_same(name, "rPh");
    if (is_same(name, "vertAlign")) {
        const char *place = attribute_of(attributes, "val");
        reader->shift = is_same(place, "superscript") ? RAISED
                        : is_same(place, "subscript") ? LOWERED
                                                      : ON_BASELINE;
    }
}

static void add_run_as_shown(struct string_reader *reader, const char *run) {
    if (reader->as_shown.length == 0) {
        text_add(&reader->as_shown, text_string(&reader->plain));
    }
    for (; *run; run++) {
        const bool is_minus = starts_with(run, "−") || starts_with(run, "–");
        const char *form =
            reader->shift ? shifted_form((char)(is_minus ? '-' : *run), reader->shift == RAISED)
                          : NULL;
        text_add_bytes(&reader->as_shown, form ? form : run, form ? strlen(form) : 1);
        run += form && is_minus ? strlen("−") - 1 : 0;
    }
}

void end_in_string(struct string_reader *reader, const char *name, const char *text) {
    reader->is_phonetic = reader->is_phonetic && !is_same(name, "rPh");
    /* Past the limit of a line, which will refuse it, there is no need for more. */
    if (is_same(name, "t") && !reader->is_phonetic && reader->plain.length <= LONGEST_LINE) {
        if (reader->shift || reader->as_shown.length > 0) {
            add_run_as_shown(reader, text);
        }
        text_add(&reader->plain, text);
    }
    reader->shift = is_same(name, "r") ? ON_BASELINE : reader->shift;
}

/* As in the heading p / 10⁵ Pa, which would else read as 105 Pa. */
static bool has_power_of_ten(const char *as_shown) {
    for (const char *sign = "-123456789"; *sign; sign++) {
        char power[sizeof "10⁻"];
        (void)snprintf(power, sizeof power, "10%s", shifted_form(*sign, true));
        if (strstr(as_shown, power)) {
            return true;
        }
    }
    return false;
}

const char *take_string(struct string_reader *reader) {
    const char *plain = text_string(&reader->plain);
    const char *as_shown = text_string(&reader->as_shown);
    reader->plain.length = reader->as_shown.length = 0;
    return *as_shown && (is_number(plain) || is_number(as_shown) || has_power_of_ten(as_shown))
               ? as_shown
               : plain;
}

/* ECMA-376 part 1, section 22.9.2.19: _xHHHH_ is one unit of UTF-16. */
enum {
    ESCAPE_LENGTH = sizeof "_xHHHH_" - 1,
    NO_ESCAPE = -1,
    HIGH_SURROGATES = 0xd800,
    LOW_SURROGATES = 0xdc00,
    SURROGATES = 0x400, /* of each kind */
    BEYOND_16_BITS = 0x10000,
    REPLACEMENT_CHARACTER = 0xfffd
};

static long escaped_unit(const char *at) {
    return starts_with(at, "_x") && strspn(at + 2, "0123456789ABCDEFabcdef") == 4 && at[6] == '_'
               ? strtol(at + 2, NULL, 16)
               : NO_ESCAPE;
}

static bool is_surrogate(long unit, long first) {
    return unit >= first && unit < first + SURROGATES;
}

static void add_character(struct text *text, long code) {
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    const int more = (code >= 0x80) + (code >= 0x800) + (code >= BEYOND_16_BITS);
    for (int i = more; i >= 0; i--) {
        const long bits = code >> 6 * i;
        const char byte = (char)(i == more ? leads[more] | bits : 0x80 | (bits & 0x3f));
        text_add_bytes(text, &byte, 1);
    }
}

void add_unescaped(struct text *text, const char *string) {
    while (*string) {
        long code = escaped_unit(string);
        if (code == NO_ESCAPE) {
            text_add_bytes(text, (unsigned char)*string < ' ' ? " " : string, 1);
            string++;
            continue;
        }
        string += ESCAPE_LENGTH;
        if (is_surrogate(code, HIGH_SURROGATES) &&
            is_surrogate(escaped_unit(string), LOW_SURROGATES)) {
            code = BEYOND_16_BITS + (code - HIGH_SURROGATES) * SURROGATES + escaped_unit(string) -
                   LOW_SURROGATES;
            string += ESCAPE_LENGTH;
        }
        const bool is_half =
            is_surrogate(code, HIGH_SURROGATES) || is_surrogate(code, LOW_SURROGATES);
        add_character(text, is_half ? REPLACEMENT_CHARACTER : code < ' ' ? ' ' : code);
    }
}

/* libxlsxwriter escapes the control characters itself. */
void add_escaped(struct text *text, const char *string) {
    for (size_t length = 0; *string; string += length) {
        const char *escape = escaped_unit(string) != NO_ESCAPE     ? "_x005F_"
                             : starts_with(string, "\xef\xbf\xbe") ? "_xFFFE_"
                             : starts_with(string, "\xef\xbf\xbf") ? "_xFFFF_"
                                                                   : NULL;
        length = escape ? utf8_character_length(string) : 1;
        text_add_bytes(text, escape ? escape : string, escape ? ESCAPE_LENGTH : 1);
    }
}
