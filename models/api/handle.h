#ifndef AMMIX_HANDLE_H
#define AMMIX_HANDLE_H

#include "core/model.h"

/* Decides the kind of a model that has its descriptor and parameters, and builds the atlas if that
 * has one. */
ammix_status survey(ammix_model *model);

#endif
