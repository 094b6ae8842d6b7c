#include "bench/input/data_file.h"

#include <strings.h>

/* What --map says of a column, named by its heading or its number; or NULL. */
static const char *mapped_text(const struct words *maps, const char *heading, size_t column) {
    for (size_t i = maps->count; i-- > 0;) {
        const char *map = maps->item[i];
        const char *equals = strrchr(map, '=');
        size_t length = (size_t)(equals - map);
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
            return equals + 1 + strspn(equals + 1, " ");
        }
    }
    return NULL;
}

static bool means_ignore(const char *text) {
    return strcasecmp(text, "ignore") == 0;
}

static enum column_role role_of(const char *cell, size_t column, const void *context) {
    const char *mapped = mapped_text(context, cell, column);
    const struct heading heading = read_heading(mapped ? mapped : cell);
    if (heading.kind == HEADING_SOURCE || (mapped && means_ignore(mapped))) {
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
            !(equals && means_ignore(equals + 1))) {
            fail("--map '%s' does not say what a column is; write one such as --map 'wt=w [%%]', "
                 "--map 'temp=T [C]' or --map 'note=ignore'",
                 maps->item[i]);
        }
    }
}

static struct heading understand(const char *own_text, const char *mapped, enum unit_set fallback) {
    struct heading heading = read_heading(mapped ? mapped : own_text);
    const char *own_unit = strpbrk(own_text, "[(/");
    if (mapped && own_unit && !heading.has_unit) {
        const struct heading with_unit = read_heading(formatted("%s %s", mapped, own_unit));
        heading = with_unit.kind == HEADING_QUANTITY ? with_unit : heading;
    }
    if (heading.kind == HEADING_LACKS_UNIT && fallback != NO_UNIT_SET) {
        const struct display display = display_of(heading.quantity, fallback);
        heading = (struct heading){
            .kind = HEADING_QUANTITY, .quantity = display.quantity, .unit = display.unit};
    }
    return heading;
}

struct data_file open_data_file(const char *path, const struct options *options,
                                struct checksum *checksum) {
    const struct words *maps = &options->given[OPT_MAP];
    const int mark = option_choice(options, OPT_DECIMAL, "point,comma", -1);
    const enum unit_set fallback = chosen_units(options, OPT_DATA_UNITS, NO_UNIT_SET);
    check_maps(maps);
    const struct sheet_request request = {
        path, mark < 0 ? MARK_UNKNOWN : MARK_DECLARED | (mark ? MARK_COMMA : MARK_POINT), checksum,
        role_of, maps};
    struct data_file file = {.sheet = open_sheet(&request)};
    const size_t count = file.sheet->column_count;
    file.headings = KEEP(struct heading, count);
    file.is_ignored = KEEP(bool, count);
    for (size_t i = 0; i < count; i++) {
        const char *mapped = mapped_text(maps, file.sheet->headings[i], i);
        file.is_ignored[i] = mapped && means_ignore(mapped);
        if (!file.is_ignored[i]) {
            file.headings[i] = understand(file.sheet->headings[i], mapped, fallback);
        }
    }
    return file;
}

ammix_quantity family_of(ammix_quantity quantity) {
    const ammix_quantity base = base_quantity(quantity);
    const ammix_quantity head = base == AMMIX_W || base == AMMIX_X_H2O ? AMMIX_X
                                : base == AMMIX_Q_MASS                 ? AMMIX_Q
                                                                       : base;
    return head | (quantity & (AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR));
}

static bool holds(const struct heading *heading, ammix_quantity quantity) {
    return heading->kind == HEADING_QUANTITY && !heading->is_uncertainty &&
           family_of(heading->quantity) == family_of(quantity);
}

size_t find_column(const struct data_file *file, ammix_quantity quantity) {
    size_t best = NO_COLUMN;
    int best_merit = -1;
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        const struct heading *heading = &file->headings[i];
        const int merit = 4 * !heading->is_overall +
                          2 * (base_quantity(heading->quantity) == base_quantity(quantity)) +
                          !heading->is_of_water;
        if (holds(heading, quantity) && merit > best_merit) {
            best = i;
            best_merit = merit;
        }
    }
    return best;
}

void refuse_doubtful_column(const struct data_file *file, ammix_quantity quantity) {
    const struct sheet *sheet = file->sheet;
    for (size_t i = 0; i < sheet->column_count && find_column(file, quantity) == NO_COLUMN; i++) {
        const struct heading *heading = &file->headings[i];
        if (heading->kind < HEADING_LACKS_UNIT || heading->kind == HEADING_UNNAMED ||
            heading->is_uncertainty || family_of(heading->quantity) != family_of(quantity)) {
            continue;
        }
        const char *place = sheet_place(sheet, sheet->header_line, i);
        const char *own = sheet->as_written[i];
        const char *side = quantity & AMMIX_OF_VAPOUR ? "_vap" : "";
        if (family_of(base_quantity(quantity)) == AMMIX_X) {
            fail("%s may be by mass or by moles, of ammonia or water, a fraction or a percentage; "
                 "say which, as in --map '%s=w%s [%%]' or --map '%s=x%s'",
                 place, own, side, own, side);
        }
        if (heading->kind == HEADING_AMBIGUOUS) {
            fail("%s may be by mass or by moles; say which with --map '%s=Q_mass' or --map '%s=Q'",
                 place, own, own);
        }
        const struct display usual = display_of(quantity, UNITS_MOLAR);
        fail("%s has %s; give it as in --map '%s=%s [%s]'%s", place,
             heading->kind == HEADING_LACKS_UNIT ? "no unit"
                                                 : "a unit that is unknown or does not fit",
             own, usual.name, usual.unit_text,
             heading->kind == HEADING_LACKS_UNIT
                 ? ", or give all missing units with --data-units molar, si, mass or us"
                 : "");
    }
}

size_t require_column(const struct data_file *file, ammix_quantity quantity) {
    refuse_doubtful_column(file, quantity);
    const size_t column = find_column(file, quantity);
    if (column == NO_COLUMN) {
        const struct display usual = display_of(quantity, UNITS_MOLAR);
        fail("%s, line %ld, names no column of %s; name one with --map 'COLUMN=%s [%s]', or give "
             "one value for all rows as %s=VALUE",
             file->sheet->name, file->sheet->header_line, ammix_quantity_meaning(quantity),
             usual.name, usual.unit_text, usual.name);
    }
    return column;
}

struct column_reader reader_for(const struct data_file *file, size_t column) {
    const struct heading *own = &file->headings[column];
    struct column_reader reader = {.column = column};
    for (size_t i = 0; i < file->sheet->column_count && !own->is_uncertainty; i++) {
        const struct heading *other = &file->headings[i];
        const bool is_comparable =
            other->quantity == own->quantity || family_of(base_quantity(own->quantity)) == AMMIX_X;
        if (i != column && holds(other, own->quantity) && is_comparable &&
            other->is_overall == own->is_overall) {
            APPEND(reader.twins, reader.twin_count) = i;
        }
    }
    return reader;
}

static double read_column(struct data_file *file, size_t column) {
    const struct heading *heading = &file->headings[column];
    const struct cell_reading cell = sheet_number(file->sheet, column);
    if (cell.is_percent && !is_dimensionless(&heading->unit)) {
        fail("%s: a percentage makes no sense here; give the value in the column's unit",
             sheet_place(file->sheet, file->sheet->row_line, column));
    }
    const double value = cell.is_percent ? cell.value / 100 : to_si(&heading->unit, cell.value);
    return heading->is_of_water ? 1 - value : value;
}

double read_value(struct data_file *file, const struct column_reader *reader) {
    const ammix_quantity own = file->headings[reader->column].quantity;
    double value = read_column(file, reader->column);
    for (size_t i = 0; i < reader->twin_count; i++) {
        const size_t twin = reader->twins[i];
        const double other = fraction_as(
            own, mole_fraction_of(file->headings[twin].quantity, read_column(file, twin)));
        const double rounding = family_of(base_quantity(own)) == AMMIX_X ? 6e-3
                                : own == AMMIX_T                         ? 0.6
                                                                         : 6e-3 * fabs(value);
        if (fabs(other - value) > rounding) {
            fail("%s disagrees with column %zu, which holds the same quantity; leave one out, as "
                 "in --map '%zu=ignore'",
                 sheet_place(file->sheet, file->sheet->row_line, twin), reader->column + 1,
                 twin + 1);
        }
        value = isnan(value) ? other : value;
    }
    return value;
}

const char *describe_column(const struct data_file *file, size_t column) {
    const struct heading *heading = &file->headings[column];
    return formatted(heading->is_uncertainty ? "u(%s) from \"%s\"%s" : "%s from \"%s\"%s",
                     quantity_name(heading->quantity), file->sheet->headings[column],
                     heading->is_of_water && !heading->is_uncertainty ? " (converted from water)"
                                                                      : "");
}
