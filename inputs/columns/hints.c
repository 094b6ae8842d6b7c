#include "inputs/columns/hints.h"

#include "inputs/headings/scales.h"

#include <strings.h>

const char *map_option(const struct data_file *file, size_t column, const char *new_heading) {
    const struct sheet *sheet = file->sheet;
    const char *name = sheet->as_written[column];
    bool is_unique = *name && !strpbrk(name, "'\n");
    for (size_t i = 0; i < sheet->column_count; i++) {
        const bool begins_alike = strncasecmp(sheet->headings[i], name, strlen(name)) == 0;
        const char *rest = begins_alike ? sheet->headings[i] + strlen(name) : "?";
        is_unique = is_unique && (i == column || !strchr("[", rest[strspn(rest, " ")]));
    }
    return formatted("--map '%s=%s'", is_unique ? name : formatted("%zu", column + 1), new_heading);
}

static const char *some_units(ammix_quantity quantity) {
    struct text units = {0};
    for (enum unit_set set = UNITS_MOLAR; set <= UNITS_US; set++) {
        const char *unit = formatted("[%s]", display_of(quantity, set).unit_text);
        if (!strstr(text_string(&units), unit)) {
            text_add_item(&units, ", ", unit);
        }
    }
    return formatted("with the unit that its numbers are in, such as %s%s", units.data,
                     quantity == AMMIX_P
                         ? " if they are absolute, or [barg] or [psig] if they are gauge pressures"
                         : "");
}

/* `plain` is a heading without the power. */
static const char *scale_hint(const struct data_file *file, size_t column,
                              const struct power_of_ten *power, const char *plain) {
    const char *times = map_option(file, column, formatted("10^%d %s", power->exponent, plain));
    const char *over = map_option(file, column, formatted("10^%d %s", -power->exponent, plain));
    return power->place == POWER_BEFORE_NAME ? times
           : power->place == POWER_IN_UNIT
               ? over
               : formatted("%s if a 1 in it stands for 1e%d, or %s if it stands for 1e%d", over,
                           power->exponent, times, -power->exponent);
}

static bool has_power(const struct data_file *file, size_t column, struct power_of_ten *power) {
    const char *own = file->sheet->headings[column];
    /* A percent sign may say the same as a hundred does. */
    return file->headings[column].has_power_of_ten && find_power_of_ten(own, power) &&
           !(strchr(own, '%') && power->exponent == 2);
}

/* The option that gives the column the heading `plain`, and keeps its power of ten. */
static const char *option_for(const struct data_file *file, size_t column, const char *plain) {
    struct power_of_ten power;
    return has_power(file, column, &power) ? scale_hint(file, column, &power, plain)
                                           : map_option(file, column, plain);
}

const char *map_hint(const struct data_file *file, size_t column) {
    const struct heading *heading = &file->headings[column];
    const ammix_quantity family = family_of(base_quantity(heading->quantity));
    struct power_of_ten power;
    if (has_power(file, column, &power) &&
        read_heading(formatted("10^1 %s", power.rest)).kind == HEADING_QUANTITY) {
        return scale_hint(file, column, &power, power.rest);
    }
    if (family == AMMIX_X || family == AMMIX_Q) {
        const char *side = heading->quantity & AMMIX_OF_VAPOUR ? "_vap" : "";
        return formatted(
            "%s, where NAME is %s; put [%%] after it if the numbers are percentages",
            option_for(file, column, "NAME"),
            family == AMMIX_Q
                ? "Q by moles or Q_mass by mass"
                : formatted("x%s for ammonia by moles, w%s for ammonia "
                            "by mass, or x%s_h2o or w%s_h2o for water%s",
                            side, side, side, side,
                            *side ? "" : ", or else mole ratio, mass ratio, molality or molarity"));
    }
    if (heading->kind == HEADING_UNNAMED) {
        return formatted("%s, where NAME is its quantity, such as %s",
                         option_for(file, column, "NAME"), quantity_name(heading->quantity));
    }
    const char *option =
        option_for(file, column,
                   formatted(heading->is_uncertainty ? "u(%s) [UNIT]" : "%s [UNIT]",
                             quantity_name(heading->quantity)));
    return formatted("%s, %s", option, some_units(heading->quantity));
}

const char *unknown_column_hint(ammix_quantity quantity) {
    if (family_of(base_quantity(quantity)) == AMMIX_X) {
        return "--map 'COLUMN=NAME', where NAME is x by moles or w by mass, with [%] after it for "
               "percentages";
    }
    return formatted("--map 'COLUMN=%s [UNIT]', %s", quantity_name(quantity), some_units(quantity));
}
