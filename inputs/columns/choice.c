#include "inputs/columns/choice.h"

#include "inputs/columns/hints.h"
#include "tables/sheet/table_finder.h"

static bool holds(const struct heading *heading, ammix_quantity quantity) {
    return heading->kind == HEADING_QUANTITY && !heading->is_uncertainty &&
           family_of(heading->quantity) == family_of(quantity);
}

size_t find_column(const struct data_file *file, ammix_quantity quantity) {
    size_t best = NO_COLUMN;
    int best_merit = -1;
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        const struct heading *heading = &file->headings[i];
        const int merit = 32 * !heading->is_glued + 16 * !heading->scale_in_words +
                          8 * !heading->is_overall + 4 * (heading->zero != ZERO_GAUGE) +
                          2 * (base_quantity(heading->quantity) == base_quantity(quantity)) +
                          !heading->is_of_water;
        if (holds(heading, quantity) && merit > best_merit) {
            best = i;
            best_merit = merit;
        }
    }
    return best;
}

static bool may_hold(const struct heading *heading, ammix_quantity quantity) {
    return heading->kind >= HEADING_LACKS_UNIT && heading->kind != HEADING_UNNAMED &&
           !heading->is_uncertainty && family_of(heading->quantity) == family_of(quantity);
}

static const char *doubt_about(const struct heading *heading) {
    const ammix_quantity family = family_of(base_quantity(heading->quantity));
    if (heading->has_power_of_ten && heading->kind == HEADING_BAD_UNIT) {
        return "has a power of ten, and does not make plain what its numbers are";
    }
    return family == AMMIX_X
               ? "may be by mass or by moles, of ammonia or water, a fraction or a percentage"
           : family == AMMIX_Q                   ? "may be by mass or by moles"
           : heading->kind == HEADING_LACKS_UNIT ? "has no unit"
                                                 : "has a unit that is unknown or does not fit";
}

void refuse_doubtful_column(const struct data_file *file, ammix_quantity quantity) {
    const struct sheet *sheet = file->sheet;
    for (size_t i = 0; i < sheet->column_count && find_column(file, quantity) == NO_COLUMN; i++) {
        const struct heading *heading = &file->headings[i];
        if (may_hold(heading, quantity) && heading->has_foreign_unit) {
            fail("%s has the name of the %s, but the unit of something else; correct the heading, "
                 "or "
                 "if it is something else, leave it out with --map 'NUMBER=ignore'",
                 sheet_place(sheet, sheet->header_line, i), ammix_quantity_meaning(quantity));
        }
        if (may_hold(heading, quantity)) {
            fail("%s %s; say what it is with %s%s%s", sheet_place(sheet, sheet->header_line, i),
                 doubt_about(heading), map_hint(file, i),
                 heading->kind == HEADING_LACKS_UNIT
                     ? "; or give all missing units with --data-units SET, if all are in one of "
                       "the sets molar, si, mass or us"
                     : "",
                 other_tables(sheet));
        }
    }
}

size_t require_column(const struct data_file *file, ammix_quantity quantity) {
    refuse_doubtful_column(file, quantity);
    const size_t column = find_column(file, quantity);
    if (column == NO_COLUMN) {
        fail(
            "%s, line %ld, names no column of %s; give one value for all rows as %s=VALUE, or name "
            "a column with %s%s",
            file->sheet->name, file->sheet->header_line, ammix_quantity_meaning(quantity),
            quantity_name(quantity), unknown_column_hint(quantity), other_tables(file->sheet));
    }
    return column;
}

static const char *column_in_words(const struct data_file *file, size_t column) {
    return formatted("column %zu (\"%s\")", column + 1, file->sheet->as_written[column]);
}

void mention_rival(const struct data_file *file, size_t chosen, size_t other) {
    notify("%s: %s is read, and %s is not; --map '%zu=ignore' turns to the other",
           file->sheet->name, column_in_words(file, chosen), column_in_words(file, other),
           chosen + 1);
}

bool are_comparable(const struct heading *chosen, const struct heading *other) {
    return !other->is_glued && !other->scale_in_words && !chosen->scale_in_words &&
           (chosen->quantity == other->quantity ||
            family_of(base_quantity(chosen->quantity)) == AMMIX_X) &&
           chosen->is_overall == other->is_overall &&
           (chosen->zero == ZERO_GAUGE) == (other->zero == ZERO_GAUGE);
}

struct column_reader reader_for(struct data_file *file, size_t column) {
    const struct sheet *sheet = file->sheet;
    struct heading *own = &file->headings[column];
    struct column_reader reader = {.column = column};
    count_from_atmosphere(file->atmosphere, &own->unit);
    for (size_t i = 0; i < sheet->column_count; i++) {
        struct heading *other = &file->headings[i];
        const bool is_doubtful = may_hold(other, own->quantity) && !other->has_foreign_unit;
        /* A main table stands left of a side table. But a logger's first column t is the time. */
        const char *name = sheet->as_written[i];
        const bool may_be_time = *name == 't' && strchr(" [(/_", name[1]);
        if (i == column) {
            continue;
        }
        if (is_doubtful && i < column && !may_be_time) {
            fail("%s, line %ld: %s and %s may both hold the %s, and the first %s. For the second, "
                 "add --map '%zu=ignore'. For the first, add --map '%zu=ignore' %s%s",
                 sheet->name, sheet->header_line, column_in_words(file, i),
                 column_in_words(file, column), ammix_quantity_meaning(own->quantity),
                 doubt_about(other), i + 1, column + 1, map_hint(file, i), other_tables(sheet));
        }
        if (holds(other, own->quantity) && are_comparable(own, other)) {
            count_from_atmosphere(file->atmosphere, &other->unit);
            APPEND(reader.twins, reader.twin_count) = i;
            notify("%s: %s is read, and %s must agree with it", sheet->name,
                   column_in_words(file, column), column_in_words(file, i));
        } else if (is_doubtful || holds(other, own->quantity)) {
            mention_rival(file, column, i);
        }
    }
    return reader;
}
