#ifndef AMMIX_DATUM_H
#define AMMIX_DATUM_H

#include "core/model.h"

/* Shifts h and s, in a model that is otherwise ready for use. */
ammix_status set_datum(ammix_model *model, ammix_datum datum);

#endif
