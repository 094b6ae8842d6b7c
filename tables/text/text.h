/* Strings that grow, in kept memory. */
#ifndef AMMIX_TEXT_H
#define AMMIX_TEXT_H

#include "tables/process/failure.h"
#include "tables/process/memory.h"

#include <stdbool.h>
#include <string.h>

/* Starts as {0}. */
struct text {
    char *data;
    size_t length, capacity;
};

void text_add_bytes(struct text *text, const char *bytes, size_t length);
void text_add(struct text *text, const char *string);
void text_add_format(struct text *text, const char *format, ...) PRINTF_LIKE(2);

/* Adds `separator` first unless the text is empty. */
void text_add_item(struct text *text, const char *separator, const char *item);

static inline const char *text_string(const struct text *text) {
    return text->length ? text->data : "";
}

char *formatted(const char *format, ...) PRINTF_LIKE(1);
char *copy_of_bytes(const char *bytes, size_t length);

/* The same, less the spaces at both ends. */
char *trimmed_copy(const char *text, size_t length);

/* The bytes in the UTF-8 character at `string`, or 0 if there is no valid one. */
size_t utf8_character_length(const char *string);
bool is_utf8(const char *string);

/* The bytes of a mark that prints as nothing, such as a byte order mark or a soft hyphen; or 0. */
size_t invisible_length(const char *string);

/* The ASCII character of which this is the full-width form, as East Asian keyboards type it; or 0.
 */
char from_full_width(const char *string);

/* The raised or lowered form of a digit or a sign, such as ² or ₃; NULL if it has none. */
const char *shifted_form(char plain, bool is_raised);

/* The digit or sign of which `string` begins with such a form; or 0. */
char from_shifted_form(const char *string, bool is_raised);

bool has_shifted_digit(const char *string);

/* Characters, not bytes. */
size_t display_width(const char *string);

struct words {
    char **item;
    size_t count;
};

/* Such as "1 point" or "12 points". */
const char *count_in_words(size_t count, const char *noun);

/* "a, b and c" */
const char *list_in_words(const char *const *items, size_t count);

/* Splits at each `separator` that no backslash precedes. Escapes stay, for a later split. */
struct words split_escaped(const char *string, char separator);

/* Takes the backslash from before a comma or colon. */
char *unescaped(const char *string);

/* The reverse, for a path in a model's text. */
char *with_escapes(const char *string);

/* In any letter case. */
bool has_ending(const char *string, const char *ending);

static inline bool is_same(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

static inline bool starts_with(const char *string, const char *start) {
    return strncmp(string, start, strlen(start)) == 0;
}

#endif
