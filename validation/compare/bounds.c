#include "validation/compare/bounds.h"

#include "inputs/measurements/dataset.h"

struct amounts parse_bounds(struct words items, enum unit_set units) {
    const struct amounts bounds = parse_amounts(items, "--within", "p=2%,T=0.5K,y=0.01", units);
    for (size_t i = 0; i < bounds.count; i++) {
        const struct amount *bound = &bounds.item[i];
        if (bound->quantity == AMMIX_NO_QUANTITY && !bound->has_unit && i > 0) {
            fail("%s: a bare number must come first; a decimal mark is a point", bound->typed);
        }
        if (bound->quantity != AMMIX_NO_QUANTITY && bound->has_unit &&
            bound->is_percent != is_relative(bound->quantity)) {
            fail("%s: the deviations of %s are in %s; give the bound in that", bound->typed,
                 quantity_name(bound->quantity),
                 bound->is_percent
                     ? difference_display(display_of(bound->quantity, units)).unit_text
                     : "%");
        }
    }
    return bounds;
}

static bool suits(const struct amount *bound, ammix_quantity property) {
    if (is_relative(property)) {
        return bound->is_percent || !bound->has_unit;
    }
    return !bound->is_percent &&
           (!bound->has_unit || quantity_in_unit(property, &bound->unit) == property);
}

double bound_for(struct amounts bounds, ammix_quantity property, enum unit_set units) {
    struct amount *bound = amount_for(bounds, property);
    bound = bound && suits(bound, property) ? bound : NULL;
    for (size_t i = 0; i < bounds.count && !bound; i++) {
        struct amount *unnamed = &bounds.item[i];
        bound = unnamed->quantity == AMMIX_NO_QUANTITY && suits(unnamed, property) ? unnamed : NULL;
    }
    if (!bound) {
        return (double)NAN;
    }
    bound->is_used = true;
    const struct unit shown = difference_display(display_as_is(property, units)).unit;
    return is_relative(property) ? bound->number
                                 : to_si(bound->has_unit ? &bound->unit : &shown, bound->number);
}
