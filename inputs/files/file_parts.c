#include "inputs/files/file_parts.h"

#include "inputs/headings/matrix.h"
#include "inputs/published/catalogue.h"
#include "inputs/thermoml/thermoml.h"
#include "tables/files/files.h"
#include "tables/sheet/table_finder.h"
#include "tables/text/escape.h"
#include "tables/workbook/worksheet.h"

#include <math.h>
#include <strings.h>

/* The largest in NIST's archive has a few MiB, and its tree takes about four times its size. */
#define MOST_THERMOML_BYTES ((size_t)128 << 20)

const char *after_file_name(const char *path, const char *value) {
    const char *name = name_of(path);
    const char *own = starts_with(value, formatted("%s:", path))   ? path
                      : starts_with(value, formatted("%s:", name)) ? name
                                                                   : NULL;
    return own ? value + strlen(own) + 1 : NULL;
}

/* The value if it is for this file, else NULL. A sheet's name has no colon, and a range has no
 * point or slash. */
static const char *value_for(const char *path, const char *value, bool is_range, bool *is_own) {
    const char *own = after_file_name(path, value);
    *is_own = own != NULL;
    return own ? own : strpbrk(value, is_range ? "./" : ":") ? NULL : value;
}

/* Those that name the file take the place of those for all files. */
static struct words choices_for(const char *path, struct part_choices *choices, bool is_range) {
    struct words found = {0};
    for (int wants_own = 1; wants_own >= 0 && found.count == 0; wants_own--) {
        for (size_t i = 0; i < choices->values.count; i++) {
            bool is_own = false;
            const char *value = value_for(path, choices->values.item[i], is_range, &is_own);
            if (value && is_own == wants_own) {
                APPEND(found.item, found.count) = formatted("%s", value);
                choices->is_used[i] = true;
            }
        }
    }
    return found;
}

static struct cell_range range_for(const char *path, struct part_choices *cells) {
    const struct words texts = choices_for(path, cells, true);
    struct cell_range range = {0};
    if (texts.count > 1) {
        fail("--cells is given twice for %s; give one range for each file, as in --cells "
             "FILE:A3:F20",
             path);
    }
    if (texts.count == 1 && !parse_cell_range(texts.item[0], &range)) {
        fail("--cells %s is not a range; write its corners as a spreadsheet does, as in --cells "
             "A3:F20",
             texts.item[0]);
    }
    return range;
}

/* From 0; or `count` if the text is not a number from 1 to `count`. */
static size_t place_by_number(const char *text, size_t count) {
    double number = 0;
    return parse_number(text, &number) && number == floor(number) && number >= 1 &&
                   number <= (double)count
               ? (size_t)number - 1
               : count;
}

static const char *sheet_option(const struct workbook *workbook, size_t index) {
    return formatted("--sheet %s", quote_for_shell(workbook->sheet_names.item[index]));
}

static size_t named_sheet(const struct workbook *workbook, const char *name) {
    const struct words *names = &workbook->sheet_names;
    struct text list = {0};
    for (size_t i = 0; i < names->count; i++) {
        if (strcasecmp(name, names->item[i]) == 0) {
            return i;
        }
        text_add_item(&list, "; ", sheet_option(workbook, i));
    }
    const size_t place = place_by_number(name, names->count);
    if (place == names->count) {
        fail("%s has no sheet \"%s\"; pick one with %s", workbook->package.name, name,
             text_string(&list));
    }
    return place;
}

static struct file_part sheet_part(struct workbook *workbook, size_t index,
                                   struct sheet_request request) {
    const struct worksheet sheet = read_worksheet(workbook, index);
    request.lines = open_held_lines(sheet.lines);
    request.remarks = sheet.remarks;
    if (workbook->sheet_names.count > 1) {
        request.name = formatted("%s, %ssheet \"%s\"", request.name,
                                 workbook->is_sheet_hidden[index] ? "hidden " : "",
                                 workbook->sheet_names.item[index]);
    }
    return (struct file_part){request, .choice = sheet_option(workbook, index)};
}

/* Without --sheet: the only one with a table of known quantities, or else the only one in use. */
static struct file_part evident_sheet(struct workbook *workbook, struct sheet_request request) {
    struct file_parts known = {0};
    struct file_parts filled = {0};
    for (size_t i = 0; i < workbook->sheet_names.count; i++) {
        if (workbook->is_sheet_hidden[i] && workbook->is_visible_only) {
            notify("%s: the hidden sheet \"%s\" is left out by --visible-only", request.name,
                   workbook->sheet_names.item[i]);
            continue;
        }
        const struct file_part part = sheet_part(workbook, i, request);
        if (workbook->sheet_names.count == 1 ||
            preview_line(reopened_lines(part.request.lines), 0)) {
            APPEND(filled.item, filled.count) = part;
        }
    }
    for (size_t i = 0; i < filled.count && filled.count > 1; i++) {
        if (count_known_tables(&filled.item[i].request) > 0) {
            APPEND(known.item, known.count) = filled.item[i];
        }
    }
    if (filled.count == 0) {
        fail("%s has no sheet with anything in it", request.name);
    }
    if (known.count == 1) {
        notify("%s is read, since no other sheet has known headings; --sheet picks another",
               known.item->request.name);
    }
    return only_part(request.name, known.count == 1 ? known : filled);
}

static struct file_parts workbook_parts(const char *path, struct sheet_request request,
                                        enum decimal_mark mark, struct words names,
                                        struct part_rules *rules) {
    struct workbook *workbook =
        open_workbook(request.name, all_bytes(request.lines, MOST_UNPACKED_BYTES));
    struct file_parts parts = {0};
    workbook->has_decimal_comma = mark == (MARK_DECLARED | MARK_COMMA);
    workbook->is_visible_only = rules->is_visible_only;
    rules->has_met_workbook = true;
    bool *is_taken = KEEP(bool, workbook->sheet_names.count);
    for (size_t i = 0; i < names.count; i++) {
        const size_t index = named_sheet(workbook, names.item[i]);
        if (is_taken[index]) {
            fail("--sheet names \"%s\" of %s twice; leave one out",
                 workbook->sheet_names.item[index], path);
        }
        is_taken[index] = true;
        APPEND(parts.item, parts.count) = sheet_part(workbook, index, request);
        parts.item[i].sheet_name = names.count > 1 ? workbook->sheet_names.item[index] : NULL;
    }
    if (names.count == 0) {
        APPEND(parts.item, parts.count) = evident_sheet(workbook, request);
    }
    return parts;
}

static struct file_parts thermoml_parts(struct sheet_request request, struct words numbers) {
    const struct thermoml_file file =
        read_thermoml(request.name, all_bytes(request.lines, MOST_THERMOML_BYTES));
    bool *is_picked = KEEP(bool, file.count + 1);
    struct file_parts parts = {0};
    struct text list = {0};
    for (size_t i = 0; i < numbers.count; i++) {
        is_picked[place_by_number(numbers.item[i], file.count)] = true;
    }
    for (size_t i = 0; i < file.count; i++) {
        struct file_part part = {request,
                                 NULL,
                                 file.source,
                                 formatted("--sheet %zu (%s)", i + 1, file.tables[i].content),
                                 file.tables[i].is_critical,
                                 file.count > 1 && numbers.count == 0};
        part.request.lines = open_held_lines(file.tables[i].lines);
        part.request.name =
            file.count > 1 ? formatted("%s, sheet %zu", request.name, i + 1) : request.name;
        text_add_item(&list, "; ", part.choice);
        if (numbers.count == 0 || is_picked[i]) {
            APPEND(parts.item, parts.count) = part;
        }
    }
    if (is_picked[file.count]) {
        fail("%s has no such sheet; its measurements are picked with %s", request.name,
             text_string(&list));
    }
    return parts;
}

static void unfold_matrix(const char *path, struct sheet_request *request,
                          struct part_choices *matrices) {
    struct matrix matrix;
    if (!find_matrix(request, &matrix)) {
        return;
    }
    const struct words options = choices_for(path, matrices, false);
    const char *headings[3];
    name_matrix(request->name, previewed_number(request->lines, matrix.top), &matrix,
                options.count ? options.item[options.count - 1] : NULL, headings);
    *request = matrix_as_rows(request, &matrix, headings);
}

struct file_parts parts_of_file(const char *path, struct sheet_request usual,
                                struct part_rules *rules, struct checksum *checksum) {
    enum content_kind kind = CONTENT_TEXT;
    struct sheet_request request = usual;
    struct file_parts parts = {0};
    if (starts_with(path, PUBLISHED_PREFIX)) {
        fail("only --data takes %s; ammix data export makes a file of a published set", path);
    }
    request.name = is_same(path, "-") ? "standard input" : path;
    request.lines = open_any_file(path, checksum, &kind);
    request.cells = kind == CONTENT_XML ? usual.cells : range_for(path, &rules->cells);
    if (kind == CONTENT_TEXT) {
        APPEND(parts.item, parts.count) = (struct file_part){request};
    } else {
        /* Their numbers are stored with a point, wherever they were typed. */
        request.mark = kind == CONTENT_ZIP && usual.mark == (MARK_DECLARED | MARK_POINT)
                           ? usual.mark
                           : MARK_POINT;
        request.delimiter = '\t';
        const struct words names = choices_for(path, &rules->sheets, false);
        parts = kind == CONTENT_ZIP ? workbook_parts(path, request, usual.mark, names, rules)
                                    : thermoml_parts(request, names);
    }
    for (size_t i = 0; i < parts.count && kind != CONTENT_XML; i++) {
        struct sheet_request *own = &parts.item[i].request;
        if (!is_whole_sheet(own->cells)) {
            keep_to_lines(own->lines, own->cells.first_row, own->cells.last_row);
        }
        unfold_matrix(path, own, &rules->matrices);
    }
    return parts;
}

struct file_part only_part(const char *path, struct file_parts parts) {
    if (parts.count > 1) {
        struct text list = {0};
        for (size_t i = 0; i < parts.count; i++) {
            text_add_item(&list, "; ", parts.item[i].choice);
        }
        fail("%s has several sheets; pick one with %s", path, text_string(&list));
    }
    return parts.item[0];
}
