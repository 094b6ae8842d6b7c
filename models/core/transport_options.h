/* The choice of transport correlations. A model that uses them has these among its options. */
#ifndef AMMIX_TRANSPORT_OPTIONS_H
#define AMMIX_TRANSPORT_OPTIONS_H

#include "core/model.h"

enum transport_option {
    VISCOSITY_RULE,
    SURFACE_TENSION_RULE,
    AMMONIA_TRANSPORT,
    TRANSPORT_OPTION_COUNT
};

extern const char *const transport_choices[TRANSPORT_OPTION_COUNT][2];

// clang-format off
#define TRANSPORT_OPTIONS \
    {"viscosity", 0, 0, 1, transport_choices[VISCOSITY_RULE]}, \
    {"surface_tension", 0, 0, 1, transport_choices[SURFACE_TENSION_RULE]}, \
    {"ammonia_transport", 0, 0, 1, transport_choices[AMMONIA_TRANSPORT]}
// clang-format on

static inline bool takes_second_choice(const ammix_model *model, enum transport_option option) {
    for (int i = 0; i < model->descriptor->option_count; i++) {
        if (model->descriptor->options[i].choices == transport_choices[option]) {
            return model->option[i] == 1;
        }
    }
    return false;
}

#endif
