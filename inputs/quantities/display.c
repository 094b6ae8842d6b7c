#include "inputs/quantities/display.h"

#include "tables/text/number.h"

#include <strings.h>

enum { NAME_SIZE = 64 };

/* By the SI unit, which stands second. Any other unit is the same in every set. */
static const char *const unit_texts[][NO_UNIT_SET] = {
    {"K", "K", "C", "F", "K"},
    {"MPa", "Pa", "bar", "psia", "bar"},
    {"mol/dm3", "mol/m3", "kg/m3", "lb/ft3", "mol/dm3"},
    {"dm3/mol", "m3/mol", "m3/kg", "ft3/lb", "dm3/mol"},
    {"dm6/mol2", "m6/mol2", "m6/kg2", "ft6/lb2", "dm6/mol2"},
    {"J/mol", "J/mol", "kJ/kg", "Btu/lb", "J/mol"},
    {"J/(mol K)", "J/(mol K)", "kJ/(kg K)", "Btu/(lb R)", "J/(mol K)"},
    {"m/s", "m/s", "m/s", "ft/s", "m/s"},
    {"g/mol", "kg/mol", "g/mol", "lb/lbmol", "g/mol"},
    {"1/K", "1/K", "1/K", "1/R", "1/K"},
    {"1/MPa", "1/Pa", "1/bar", "1/psia", "1/bar"},
    {"K/MPa", "K/Pa", "K/bar", "R/psia", "K/bar"},
    {"uPa s", "Pa s", "uPa s", "lb/(ft h)", "uPa s"},
    {"W/(m K)", "W/(m K)", "W/(m K)", "Btu/(h ft R)", "W/(m K)"},
    {"mN/m", "N/m", "mN/m", "lbf/ft", "mN/m"},
    {"mm2/s", "m2/s", "mm2/s", "ft2/h", "mm2/s"},
};

ammix_quantity family_of(ammix_quantity quantity) {
    const ammix_quantity base = base_quantity(quantity);
    const ammix_quantity head = base == AMMIX_W || base == AMMIX_X_H2O ? AMMIX_X
                                : base == AMMIX_Q_MASS                 ? AMMIX_Q
                                                                       : base;
    return head | (quantity & (AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR));
}

enum set_rank rank_of_set(const ammix_quantity given[3]) {
    bool has_composition = false;
    bool has_quality = false;
    int conditions = 0;
    for (int i = 0; i < 3; i++) {
        const ammix_quantity family = family_of(base_quantity(given[i]));
        has_composition = has_composition || family == AMMIX_X;
        has_quality = has_quality || family == AMMIX_Q;
        conditions += family == AMMIX_T || family == AMMIX_P;
    }
    if (has_quality) {
        return conditions + has_composition < 2 ? ALONG_SATURATION : USUAL_SET;
    }
    return has_composition ? USUAL_SET : AT_T_AND_P;
}

bool seeks_composition(const ammix_quantity given[3]) {
    for (int i = 0; i < 3; i++) {
        if (family_of(base_quantity(given[i])) == AMMIX_X) {
            return false;
        }
    }
    return rank_of_set(given) != USUAL_SET;
}

double mole_fraction_of(ammix_quantity quantity, double value) {
    const double moles = value / ammix_molar_mass(1);
    return base_quantity(quantity) == AMMIX_W ? moles / (moles + (1 - value) / ammix_molar_mass(0))
                                              : value;
}

double fraction_as(ammix_quantity quantity, double x) {
    return base_quantity(quantity) == AMMIX_W ? x * ammix_molar_mass(1) / ammix_molar_mass(x) : x;
}

bool depends_on_datum(const ammix_quantity *quantities, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const ammix_quantity base = base_quantity(quantities[i]);
        ammix_quantity parts[3];
        if ((base >= AMMIX_H && base <= AMMIX_G) || base == AMMIX_H_LATENT ||
            base == AMMIX_S_LATENT || base == AMMIX_H_PARTIAL_H2O || base == AMMIX_H_PARTIAL_NH3 ||
            (base >= AMMIX_H_IDEAL && base <= AMMIX_G_IDEAL) ||
            ammix_derivative_parts(base, parts)) {
            return true;
        }
    }
    return false;
}

const char *quantity_name(ammix_quantity quantity) {
    char name[NAME_SIZE];
    (void)ammix_quantity_name(quantity, name, sizeof name);
    return formatted("%s", quantity == QUANTITY_STATUS ? "status" : name);
}

const char *property_in_words(ammix_quantity quantity) {
    return formatted("%s%s", ammix_quantity_meaning(quantity),
                     quantity & AMMIX_OF_LIQUID   ? " of the liquid"
                     : quantity & AMMIX_OF_VAPOUR ? " of the vapour"
                                                  : "");
}

ammix_quantity quantity_in_unit(ammix_quantity quantity, const struct unit *unit) {
    for (int per_mass = 0; per_mass <= AMMIX_PER_MASS; per_mass += AMMIX_PER_MASS) {
        const ammix_quantity candidate = (quantity & ~AMMIX_PER_MASS) | per_mass;
        char text[NAME_SIZE];
        struct unit own;
        (void)ammix_quantity_unit(candidate, text, sizeof text);
        if (parse_unit(text, &own) && has_same_dimension(&own, unit)) {
            return unit->basis == BASIS_NONE || unit->basis == own.basis || own.basis == BASIS_NONE
                       ? candidate
                       : AMMIX_NO_QUANTITY;
        }
    }
    return AMMIX_NO_QUANTITY;
}

static const char *plain_unit_text(ammix_quantity quantity, enum unit_set units) {
    char text[NAME_SIZE];
    (void)ammix_quantity_unit(quantity & ~AMMIX_PER_MASS, text, sizeof text);
    for (size_t i = 0; i < COUNT_OF(unit_texts); i++) {
        if (is_same(unit_texts[i][UNITS_SI], text)) {
            return unit_texts[i][units];
        }
    }
    return formatted("%s", text);
}

static const char *as_difference(const char *unit_text) {
    return is_same(unit_text, "C") ? "K" : is_same(unit_text, "F") ? "R" : unit_text;
}

static const char *as_factor(const char *unit_text) {
    return strchr(unit_text, '/') ? formatted("(%s)", unit_text) : as_difference(unit_text);
}

struct display display_of(ammix_quantity quantity, enum unit_set units) {
    struct display display = {quantity, quantity_name(quantity), "", {.factor = 1}};
    ammix_quantity parts[3];
    if (quantity == QUANTITY_STATUS) {
        return display;
    }
    display.unit_text = ammix_derivative_parts(quantity, parts)
                            ? formatted("%s/%s", as_factor(plain_unit_text(parts[0], units)),
                                        as_factor(plain_unit_text(parts[1], units)))
                            : plain_unit_text(quantity, units);
    display.unit_text = base_quantity(quantity) == AMMIX_GLIDE ? as_difference(display.unit_text)
                                                               : display.unit_text;
    (void)parse_unit(display.unit_text, &display.unit);
    display.unit.basis = BASIS_NONE;
    display.quantity = quantity_in_unit(quantity, &display.unit);
    return display;
}

struct display display_as_is(ammix_quantity quantity, enum unit_set units) {
    const struct display display = display_of(quantity, units);
    return display.quantity == quantity
               ? display
               : display_of(quantity, is_mass_set(units) ? UNITS_MOLAR : UNITS_MASS);
}

struct display difference_display(struct display display) {
    display.unit_text = as_difference(display.unit_text);
    display.unit.offset = 0;
    return display;
}

ammix_quantity quantity_by_name(const char *name) {
    static const char *const aliases[][2] = {{"y", "x_vap"},      {"P", "p"}, {"t", "T"},
                                             {"q", "Q"},          {"H", "h"}, {"S", "s"},
                                             {"q_mass", "Q_mass"}};
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        name = is_same(name, aliases[i][0]) ? aliases[i][1] : name;
    }
    return ammix_quantity_from_name(name);
}

ammix_quantity named_quantity(const char *name, const char *where) {
    const ammix_quantity quantity = quantity_by_name(name);
    if (quantity != AMMIX_NO_QUANTITY) {
        return quantity;
    }
    if (is_same(name, "X")) {
        fail("%s: X is refused, because EES means a mass fraction by it; write w for ammonia's "
             "mass fraction, or x for its mole fraction",
             where);
    }
    for (ammix_quantity known = 0; ammix_quantity_meaning(known); known++) {
        if (strcasecmp(name, quantity_name(known)) == 0) {
            fail("%s: \"%s\" is not a quantity; write %s", where, name, quantity_name(known));
        }
    }
    fail("%s: \"%s\" is not a quantity; ammix models --quantities lists them", where, name);
}

const char *shown_value(struct display display, double value, int digits) {
    const char *number = isfinite(value) ? number_text(from_si(&display.unit, value), digits)
                                         : formatted("%g", value);
    return is_dimensionless(&display.unit) ? number : formatted("%s %s", number, display.unit_text);
}

const char *inputs_text(const struct inputs *inputs, enum unit_set units, int digits) {
    static const char *const roots[] = {"", " --phase liquid", " --phase vapour",
                                        " --phase single"};
    struct text text = {0};
    for (int i = 0; i < 3 && inputs->given[0] != AMMIX_NO_QUANTITY; i++) {
        const struct display display = display_as_is(inputs->given[i], units);
        const char *unit = is_dimensionless(&display.unit) || strchr(display.unit_text, ' ')
                               ? ""
                               : display.unit_text;
        text_add_item(&text, " ",
                      formatted("%s=%s%s", display.name,
                                number_text(from_si(&display.unit, inputs->values[i]), digits),
                                unit));
    }
    return formatted("%s%s%s", text_string(&text), roots[inputs->flags & AMMIX_SINGLE_ROOT],
                     inputs->flags & AMMIX_BRANCH_MASK
                         ? formatted(" --branch %d", branch_number(inputs->flags))
                     : inputs->flags & AMMIX_UPPER_BRANCH ? " --branch upper"
                                                          : "");
}

const char *status_in_words(ammix_status status) {
    switch (status) {
    case AMMIX_NO_SOLUTION:
        return "the model has no such state";
    case AMMIX_UNSUPPORTED:
        return "the model cannot give it";
    case AMMIX_INVALID:
        return "an input is missing or not physical";
    default:
        return ammix_has_values(status) ? "the state has no such value" : "a bug in ammix";
    }
}

void add_shown(struct table *table, struct display display, double value) {
    if (display.quantity == QUANTITY_STATUS) {
        add_text(table, ammix_status_name((ammix_status)value));
    } else if (display.quantity == AMMIX_PHASE) {
        add_text(table, isnan(value) ? "" : ammix_phase_name((ammix_phase)value));
    } else {
        add_number(table, from_si(&display.unit, value));
    }
}
