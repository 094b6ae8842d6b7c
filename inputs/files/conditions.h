/* The conditions of --where and --exclude, understood. */
#ifndef AMMIX_CONDITIONS_H
#define AMMIX_CONDITIONS_H

#include "inputs/quantities/grid.h"

enum condition_subject { OF_QUANTITY, OF_COLUMN, OF_SOURCE, OF_FILE, OF_LINE };

enum relation { IS_EQUAL, IS_BELOW, IS_AT_MOST, IS_ABOVE, IS_AT_LEAST, CONTAINS };

/* One value has the same two ends. They are NaN where the value is only text. */
struct value_span {
    const char *text;
    double low, high;
};

struct condition {
    const char *typed; /* such as --where 'T<400K' */
    const char *text;  /* such as T<400K */
    bool excludes;     /* else it says what to keep */
    enum condition_subject subject;
    const char *name;        /* of a column; or of the file of some lines, if any */
    ammix_quantity quantity; /* on the basis of the values, which are SI */
    enum relation relation;
    bool is_negated;
    struct value_span *values; /* any of them may meet it */
    size_t value_count;
};

struct conditions {
    struct condition *item;
    size_t count;
    struct words grouped; /* the columns that --by may name, whose cells are kept as well */
};

/* A bare number is in `units`. Ends the program at a text that is no condition. */
void add_condition(struct conditions *conditions, const char *text, bool excludes,
                   enum unit_set units, struct atmosphere *atmosphere);

/* These say whether the condition holds. NaN and an empty text meet only a negated one, or `name=`.
 * Texts are compared in any letter case, and * stands for any characters. */
bool holds_for_number(const struct condition *condition, double value);
bool holds_for_text(const struct condition *condition, const char *text);

/* Whether a heading, with or without its unit, is this name. */
bool is_heading_named(const char *heading, const char *name);

#endif
