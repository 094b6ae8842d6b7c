/* Which substances a ThermoML set is about. */
#ifndef AMMIX_SUBSTANCES_H
#define AMMIX_SUBSTANCES_H

#include "inputs/quantities/concentration.h"
#include "tables/xml/tree.h"

/* That to which an element of this document refers, by a number in or below it; or NULL. */
const struct xml_element *compound_of(const struct xml_element *root,
                                      const struct xml_element *element);

/* NO_SUBSTANCE for any but ammonia and water. */
enum substance substance_of(const struct xml_element *compound);

/* Such as "ethanol + water". Returns a bit for each kind of substance among its components. */
unsigned system_of(const struct xml_element *set, struct text *names);

/* The name of a buffer, a solvent or an inert gas that is none of its components; or NULL. */
const char *added_substance(const struct xml_element *set, unsigned system);

#endif
