#include "inputs/files/data_file.h"

#include <strings.h>

/* The place of the last --map that names a column, by its heading or its number; else the count. */
static size_t find_map(const struct words *maps, const char *heading, size_t column) {
    for (size_t i = maps->count; i-- > 0;) {
        const char *map = maps->item[i];
        size_t length = (size_t)(strrchr(map, '=') - map);
        while (length > 0 && map[length - 1] == ' ') {
            length--;
        }
        const char *rest = length > 0 && strncasecmp(map, heading, length) == 0
                               ? heading + length + strspn(heading + length, " ")
                               : "?";
        char number[NUMBER_TEXT_SIZE];
        const bool is_by_number =
            format_number((double)column + 1, DEFAULT_DIGITS, number) == length &&
            strncmp(map, number, length) == 0;
        if (*rest == '\0' || *rest == '[' || is_by_number) {
            return i;
        }
    }
    return maps->count;
}

/* What a --map says that its column is; NULL past the last. */
static const char *mapped_text(const struct words *maps, size_t place) {
    const char *text = place < maps->count ? strrchr(maps->item[place], '=') + 1 : NULL;
    return text ? text + strspn(text, " ") : NULL;
}

static bool means_ignore(const char *text) {
    return text && strcasecmp(text, "ignore") == 0;
}

static enum column_role role_of(const char *cell, size_t column, const void *maps) {
    const char *mapped = mapped_text(maps, find_map(maps, cell, column));
    const struct heading heading = read_heading(mapped ? mapped : cell);
    if (heading.kind == HEADING_SOURCE || means_ignore(mapped)) {
        return COLUMN_OF_TEXT;
    }
    return heading.kind == HEADING_UNKNOWN || heading.kind == HEADING_UNNAMED ? COLUMN_UNKNOWN
                                                                              : COLUMN_OF_NUMBERS;
}

static void check_maps(const struct words *maps) {
    for (size_t i = 0; i < maps->count; i++) {
        const char *equals = strrchr(maps->item[i], '=');
        const enum heading_kind kind = equals ? read_heading(equals + 1).kind : HEADING_UNKNOWN;
        if (kind != HEADING_QUANTITY && kind != HEADING_SOURCE && kind != HEADING_LACKS_UNIT &&
            !(equals && means_ignore(mapped_text(maps, i)))) {
            fail("--map '%s' does not say what a column is; after the = write a quantity and the "
                 "unit that its numbers are in, such as T [C], p [kPa] or w [%%], or else ignore",
                 maps->item[i]);
        }
    }
}

struct file_rules *new_file_rules(struct words maps, enum decimal_mark mark,
                                  enum unit_set missing_units, struct atmosphere *atmosphere) {
    struct file_rules *rules = KEEP(struct file_rules, 1);
    check_maps(&maps);
    *rules = (struct file_rules){maps, mark, missing_units, atmosphere, KEEP(bool, maps.count)};
    return rules;
}

void mention_unused_rules(const struct file_rules *rules) {
    for (size_t i = 0; i < rules->maps.count; i++) {
        if (!rules->is_map_used[i]) {
            notify("--map '%s' has no effect: no column has that name or number, or a later --map "
                   "names it too",
                   rules->maps.item[i]);
        }
    }
    if (rules->missing_units != NO_UNIT_SET && !rules->has_supplied_unit) {
        notify("--data-units has no effect: no column lacks a unit");
    }
}

static bool differs_in_unit(const struct heading *a, const struct heading *b) {
    return a->kind == HEADING_QUANTITY && b->kind == HEADING_QUANTITY && a->has_unit &&
           b->has_unit && family_of(a->quantity) == family_of(b->quantity) &&
           (a->unit.factor != b->unit.factor || a->unit.offset != b->unit.offset ||
            !has_same_dimension(&a->unit, &b->unit) ||
            (a->zero == ZERO_GAUGE) != (b->zero == ZERO_GAUGE));
}

/* What the map leaves unsaid, the column's own heading may say: its unit, or that it is gauge. */
static struct heading mapped_heading(const struct sheet *sheet, size_t column, const char *mapped) {
    const char *own_text = sheet->headings[column];
    const char *own_unit = strpbrk(own_text, "[(/");
    const struct heading own = read_heading(own_text);
    struct heading heading = read_heading(mapped);
    if (own_unit && !heading.has_unit) {
        const struct heading with_unit = read_heading(formatted("%s %s", mapped, own_unit));
        heading = with_unit.kind == HEADING_QUANTITY ? with_unit : heading;
    }
    if (heading.kind == HEADING_LACKS_UNIT && own.kind == HEADING_QUANTITY && own.has_unit &&
        family_of(own.quantity) == family_of(heading.quantity)) {
        return own;
    }
    if (heading.quantity == AMMIX_P && heading.zero == ZERO_UNSTATED) {
        const char *unit_or_name = own_unit ? formatted("p %s", own_unit) : "";
        heading.zero = own.zero ? own.zero : read_heading(unit_or_name).zero;
    }
    if (differs_in_unit(&own, &heading)) {
        notify("%s is read as %s, as --map says, although its heading gives another unit",
               sheet_place(sheet, sheet->header_line, column), mapped);
    }
    return heading;
}

struct data_file open_data_file(const char *path, struct file_rules *rules,
                                struct checksum *checksum) {
    const struct sheet_request request = {path, rules->mark, checksum, role_of, &rules->maps};
    struct data_file file = {.sheet = open_sheet(&request),
                             .atmosphere = rules->atmosphere,
                             .conditions = &rules->conditions};
    file.headings = KEEP(struct heading, file.sheet->column_count);
    file.supplied_units = KEEP(const char *, file.sheet->column_count);
    for (size_t i = 0; i < file.sheet->column_count; i++) {
        const size_t map = find_map(&rules->maps, file.sheet->headings[i], i);
        const char *mapped = mapped_text(&rules->maps, map);
        struct heading *heading = &file.headings[i];
        if (mapped) {
            rules->is_map_used[map] = true;
        }
        if (!means_ignore(mapped)) {
            *heading = mapped ? mapped_heading(file.sheet, i, mapped)
                              : read_heading(file.sheet->headings[i]);
        }
        if (heading->kind == HEADING_LACKS_UNIT && rules->missing_units != NO_UNIT_SET) {
            const struct display display = display_of(heading->quantity, rules->missing_units);
            *heading = (struct heading){HEADING_QUANTITY, display.quantity, display.unit,
                                        .zero = heading->zero};
            file.supplied_units[i] = display.unit_text;
            rules->has_supplied_unit = true;
        }
        if (mapped && heading->kind == HEADING_QUANTITY && heading->quantity == AMMIX_P &&
            heading->zero == ZERO_UNSTATED &&
            read_heading(file.sheet->headings[i]).kind == HEADING_BAD_UNIT) {
            notify("%s is read as an absolute pressure; for a gauge, map it to a unit such as barg",
                   sheet_place(file.sheet, file.sheet->header_line, i));
        }
        heading->unit.zero = heading->zero;
    }
    return file;
}

const char *describe_column(const struct data_file *file, size_t column) {
    const struct heading *heading = &file->headings[column];
    const char *unit = file->supplied_units[column];
    const char *remark = heading->is_uncertainty ? ""
                         : heading->is_of_water  ? " (converted from water)"
                         : heading->zero == ZERO_GAUGE
                             ? formatted(" (gauge, over %.7g Pa)", file->atmosphere->p)
                             : "";
    return formatted(heading->is_uncertainty ? "u(%s) from \"%s\"%s%s" : "%s from \"%s\"%s%s",
                     quantity_name(heading->quantity), file->sheet->headings[column],
                     unit ? formatted(" in %s", unit) : "", remark);
}
