/* The columns of one ThermoML set: its properties, variables and constraints. */
#ifndef AMMIX_SET_COLUMNS_H
#define AMMIX_SET_COLUMNS_H

#include "tables/xml_tree.h"

enum substance { OTHER_SUBSTANCE, AMMONIA, WATER };

/* How a composition is stated. */
enum composition_scale { NO_COMPOSITION, FRACTION, MOLALITY, MOLE_RATIO, MASS_RATIO };

struct set_column {
    const char *name, *unit; /* in the words of a heading */
    enum composition_scale scale;
    enum substance of;
    const struct xml_element *declaration; /* NULL if the column is implied */
    const char *constant;                  /* or NULL if each row has a value */
};

struct set_columns {
    struct set_column *item;
    size_t count;
    bool is_critical;
    const char *obstacle; /* why the set cannot be read at all, or NULL */
    struct words unknown; /* the properties that are left out */
};

/* That to which an element of this document refers, by a number somewhere below it; or NULL. */
const struct xml_element *compound_of(const struct xml_element *root,
                                      const struct xml_element *element);

enum substance substance_of(const struct xml_element *compound);

/* `pure` is OTHER_SUBSTANCE for the mixture. */
struct set_columns columns_of_set(const struct xml_element *set, enum substance pure);

/* Of ammonia, from a value in the column's own scale. */
double ammonia_fraction(const struct set_column *column, double value);

#endif
