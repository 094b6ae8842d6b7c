#include "core/transport_options.h"

const char *const transport_choices[TRANSPORT_OPTION_COUNT][2] = {
    [VISCOSITY_RULE] = {"conde", "el-sayed"},
    [SURFACE_TENSION_RULE] = {"corresponding", "same-T"},
    [AMMONIA_TRANSPORT] = {"1995", "2018"}};
