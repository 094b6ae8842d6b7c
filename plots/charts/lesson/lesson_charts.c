#include "plots/charts/lesson/lesson_charts.h"

struct display lesson_display(const struct lesson_models *models, ammix_quantity quantity) {
    return display_of(quantity, models->units != NO_UNIT_SET ? models->units
                                : quantity == AMMIX_P        ? UNITS_MASS
                                                             : UNITS_MOLAR);
}
