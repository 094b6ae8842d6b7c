#include "inputs/columns/hints.h"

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

const char *map_hint(const struct data_file *file, size_t column) {
    const struct heading *heading = &file->headings[column];
    const ammix_quantity family = family_of(base_quantity(heading->quantity));
    if (family == AMMIX_X || family == AMMIX_Q) {
        const char *side = heading->quantity & AMMIX_OF_VAPOUR ? "_vap" : "";
        return formatted(
            "%s, where NAME is %s; put [%%] after it if the numbers are percentages",
            map_option(file, column, "NAME"),
            family == AMMIX_Q
                ? "Q by moles or Q_mass by mass"
                : formatted("x%s for ammonia by moles, w%s for ammonia "
                            "by mass, or x%s_h2o or w%s_h2o for water%s",
                            side, side, side, side,
                            *side ? "" : ", or else mole ratio, mass ratio, molality or molarity"));
    }
    if (heading->kind == HEADING_UNNAMED) {
        return formatted("%s, where NAME is its quantity, such as %s",
                         map_option(file, column, "NAME"), quantity_name(heading->quantity));
    }
    const char *option =
        map_option(file, column,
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
