#include "inputs/quantities/atmosphere.h"

#include "tables/text/number.h"
#include "tables/text/text.h"

/* Wider than from the highest summit to the deepest mine, yet narrow enough to catch a number
 * in the wrong unit. */
#define THINNEST_ATMOSPHERE 25e3
#define DENSEST_ATMOSPHERE 200e3

struct atmosphere read_atmosphere(const char *text, const struct unit *bare_unit) {
    if (!text) {
        return (struct atmosphere){.p = STANDARD_ATMOSPHERE};
    }
    double number = 0;
    struct unit unit = *bare_unit;
    const char *rest = scan_number(text, &number);
    const bool is_pressure = rest && (!*rest || parse_unit(rest + strspn(rest, " "), &unit)) &&
                             has_same_dimension(&unit, bare_unit) && unit.zero != ZERO_GAUGE;
    const double p = to_si(&unit, number);
    if (!is_pressure || !(p >= THINNEST_ATMOSPHERE && p <= DENSEST_ATMOSPHERE)) {
        fail("--atmosphere %s is no pressure from %g to %g kPa in a known unit; give the "
             "barometer's reading with "
             "its unit, such as 950hPa",
             text, THINNEST_ATMOSPHERE / 1e3, DENSEST_ATMOSPHERE / 1e3);
    }
    return (struct atmosphere){.p = p, .is_given = true};
}

void count_from_atmosphere(struct atmosphere *atmosphere, struct unit *unit) {
    if (unit->zero != ZERO_GAUGE) {
        return;
    }
    unit->offset = atmosphere->p / unit->factor;
    if (!atmosphere->is_used) {
        notify("gauge pressures are taken over an atmosphere of %.7g Pa%s", atmosphere->p,
               atmosphere->is_given ? "" : "; --atmosphere gives another");
    }
    atmosphere->is_used = true;
}
