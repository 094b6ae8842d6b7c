#include "inputs/headings/words.h"

#include <ctype.h>
#include <strings.h>

bool is_name_character(char c) {
    return isalnum((unsigned char)c) || (unsigned char)c >= 0x80;
}

/* Also turns the subscript digits of a formula into plain ones. */
void normalise(const char *text, size_t length, char *plain) {
    for (size_t i = 0; i < length; i++) {
        if (starts_with(text + i, "₂") || starts_with(text + i, "₃")) {
            *plain++ = starts_with(text + i, "₂") ? '2' : '3';
            i += 2;
        } else if (starts_with(text + i, "′") || starts_with(text + i, "″")) {
            *plain++ = '\'';
            *plain = '\'';
            plain += starts_with(text + i, "″");
            i += 2;
        } else if (starts_with(text + i, "\xc2\xa0")) {
            i++;
        } else if (is_name_character(text[i]) || text[i] == '\'' || text[i] == '%') {
            *plain++ = (char)tolower((unsigned char)text[i]);
        }
    }
    *plain = '\0';
}

bool is_listed(const char *list, const char *name) {
    const size_t length = strlen(name);
    for (const char *at = strstr(list, name); length > 0 && at; at = strstr(at + 1, name)) {
        if (at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}

void split_at(const char *text, size_t cut, struct split *split) {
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
