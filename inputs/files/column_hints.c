#include "inputs/files/column_hints.h"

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

static bool is_among(const char *word, const char *const *words) {
    while (*words && strcasecmp(word, *words) != 0) {
        words++;
    }
    return *words != NULL;
}

/* From a heading such as "Density (l, kg/m3)": the unit, and the phase that stands beside it. */
static const char *unit_beside_phase(const char *heading, ammix_quantity quantity,
                                     ammix_quantity *side) {
    static const char *const liquid[] = {"l", "liq", "liquid", NULL};
    static const char *const vapour[] = {"v", "vap", "vapour", "vapor", "gas", NULL};
    const char *opening = strpbrk(heading, "([");
    const size_t length = opening ? strlen(opening) : 0;
    const struct words parts =
        split_escaped(length > 2 ? copy_of_bytes(opening + 1, length - 2) : "", ',');
    for (size_t i = 0; parts.count == 2 && i < 2; i++) {
        const char *unit_text = parts.item[i] + strspn(parts.item[i], " ");
        const char *phase = parts.item[!i] + strspn(parts.item[!i], " ");
        struct unit unit;
        *side = is_among(phase, liquid)   ? AMMIX_OF_LIQUID
                : is_among(phase, vapour) ? AMMIX_OF_VAPOUR
                                          : 0;
        if (*side && parse_unit(unit_text, &unit) &&
            quantity_in_unit(quantity, &unit) != AMMIX_NO_QUANTITY) {
            return unit_text;
        }
    }
    return NULL;
}

static bool has_namesake(const struct data_file *file, size_t column) {
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        if (i != column && file->headings[i].kind == file->headings[column].kind &&
            file->headings[i].quantity == file->headings[column].quantity) {
            return true;
        }
    }
    return false;
}

const char *map_hint(const struct data_file *file, size_t column) {
    const struct heading *heading = &file->headings[column];
    const ammix_quantity family = family_of(base_quantity(heading->quantity));
    if (family == AMMIX_X || family == AMMIX_Q) {
        const char *side = heading->quantity & AMMIX_OF_VAPOUR ? "_vap" : "";
        return formatted("%s, where NAME is %s; put [%%] after it if the numbers are percentages",
                         map_option(file, column, "NAME"),
                         family == AMMIX_Q ? "Q by moles or Q_mass by mass"
                                           : formatted("x%s for ammonia by moles, w%s for ammonia "
                                                       "by mass, or x%s_h2o or w%s_h2o for water",
                                                       side, side, side, side));
    }
    if (heading->kind == HEADING_UNNAMED) {
        return formatted("%s, where NAME is its quantity, such as %s",
                         map_option(file, column, "NAME"), quantity_name(heading->quantity));
    }
    ammix_quantity side = 0;
    const char *unit = unit_beside_phase(file->sheet->headings[column], heading->quantity, &side);
    /* Two phases side by side coexist; one alone may be compressed or superheated. */
    const char *name =
        quantity_name(heading->quantity | (unit && has_namesake(file, column) ? side : 0));
    const char *option = map_option(
        file, column,
        formatted(heading->is_uncertainty ? "u(%s) [%s]" : "%s [%s]", name, unit ? unit : "UNIT"));
    return unit ? option : formatted("%s, %s", option, some_units(heading->quantity));
}

const char *unknown_column_hint(ammix_quantity quantity) {
    if (family_of(base_quantity(quantity)) == AMMIX_X) {
        return "--map 'COLUMN=NAME', where NAME is x by moles or w by mass, with [%] after it for "
               "percentages";
    }
    return formatted("--map 'COLUMN=%s [UNIT]', %s", quantity_name(quantity), some_units(quantity));
}
