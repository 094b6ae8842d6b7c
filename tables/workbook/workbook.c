#include "tables/workbook/workbook.h"

#include "tables/lines.h"

#include <stdlib.h>

struct relation {
    const char *id, *type, *path;
};

struct relations {
    const char *folder; /* of the part that has them */
    struct relation *item;
    size_t count;
};

static void add_relation(void *context, const char *name, const char **attributes) {
    struct relations *relations = context;
    const char *target = attribute_of(attributes, "Target");
    if (is_same(name, "Relationship")) {
        APPEND(relations->item, relations->count) = (struct relation){
            formatted("%s", attribute_of(attributes, "Id")),
            formatted("%s", attribute_of(attributes, "Type")),
            formatted("%s%s", *target == '/' ? "" : relations->folder, target + (*target == '/'))};
    }
}

static struct relations relations_of(struct package *package, const char *path) {
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    struct relations relations = {copy_of_bytes(path, (size_t)(name - path))};
    (void)parse_part(package, formatted("%s_rels/%s.rels", relations.folder, name),
                     (struct xml_handlers){add_relation, NULL, &relations});
    return relations;
}

/* `id` may be NULL for any. Empty if there is none. */
static const char *related_path(const struct relations *relations, const char *type,
                                const char *id) {
    for (size_t i = 0; i < relations->count; i++) {
        if (has_ending(relations->item[i].type, type) &&
            (!id || is_same(relations->item[i].id, id))) {
            return relations->item[i].path;
        }
    }
    return "";
}

struct reading {
    struct workbook *workbook;
    struct relations relations;
    struct string_reader string;
    struct own_format {
        long id;
        enum number_look look;
    } * formats;
    size_t format_count;
    bool is_in_cell_styles;
};

enum { MOST_SHEETS = 1000, MOST_FORMATS = 4096 };

static void start_in_workbook(void *context, const char *name, const char **attributes) {
    struct reading *reading = context;
    struct workbook *workbook = reading->workbook;
    if (is_same(name, "workbookPr")) {
        workbook->counts_from_1904 = strpbrk(attribute_of(attributes, "date1904"), "1t") != NULL;
    }
    const char *path = is_same(name, "sheet") ? related_path(&reading->relations, "/worksheet",
                                                             attribute_of(attributes, "id"))
                                              : "";
    if (*path && workbook->sheet_names.count == MOST_SHEETS) {
        fail("%s has more than the limit of %d sheets; copy the one that is needed",
             workbook->package.name, MOST_SHEETS);
    }
    if (*path) {
        APPEND(workbook->sheet_names.item, workbook->sheet_names.count) =
            formatted("%s", attribute_of(attributes, "name"));
        APPEND(workbook->sheet_paths.item, workbook->sheet_paths.count) = formatted("%s", path);
    }
}

void start_in_string(struct string_reader *reader, const char *name) {
    reader->is_phonetic = reader->is_phonetic || is_same(name, "rPh");
}

void end_in_string(struct string_reader *reader, const char *name, const char *text) {
    reader->is_phonetic = reader->is_phonetic && !is_same(name, "rPh");
    /* Past the limit of a line, which will refuse it, there is no need for more. */
    if (is_same(name, "t") && !reader->is_phonetic && reader->text.length <= LONGEST_LINE) {
        text_add(&reader->text, text);
    }
}

static void start_in_strings(void *context, const char *name, const char **attributes) {
    (void)attributes;
    start_in_string(&((struct reading *)context)->string, name);
}

static void end_in_strings(void *context, const char *name, const char *text) {
    struct reading *reading = context;
    struct words *strings = &reading->workbook->strings;
    end_in_string(&reading->string, name, text);
    if (is_same(name, "si")) {
        APPEND(strings->item, strings->count) =
            copy_of_bytes(text_string(&reading->string.text), reading->string.text.length);
        count_unpacked(&reading->workbook->package, 8 * sizeof(char *));
        reading->string.text.length = 0;
    }
}

/* A sign between quotes or brackets, or after a backslash, is only printed. */
static enum number_look look_of_code(const char *code) {
    enum number_look look = LOOK_PLAIN;
    for (const char *c = code; *c && *c != ';'; c++) {
        const char *close = *c == '"'                    ? strchr(c + 1, '"')
                            : *c == '['                  ? strchr(c, ']')
                            : strchr("\\_*", *c) && c[1] ? c + 1
                                                         : NULL;
        if (close && look == LOOK_PLAIN && *c != '[' && memchr(c, '%', (size_t)(close - c) + 1)) {
            look = LOOK_PERCENT_SIGN;
        }
        look = close ? look : *c == '%' ? LOOK_PERCENT : strchr("ydhsYDHS", *c) ? LOOK_DATE : look;
        c = close ? close : c;
    }
    return look;
}

static enum number_look look_of_format(const struct reading *reading, long id) {
    for (size_t i = 0; i < reading->format_count; i++) {
        if (reading->formats[i].id == id) {
            return reading->formats[i].look;
        }
    }
    /* ECMA-376 part 1, section 18.8.30. */
    return id == 9 || id == 10                                ? LOOK_PERCENT
           : (id >= 14 && id <= 22) || (id >= 45 && id <= 47) ? LOOK_DATE
                                                              : LOOK_PLAIN;
}

static void start_in_styles(void *context, const char *name, const char **attributes) {
    struct reading *reading = context;
    const long id = strtol(attribute_of(attributes, "numFmtId"), NULL, 10);
    if (is_same(name, "numFmt") && reading->format_count < MOST_FORMATS) {
        APPEND(reading->formats, reading->format_count) =
            (struct own_format){id, look_of_code(attribute_of(attributes, "formatCode"))};
    } else if (is_same(name, "xf") && reading->is_in_cell_styles) {
        APPEND(reading->workbook->looks, reading->workbook->look_count) =
            look_of_format(reading, id);
    }
    reading->is_in_cell_styles = reading->is_in_cell_styles || is_same(name, "cellXfs");
}

static void end_in_styles(void *context, const char *name, const char *text) {
    struct reading *reading = context;
    (void)text;
    reading->is_in_cell_styles = reading->is_in_cell_styles && !is_same(name, "cellXfs");
}

struct workbook *open_workbook(const char *name, struct text bytes) {
    struct workbook *workbook = KEEP(struct workbook, 1);
    struct package *package = &workbook->package;
    *package = open_package(name, bytes);
    const struct relations of_package = relations_of(package, "");
    const char *main_part = related_path(&of_package, "/officeDocument", NULL);
    struct reading reading = {workbook, relations_of(package, main_part)};
    if (has_ending(main_part, ".xml")) {
        (void)parse_part(package, main_part,
                         (struct xml_handlers){start_in_workbook, NULL, &reading});
    }
    if (workbook->sheet_names.count == 0) {
        fail("%s is an archive, but no .xlsx workbook with a sheet; save its table as .xlsx or as "
             "CSV",
             name);
    }
    (void)parse_part(package, related_path(&reading.relations, "/sharedStrings", NULL),
                     (struct xml_handlers){start_in_strings, end_in_strings, &reading});
    (void)parse_part(package, related_path(&reading.relations, "/styles", NULL),
                     (struct xml_handlers){start_in_styles, end_in_styles, &reading});
    return workbook;
}
