#include "inputs/formulas/source/text.h"

#include <ctype.h>
#include <math.h>

/* The end of a long bracket, [[...]] or [==[...]==], that starts here; or NULL if none does. */
static const char *end_of_long_bracket(const char *start) {
    const size_t level = *start == '[' ? strspn(start + 1, "=") : 0;
    if (*start != '[' || start[1 + level] != '[') {
        return NULL;
    }
    const char *close = start;
    while ((close = strchr(close + 1, ']'))) {
        if (strspn(close + 1, "=") == level && close[1 + level] == ']') {
            return close + level + 2;
        }
    }
    return start + strlen(start);
}

static const char *end_of_quotation(const char *start) {
    const char *end = start + 1;
    while (*end && *end != *start) {
        end += *end == '\\' && end[1] ? 2 : 1;
    }
    return end + (*end != '\0');
}

const char *code_of(const char *source) {
    char *code = formatted("%s", source);
    for (char *at = code; *at;) {
        const bool is_comment = starts_with(at, "--");
        const char *end = end_of_long_bracket(is_comment ? at + 2 : at);
        end = end                         ? end
              : is_comment                ? at + strcspn(at, "\n")
              : *at == '"' || *at == '\'' ? end_of_quotation(at)
                                          : NULL;
        if (end && !is_comment) {
            *at++ = '"';
        }
        for (at += !end; end && at < end; at++) {
            *at = *at == '\n' ? '\n' : ' ';
        }
    }
    return code;
}

static bool is_in_name(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

const char *find_name(const char *code, const char *from, const char *name) {
    for (const char *at = from; *name && at && (at = strstr(at, name)); at++) {
        if ((at == code || !(is_in_name(at[-1]) || at[-1] == '.')) &&
            !is_in_name(at[strlen(name)])) {
            return at;
        }
    }
    return NULL;
}

size_t count_uses(const char *code, const char *name) {
    size_t count = 0;
    for (const char *at = code; (at = find_name(code, at, name)); at++) {
        count++;
    }
    return count;
}

int line_at(const char *code, const char *place) {
    int line = place != NULL;
    for (const char *at = code; place && at < place; at++) {
        line += *at == '\n';
    }
    return line;
}

const char *start_of_line(const char *code, int line) {
    for (; line > 1 && *code; code++) {
        line -= *code == '\n';
    }
    return code;
}

enum { LONGEST_COMPARED = 40, SHORTEST_WITH_SLIP = 4 };

static size_t simplify(const char *name, char simple[LONGEST_COMPARED + 1]) {
    size_t length = 0;
    for (; *name && length < LONGEST_COMPARED; name++) {
        simple[length] = (char)tolower((unsigned char)*name);
        length += *name != '_';
    }
    simple[length] = '\0';
    return length;
}

bool looks_like(const char *name, const char *other) {
    char a[LONGEST_COMPARED + 1];
    char b[LONGEST_COMPARED + 1];
    const size_t shorter = (size_t)fmin((double)simplify(name, a), (double)simplify(other, b));
    size_t same = 0;
    while (a[same] && a[same] == b[same]) {
        same++;
    }
    if (a[same] == b[same] || shorter < SHORTEST_WITH_SLIP) {
        return a[same] == b[same];
    }
    const char *after_a = a + same + (a[same] != '\0');
    const char *after_b = b + same + (b[same] != '\0');
    const bool are_swapped = *after_a && *after_b && a[same] == *after_b && b[same] == *after_a &&
                             is_same(after_a + 1, after_b + 1);
    return is_same(after_a, after_b) || is_same(after_a, b + same) || is_same(a + same, after_b) ||
           are_swapped;
}
