/* A heading cut into a name and a unit. */
#ifndef AMMIX_HEADINGS_WORDS_H
#define AMMIX_HEADINGS_WORDS_H

#include "inputs/headings/heading.h"

enum { LONGEST_HEADING = 120 };

bool is_name_character(char c);

/* In lower case, with nothing but letters, digits, primes and percent signs. */
void normalise(const char *text, size_t length, char *plain);

/* `list` has a space on each side of each name. */
bool is_listed(const char *list, const char *name);

struct split {
    const char *raw_name;
    char name[LONGEST_HEADING + 1];
    char unit_text[LONGEST_HEADING + 1];
    bool is_marked; /* by brackets or a slash, so that the second part is surely a unit */
    bool is_unit;
    struct unit unit;
};

void split_at(const char *text, size_t cut, struct split *split);

#endif
