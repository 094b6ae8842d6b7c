/* The standard uncertainty of a value in a ThermoML set. */
#ifndef AMMIX_UNCERTAINTIES_H
#define AMMIX_UNCERTAINTIES_H

#include "tables/xml/tree.h"

/* `holder` has the value, and `declaration` the assessments that it refers to; either may be NULL.
 * The combined uncertainty, which includes that of the variables, is taken where there is one. NaN
 * if there is none. */
double standard_uncertainty(const struct xml_element *declaration,
                            const struct xml_element *holder);

#endif
