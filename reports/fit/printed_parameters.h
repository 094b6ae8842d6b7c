/* The parameters of a fit as a paper prints them, with errors in their last digits. */
#ifndef AMMIX_PRINTED_PARAMETERS_H
#define AMMIX_PRINTED_PARAMETERS_H

#include "validation/fit/parameter_fit.h"

struct table printed_parameters(const struct fit *fit);

#endif
