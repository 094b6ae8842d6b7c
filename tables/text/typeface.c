#include "tables/text/typeface.h"

#include "tables/text/escape.h"

#include <math.h>

/* From the space to the tilde, in hundredths of the size, rounded up. */
static const unsigned char widths[][95] = {
    [FACE_SANS] = {28, 28, 36, 56, 56, 89, 67, 20, 34, 34, 39, 59, 28, 34,  28, 28, 56, 56, 56,
                   56, 56, 56, 56, 56, 56, 56, 28, 28, 59, 59, 59, 56, 102, 67, 67, 73, 73, 67,
                   62, 78, 73, 28, 50, 67, 56, 84, 73, 78, 67, 78, 73, 67,  62, 73, 67, 95, 67,
                   67, 62, 28, 28, 28, 47, 56, 34, 56, 56, 50, 56, 56, 28,  56, 56, 23, 23, 50,
                   23, 84, 56, 56, 56, 56, 34, 50, 28, 56, 50, 73, 50, 50,  50, 34, 26, 34, 59},
    [FACE_TEX] = {36, 30, 54, 89, 54, 89, 83, 30, 42, 42, 54, 83, 30, 36, 30, 54, 54, 54,  54,
                  54, 54, 54, 54, 54, 54, 54, 30, 30, 83, 83, 83, 51, 83, 80, 76, 77, 82,  73,
                  70, 84, 80, 39, 55, 83, 67, 98, 80, 83, 73, 83, 79, 59, 77, 80, 80, 110, 80,
                  80, 65, 30, 54, 30, 56, 80, 54, 54, 59, 48, 59, 48, 33, 54, 59, 30, 33,  57,
                  30, 89, 59, 54, 59, 57, 42, 42, 42, 59, 57, 77, 57, 57, 48, 54, 30, 54,  56}};

/* Beyond ASCII there are bounds by kind, and a few signs that are common here. */
static double character_width(const char *at, enum typeface face) {
    const unsigned char first = (unsigned char)*at;
    const bool is_sans = face == FACE_SANS;
    if (first >= ' ' && first <= '~') {
        return widths[face][first - ' '] / 100.0;
    }
    if (starts_with(at, "\u2013") || starts_with(at, "°") || starts_with(at, "\xe2\x82")) {
        return 0.56;
    }
    if (starts_with(at, "\u2212") || starts_with(at, "×")) {
        return is_sans ? 0.59 : 0.83;
    }
    return utf8_character_length(at) <= 2 ? (is_sans ? 0.72 : 0.85) : 1.1;
}

static const char *next_character(const char *at) {
    const size_t length = utf8_character_length(at);
    return at + (length ? length : 1);
}

double text_width(const char *text, struct font font) {
    double width = 0;
    for (; *text; text = next_character(text)) {
        width += character_width(text, font.face) * font.size;
    }
    return width;
}

/* Not inside a number such as -0.5 or 1e-3. */
static bool may_break_before(const char *line, const char *at) {
    const bool follows_dash = at > line + 1 && strchr("-_/", at[-1]) && !strchr(" =(", at[-2]);
    return *at == ' ' ||
           (follows_dash && !(at > line + 2 && at[-2] == 'e' && strchr("0123456789", at[-3])));
}

static const char *end_of_line(const char *line, struct font font, double width) {
    const char *last_break = NULL;
    const char *at = line;
    for (double used = 0; *at; at = next_character(at)) {
        last_break = may_break_before(line, at) ? at : last_break;
        used += character_width(at, font.face) * font.size;
        if (used > width * (1 + 1e-9) && at > line) {
            return last_break ? last_break : at;
        }
    }
    return at;
}

struct words wrapped_text(const char *text, struct font font, double width) {
    struct words lines = {0};
    const char *line = on_one_line(text);
    do {
        line += strspn(line, " ");
        const char *end = end_of_line(line, font, width);
        APPEND(lines.item, lines.count) = copy_of_bytes(line, (size_t)(end - line));
        line = end + strspn(end, " ");
    } while (*line);
    return lines;
}

double widest_line(struct words lines, struct font font) {
    double widest = 0;
    for (size_t i = 0; i < lines.count; i++) {
        widest = fmax(widest, text_width(lines.item[i], font));
    }
    return widest;
}

double widest_word(const char *text, struct font font) {
    double widest = 0;
    double width = 0;
    for (const char *at = text; *at; at = next_character(at)) {
        width = may_break_before(text, at) ? 0 : width;
        width += *at == ' ' ? 0 : character_width(at, font.face) * font.size;
        widest = fmax(widest, width);
    }
    return widest;
}
