#include "tables/text/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <strings.h>

static char *make_room(struct text *text, size_t more) {
    if (text->length + more + 1 > text->capacity) {
        text->capacity = text->length + text->length / 2 + more + 1;
        text->data = keep_resized(text->data, text->capacity);
    }
    return text->data + text->length;
}

void text_add_bytes(struct text *text, const char *bytes, size_t length) {
    char *end = make_room(text, length);
    memcpy(end, bytes, length);
    end[length] = '\0';
    text->length += length;
}

void text_add(struct text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_item(struct text *text, const char *separator, const char *item) {
    text_add(text, text->length ? separator : "");
    text_add(text, item);
}

static void __attribute__((format(printf, 2, 0)))
add_formatted(struct text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int needed = vsnprintf(NULL, 0, format, again);
    va_end(again);
    const size_t length = needed > 0 ? (size_t)needed : 0;
    (void)vsnprintf(make_room(text, length), length + 1, format, arguments);
    text->length += length;
}

void text_add_format(struct text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_formatted(text, format, arguments);
    va_end(arguments);
}

char *formatted(const char *format, ...) {
    struct text text = {0};
    va_list arguments;
    va_start(arguments, format);
    add_formatted(&text, format, arguments);
    va_end(arguments);
    return text.data;
}

char *copy_of_bytes(const char *bytes, size_t length) {
    return memcpy(keep(length + 1, 1), bytes, length);
}

char *trimmed_copy(const char *text, size_t length) {
    for (; length > 0 && *text == ' '; length--) {
        text++;
    }
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    return copy_of_bytes(text, length);
}

size_t utf8_character_length(const char *string) {
    const unsigned char *bytes = (const unsigned char *)string;
    const unsigned first = bytes[0];
    const size_t length = first < 0x80   ? 1
                          : first < 0xc2 ? 0
                          : first < 0xe0 ? 2
                          : first < 0xf0 ? 3
                          : first < 0xf5 ? 4
                                         : 0;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) {
            return 0;
        }
    }
    const bool is_out_of_bounds =
        length > 2 && ((first == 0xe0 && bytes[1] < 0xa0) || (first == 0xed && bytes[1] > 0x9f) ||
                       (first == 0xf0 && bytes[1] < 0x90) || (first == 0xf4 && bytes[1] > 0x8f));
    return is_out_of_bounds ? 0 : length;
}

bool is_utf8(const char *string) {
    while (*string) {
        const size_t length = (unsigned char)*string < 0x80 ? 1 : utf8_character_length(string);
        if (length == 0) {
            return false;
        }
        string += length;
    }
    return true;
}

static const char shiftable[] = "0123456789+-";
static const char *const shifted_forms[][sizeof shiftable - 1] = {
    {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉", "₊", "₋"},
    {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁺", "⁻"}};

const char *shifted_form(char plain, bool is_raised) {
    const char *place = plain ? strchr(shiftable, plain) : NULL;
    return place ? shifted_forms[is_raised][place - shiftable] : NULL;
}

char from_shifted_form(const char *string, bool is_raised) {
    for (size_t i = 0; shiftable[i] && (unsigned char)*string >= 0x80; i++) {
        if (starts_with(string, shifted_forms[is_raised][i])) {
            return shiftable[i];
        }
    }
    return 0;
}

bool has_shifted_digit(const char *string) {
    while (*string && !from_shifted_form(string, true) && !from_shifted_form(string, false)) {
        string++;
    }
    return *string;
}

size_t display_width(const char *string) {
    size_t width = 0;
    for (; *string; string++) {
        width += ((unsigned char)*string & 0xc0) != 0x80;
    }
    return width;
}

static bool is_escape(const char *at) {
    return at[0] == '\\' && (at[1] == ',' || at[1] == ':');
}

/* As in C:\data or params=C:/data. */
static bool is_colon_of_drive(const char *word, const char *at) {
    return *at == ':' && at > word && isalpha((unsigned char)at[-1]) &&
           (at - 1 == word || at[-2] == '=') && (at[1] == '\\' || at[1] == '/');
}

struct words split_escaped(const char *string, char separator) {
    struct words words = {0};
    const char *start = string;
    for (const char *c = string;; c++) {
        if (is_escape(c)) {
            c++;
        } else if ((*c == separator && !is_colon_of_drive(start, c)) || *c == '\0') {
            APPEND(words.item, words.count) = copy_of_bytes(start, (size_t)(c - start));
            if (*c == '\0') {
                return words;
            }
            start = c + 1;
        }
    }
}

bool has_ending(const char *string, const char *ending) {
    return strlen(string) >= strlen(ending) &&
           strcasecmp(string + strlen(string) - strlen(ending), ending) == 0;
}

char *unescaped(const char *string) {
    char *plain = keep(strlen(string) + 1, 1);
    for (char *end = plain; *string; string++) {
        if (!is_escape(string)) {
            *end++ = *string;
        }
    }
    return plain;
}

char *with_escapes(const char *string) {
    struct text text = {0};
    for (; *string; string++) {
        text_add_format(&text, "%s%c", strchr(",:", *string) ? "\\" : "", *string);
    }
    return formatted("%s", text_string(&text));
}

size_t invisible_length(const char *string) {
    static const char *const marks[] = {"\ufeff", "\u00ad", "\u200b", "\u200c",
                                        "\u200d", "\u200e", "\u200f", "\u2060"};
    for (size_t i = 0; i < COUNT_OF(marks) && (unsigned char)*string >= 0x80; i++) {
        if (starts_with(string, marks[i])) {
            return strlen(marks[i]);
        }
    }
    const bool sets_direction =
        starts_with(string, "\xe2\x80") && (unsigned char)string[2] - 0xaaU < 5;
    return sets_direction ? 3 : 0;
}

char from_full_width(const char *string) {
    const unsigned char *bytes = (const unsigned char *)string;
    if (bytes[0] != 0xef || utf8_character_length(string) != 3) {
        return starts_with(string, "\u3000") ? ' ' : '\0';
    }
    const unsigned code = 0xf000 | (bytes[1] & 0x3fU) << 6 | (bytes[2] & 0x3fU);
    return (char)(code >= 0xff01 && code <= 0xff5e ? code - 0xff01 + '!' : 0);
}

const char *count_in_words(size_t count, const char *noun) {
    return formatted("%zu %s%s", count, noun, count == 1 ? "" : "s");
}

const char *list_in_words(const char *const *items, size_t count) {
    struct text list = {0};
    for (size_t i = 0; i < count; i++) {
        text_add_item(&list, i + 1 < count ? ", " : " and ", items[i]);
    }
    return text_string(&list);
}
