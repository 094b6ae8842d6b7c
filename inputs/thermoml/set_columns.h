/* The columns of one ThermoML set: its properties, variables and constraints. */
#ifndef AMMIX_SET_COLUMNS_H
#define AMMIX_SET_COLUMNS_H

#include "inputs/thermoml/substances.h"

enum conversion { AS_WRITTEN, ONE_LESS, RECIPROCAL };

struct set_column {
    const char *name, *unit; /* in the words of a heading */
    enum conversion conversion;
    const struct xml_element *declaration; /* NULL if the column is implied */
    const char *constant;                  /* or NULL if each row has a value */
};

struct set_columns {
    struct set_column *item;
    size_t count;
    bool is_critical, has_datum;
    const char *obstacle; /* why the set cannot be read at all, or NULL */
    struct words unread;  /* why each of its other properties is left out */
};

/* `pure` is NO_SUBSTANCE for the mixture. */
struct set_columns columns_of_set(const struct xml_element *set, enum substance pure);

#endif
