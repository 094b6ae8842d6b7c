#include "tables/workbook/workbook.h"

#include "tables/workbook/strings.h"

struct relation {
    const char *id, *type, *path;
};

struct relations {
    const char *folder; /* of the part that has them */
    struct relation *item;
    size_t count;
};

/* A target is a URI relative to its folder, as RFC 3986 resolves it. Some writers use backslashes.
 */
static const char *resolved_path(const char *folder, const char *target) {
    const char *whole =
        *target && strchr("/\\", *target) ? target : formatted("%s%s", folder, target);
    struct text path = {0};
    for (size_t length = 0; *whole; whole += length + (whole[length] != '\0')) {
        length = strcspn(whole, "/\\");
        if (length == 2 && starts_with(whole, "..")) {
            while (path.length > 0 && path.data[--path.length] != '/') {
            }
        } else if (length > (*whole == '.')) {
            text_add(&path, path.length ? "/" : "");
            text_add_bytes(&path, whole, length);
        }
    }
    return copy_of_bytes(text_string(&path), path.length);
}

static void add_relation(void *context, const char *name, const char **attributes) {
    struct relations *relations = context;
    if (is_same(name, "Relationship")) {
        APPEND(relations->item, relations->count) =
            (struct relation){formatted("%s", attribute_of(attributes, "Id")),
                              formatted("%s", attribute_of(attributes, "Type")),
                              resolved_path(relations->folder, attribute_of(attributes, "Target"))};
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
};

enum { MOST_SHEETS = 1000 };

static void add_sheet(struct workbook *workbook, const char *path, const char **attributes) {
    size_t count = workbook->sheet_names.count;
    struct text name = {0};
    if (count == MOST_SHEETS) {
        fail("%s has more than the limit of %d sheets; copy the one that is needed",
             workbook->package.name, MOST_SHEETS);
    }
    add_unescaped(&name, attribute_of(attributes, "name"));
    APPEND(workbook->sheet_names.item, workbook->sheet_names.count) =
        formatted("%s", text_string(&name));
    APPEND(workbook->sheet_paths.item, workbook->sheet_paths.count) = formatted("%s", path);
    APPEND(workbook->is_sheet_hidden, count) =
        has_ending(attribute_of(attributes, "state"), "hidden");
}

static bool is_denied(const char **attributes, const char *name) {
    return *attribute_of(attributes, name) && !is_true(attributes, name);
}

static void start_in_workbook(void *context, const char *name, const char **attributes) {
    struct reading *reading = context;
    struct workbook *workbook = reading->workbook;
    if (is_same(name, "workbookPr")) {
        workbook->counts_from_1904 = workbook->counts_from_1904 || is_true(attributes, "date1904");
    } else if (is_same(name, "calcPr")) {
        workbook->awaits_calculation = is_true(attributes, "fullCalcOnLoad") ||
                                       is_denied(attributes, "calcCompleted") ||
                                       (is_same(attribute_of(attributes, "calcMode"), "manual") &&
                                        is_denied(attributes, "calcOnSave"));
    } else if (is_same(name, "sheet")) {
        const char *path =
            related_path(&reading->relations, "/worksheet", attribute_of(attributes, "id"));
        if (*path) {
            add_sheet(workbook, path, attributes);
        }
    }
}

static void start_in_strings(void *context, const char *name, const char **attributes) {
    start_in_string(&((struct reading *)context)->string, name, attributes);
}

static void end_in_strings(void *context, const char *name, const char *text) {
    struct reading *reading = context;
    struct words *strings = &reading->workbook->strings;
    end_in_string(&reading->string, name, text);
    if (is_same(name, "si")) {
        const char *string = take_string(&reading->string);
        APPEND(strings->item, strings->count) = copy_of_bytes(string, strlen(string));
        count_unpacked(&reading->workbook->package, 8 * sizeof(char *));
    }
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
    workbook->styles = read_styles(package, related_path(&reading.relations, "/styles", NULL));
    return workbook;
}
