#include "inputs/files/data_file.h"

#include "inputs/headings/scales.h"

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

/* Of a map such as x_nh3,x_h2o, which names the entries of a list in each cell; else NULL. */
static const char *first_of_list(const char *text) {
    const char *comma = strchr(text, ',');
    const struct heading second = read_heading(comma ? comma + 1 : "");
    if (second.kind != HEADING_QUANTITY || family_of(base_quantity(second.quantity)) != AMMIX_X) {
        return NULL;
    }
    const char *name = copy_of_bytes(text, (size_t)(comma - text));
    const struct heading first = read_heading(name);
    return first.quantity == second.quantity && first.is_of_water != second.is_of_water ? name
                                                                                        : NULL;
}

/* What a --map says that its column is; NULL past the last. */
static const char *mapped_text(const struct words *maps, size_t place) {
    if (place == maps->count) {
        return NULL;
    }
    const char *text = strrchr(maps->item[place], '=') + 1;
    text += strspn(text, " ");
    const char *first = first_of_list(text);
    return first ? first : text;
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

/* In a title, a name whose unit does not fit is not that quantity. */
static enum state_part part_of(const char *cell, size_t column, const void *maps) {
    const char *mapped = mapped_text(maps, find_map(maps, cell, column));
    const struct heading heading = read_heading(mapped ? mapped : cell);
    const ammix_quantity family = family_of(heading.quantity);
    if (heading.kind < HEADING_QUANTITY || heading.kind == HEADING_UNNAMED ||
        heading.is_uncertainty || heading.has_foreign_unit || means_ignore(mapped) ||
        (column == ANY_COLUMN && (heading.kind == HEADING_BAD_UNIT || heading.is_glued))) {
        return PART_NONE;
    }
    if (family <= AMMIX_P || (family & ~AMMIX_OF_LIQUID) == AMMIX_X) {
        return family == AMMIX_T ? PART_T : family == AMMIX_P ? PART_P : PART_COMPOSITION;
    }
    const bool is_of_one_phase = family != base_quantity(family) && !heading.may_be_one_phase;
    return is_of_one_phase || family == AMMIX_Q || (family >= AMMIX_H && family <= AMMIX_U)
               ? PART_OTHER
               : PART_NONE;
}

static void check_maps(const struct words *maps) {
    for (size_t i = 0; i < maps->count; i++) {
        const char *equals = strrchr(maps->item[i], '=');
        const enum heading_kind kind =
            equals ? read_heading(mapped_text(maps, i)).kind : HEADING_UNKNOWN;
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

static void mention_unused_choices(const char *option, const struct part_choices *choices,
                                   const char *reason) {
    for (size_t i = 0; i < choices->values.count; i++) {
        if (!choices->is_used[i]) {
            notify("--%s %s has no effect: %s", option, choices->values.item[i], reason);
        }
    }
}

void mention_unused_rules(const struct file_rules *rules) {
    mention_unused_choices("sheet", &rules->parts.sheets,
                           "no workbook is read to which it applies");
    mention_unused_choices("cells", &rules->parts.cells, "no table is read to which it applies");
    mention_unused_choices("matrix", &rules->parts.matrices,
                           "no table is read that has numbers across its top");
    if (rules->parts.is_visible_only && !rules->parts.has_met_workbook) {
        notify("--visible-only has no effect: no workbook is read");
    }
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
    struct power_of_ten power;
    /* The unit of 10^3 eta/(Pa s) is not that of its numbers. */
    if (own_unit && !heading.has_unit &&
        !(own.has_power_of_ten && find_power_of_ten(own_text, &power) &&
          power.place != POWER_IN_UNIT)) {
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

struct sheet_request sheet_request_for(const struct file_rules *rules) {
    return (struct sheet_request){
        .mark = rules->mark, .role_of = role_of, .part_of = part_of, .context = &rules->maps};
}

/* The maps in their places, less the FILE: of those that name this file. Another file's name fits
 * no heading. */
static const struct words *maps_for(const char *path, const struct words *maps) {
    struct words *own = KEEP(struct words, 1);
    for (size_t i = 0; i < maps->count; i++) {
        const char *rest = after_file_name(path, maps->item[i]);
        APPEND(own->item, own->count) =
            rest && strchr(rest, '=') ? formatted("%s", rest) : maps->item[i];
    }
    return own;
}

struct file_parts tables_of_file(const char *path, struct file_rules *rules,
                                 struct checksum *checksum) {
    struct sheet_request usual = sheet_request_for(rules);
    usual.context = maps_for(path, &rules->maps);
    return parts_of_file(path, usual, &rules->parts, checksum);
}

/* EES, and many who learned from it, write x or X for a mass fraction. */
static void mention_molar_letter(const struct data_file *file, size_t column, enum unit_set units) {
    const struct heading *heading = &file->headings[column];
    const char *name = file->sheet->headings[column];
    const bool is_bare = heading->kind == HEADING_QUANTITY && heading->unit.basis == BASIS_NONE &&
                         strcspn(name, " [(") <= 2;
    const bool is_x = is_bare && base_quantity(heading->quantity) == AMMIX_X;
    for (size_t i = 0; i < column; i++) {
        if (is_same(file->sheet->headings[i], name)) {
            return;
        }
    }
    if ((is_x && *name == 'X') ||
        (is_mass_set(units) && (is_x || (is_bare && heading->quantity == AMMIX_Q)))) {
        notify("%s is read as a fraction by moles; if it is by mass, as in EES, add --map '%zu=%s'",
               sheet_place(file->sheet, file->sheet->header_line, column), column + 1,
               is_x ? quantity_name(heading->quantity - AMMIX_X + AMMIX_W) : "Q_mass");
    }
}

static bool has_number_above_one(const struct sheet *sheet) {
    for (size_t i = 0; i < sheet->label_count; i++) {
        const struct cell_reading cell = read_cell(sheet->labels[i], sheet->mark);
        if (cell.kind == CELL_NUMBER && !cell.is_percent && cell.value > 1 && cell.value <= 100) {
            return true;
        }
    }
    return false;
}

/* The % of "% w,T,Q" may begin a comment, as in MATLAB, or a heading. */
static void settle_percent_mark(struct sheet *sheet, const struct words *maps) {
    const char *marked = sheet->first_with_percent_mark;
    if (!marked || find_map(maps, sheet->headings[0], 0) < maps->count) {
        return;
    }
    const struct heading without = read_heading(sheet->headings[0]);
    const struct heading with = read_heading(marked);
    const bool is_mapped = find_map(maps, marked, 0) < maps->count;
    if (!is_mapped &&
        (with.kind == HEADING_UNKNOWN || !is_fraction(with.quantity) || without.has_unit)) {
        return;
    }
    if (is_mapped || without.kind != HEADING_QUANTITY || !sheet->may_have_comments ||
        has_number_above_one(sheet)) {
        sheet->headings[0] = sheet->as_written[0] = marked;
        return;
    }
    const char *name =
        formatted("%s%s", quantity_name(with.quantity), with.is_of_water ? "_h2o" : "");
    const char *place = sheet_place(sheet, sheet->header_line, 0);
    /* "% w" is a usual way to write per cent by weight, and "% x" is none. */
    if (base_quantity(with.quantity) == AMMIX_X && strlen(sheet->headings[0]) == 1) {
        notify("%s is read as a fraction, and the %% before it as a comment mark; if it means per "
               "cent, add --map '1=%s [%%]'",
               place, name);
        return;
    }
    fail("%s has a %% before it, which may be a comment mark or mean per cent; add --map '1=%s "
         "[%%]' "
         "for percentages, or --map '1=%s' for fractions",
         place, name, name);
}

/* Two phases side by side coexist. One alone, at a T and a p, may be compressed or superheated, and
 * its own root at that T and p is right in either case. */
static void settle_lone_phase(struct data_file *file) {
    const ammix_quantity both = AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR;
    ammix_quantity sides = 0;
    unsigned conditions = 0;
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        const struct heading *heading = &file->headings[i];
        if (heading->kind == HEADING_QUANTITY) {
            const bool is_saturated = (heading->quantity & both && !heading->may_be_one_phase) ||
                                      family_of(heading->quantity) == AMMIX_Q;
            sides |= is_saturated ? both : heading->quantity & both;
            conditions |= heading->quantity <= AMMIX_P ? 1U << heading->quantity : 0;
        }
    }
    for (size_t i = 0; i < file->sheet->column_count && sides != both &&
                       conditions == (1U << AMMIX_T | 1U << AMMIX_P);
         i++) {
        file->headings[i].quantity &= file->headings[i].may_be_one_phase ? ~both : ~0;
    }
}

struct data_file open_data_file(const struct file_part *part, struct file_rules *rules,
                                const struct grid *constants) {
    struct data_file file = {.sheet = open_sheet(&part->request),
                             .atmosphere = rules->atmosphere,
                             .conditions = &rules->conditions,
                             .constants = constants ? constants : KEEP(struct grid, 1)};
    const struct words *maps = part->request.context;
    settle_percent_mark(file.sheet, maps);
    file.headings = KEEP(struct heading, file.sheet->column_count);
    file.holds_lists = KEEP(bool, file.sheet->column_count);
    file.supplied_units = KEEP(const char *, file.sheet->column_count);
    for (size_t i = 0; i < file.sheet->column_count; i++) {
        const size_t map = find_map(maps, file.sheet->headings[i], i);
        const char *mapped = mapped_text(maps, map);
        struct heading *heading = &file.headings[i];
        if (mapped) {
            rules->is_map_used[map] = true;
            file.holds_lists[i] = first_of_list(strrchr(rules->maps.item[map], '=') + 1) != NULL;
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
        if (!mapped) {
            mention_molar_letter(&file, i, rules->missing_units);
        }
    }
    settle_lone_phase(&file);
    return file;
}

const char *describe_column(const struct data_file *file, size_t column) {
    const struct heading *heading = &file->headings[column];
    const char *unit = file->supplied_units[column];
    const char *remark = heading->is_uncertainty ? ""
                         : heading->scale_in_words
                             ? formatted(" (%s of %s%s)", heading->scale_in_words,
                                         heading->is_of_water ? "water" : "ammonia",
                                         heading->scale == SCALE_RATIO
                                             ? heading->is_of_water ? " in ammonia" : " in water"
                                         : heading->scale == SCALE_PER_VOLUME
                                             ? ", with the liquid's density by IAPWS-2001"
                                             : "")
                         : heading->is_of_water ? " (converted from water)"
                         : heading->zero == ZERO_GAUGE
                             ? formatted(" (gauge, over %.7g Pa)", file->atmosphere->p)
                             : "";
    return formatted(heading->is_uncertainty ? "u(%s) from \"%s\"%s%s" : "%s from \"%s\"%s%s",
                     quantity_name(heading->quantity), file->sheet->headings[column],
                     unit ? formatted(" in %s", unit) : "", remark);
}
