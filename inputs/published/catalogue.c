#include "inputs/published/catalogue.h"

#include "tables/cells/record.h"
#include "tables/text/number.h"
#include "tables/text/template.h"

#include <strings.h>

#define FOLDER "data/published/"

static const char *const origin_names[] = {"measured", "handbook", "correlation"};

/* Global, so that a run reads and checks a file once, however many sets lie in it. */
static struct {
    struct published_files files;
    struct published_sets sets;
} catalogue;

/* A table of the catalogue, at one of its rows. */
struct listing {
    const char *at;
    struct record *header, *row;
};

static struct listing open_listing(const char *path) {
    struct listing listing = {embedded_file(path), new_record(','), new_record(',')};
    (void)next_record_in(&listing.at, listing.header);
    return listing;
}

static const char *text_in(const struct listing *listing, const char *name) {
    size_t column = 0;
    while (column < listing->header->count && !is_same(cell_at(listing->header, column), name)) {
        column++;
    }
    return formatted("%s", cell_at(listing->row, column));
}

static double number_in(const struct listing *listing, const char *name) {
    double value = 0;
    (void)parse_number(text_in(listing, name), &value);
    return value;
}

static struct words list_in(const struct listing *listing, const char *name, char separator) {
    const char *text = text_in(listing, name);
    return *text ? split_escaped(text, separator) : (struct words){0};
}

static void read_files(void) {
    struct listing listing = open_listing(FOLDER "files.csv");
    while (next_record_in(&listing.at, listing.row)) {
        const char *delimiter = text_in(&listing, "delimiter");
        struct published_file *file = KEEP(struct published_file, 1);
        *file =
            (struct published_file){.id = text_in(&listing, "id"),
                                    .repository = text_in(&listing, "repository"),
                                    .commit = text_in(&listing, "commit"),
                                    .path = text_in(&listing, "path"),
                                    .sha256 = text_in(&listing, "sha256"),
                                    .licence = text_in(&listing, "licence"),
                                    .bytes = (size_t)number_in(&listing, "bytes"),
                                    .delimiter = *(is_same(delimiter, "tab") ? "\t" : delimiter),
                                    .header_line = (long)number_in(&listing, "header_line")};
        APPEND(catalogue.files.item, catalogue.files.count) = file;
    }
}

static void add_files(struct published_set *set, struct words ids) {
    for (size_t i = 0; i < ids.count; i++) {
        for (size_t j = 0; j < catalogue.files.count; j++) {
            if (is_same(catalogue.files.item[j]->id, ids.item[i])) {
                APPEND(set->files, set->file_count) = catalogue.files.item[j];
            }
        }
    }
}

static void add_columns(struct published_set *set, struct listing layouts, const char *layout) {
    while (next_record_in(&layouts.at, layouts.row)) {
        if (is_same(cell_at(layouts.row, 0), layout)) {
            APPEND(set->columns, set->column_count) = (struct published_column){
                text_in(&layouts, "heading"), text_in(&layouts, "from"),
                number_in(&layouts, "factor"), number_in(&layouts, "offset"),
                is_same(text_in(&layouts, "factor"), "M")};
        }
    }
}

static void add_lines_left_out(struct published_set *set, struct words ends) {
    double first = 0;
    double last = 0;
    if (ends.count > 0 && parse_number(ends.item[0], &first) &&
        parse_number(ends.item[ends.count - 1], &last)) {
        set->first_left_out = (long)first;
        set->last_left_out = (long)last;
    }
}

static void read_sets(void) {
    const struct listing layouts = open_listing(FOLDER "layouts.csv");
    struct listing listing = open_listing(FOLDER "sets.csv");
    while (next_record_in(&listing.at, listing.row)) {
        struct published_set *set = KEEP(struct published_set, 1);
        *set = (struct published_set){.name = text_in(&listing, "name"),
                                      .label = text_in(&listing, "label"),
                                      .kind = text_in(&listing, "kind"),
                                      .property = text_in(&listing, "property"),
                                      .citation = text_in(&listing, "citation"),
                                      .remark = text_in(&listing, "remark"),
                                      .doi = text_in(&listing, "doi"),
                                      .reference = text_in(&listing, "reference"),
                                      .points = (size_t)number_in(&listing, "points"),
                                      .T_min = number_in(&listing, "T_min"),
                                      .T_max = number_in(&listing, "T_max"),
                                      .row_tests = list_in(&listing, "rows", '|'),
                                      .why_left_out = text_in(&listing, "why_left_out")};
        while (set->origin < ORIGIN_CORRELATION &&
               !is_same(origin_names[set->origin], text_in(&listing, "origin"))) {
            set->origin++;
        }
        add_files(set, list_in(&listing, "files", '|'));
        add_columns(set, layouts, text_in(&listing, "layout"));
        add_lines_left_out(set, list_in(&listing, "lines_left_out", '-'));
        APPEND(catalogue.sets.item, catalogue.sets.count) = set;
    }
}

struct published_sets every_published_set(void) {
    if (catalogue.sets.count == 0) {
        clear_at_end_of_run(&catalogue, sizeof catalogue);
        read_files();
        read_sets();
    }
    return catalogue.sets;
}

static bool goes_by(const struct published_set *set, const char *name) {
    return strcasecmp(name, "all") == 0
               ? set->origin != ORIGIN_CORRELATION
               : strcasecmp(name, set->name) == 0 || strcasecmp(name, set->kind) == 0 ||
                     strcasecmp(name, set->reference) == 0;
}

static _Noreturn void refuse_name(const char *name) {
    enum { TELLING_LETTERS = 4 };
    const struct published_sets all = every_published_set();
    struct text alike = {0};
    struct text kinds = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (strncasecmp(all.item[i]->name, name, TELLING_LETTERS) == 0) {
            text_add_item(&alike, " or ", all.item[i]->name);
        }
        if (!strstr(text_string(&kinds), all.item[i]->kind)) {
            text_add_item(&kinds, ", ", all.item[i]->kind);
        }
    }
    fail("no published set is called \"%s\"; %sname a set that ammix data list shows, a kind (%s) "
         "or all",
         name, alike.length ? formatted("try %s, or ", alike.data) : "", text_string(&kinds));
}

static void add_set(struct published_sets *sets, const struct published_set *set) {
    for (size_t i = 0; i < sets->count; i++) {
        if (sets->item[i] == set) {
            return;
        }
    }
    APPEND(sets->item, sets->count) = set;
}

void add_named_sets(struct published_sets *sets, const char *names) {
    const struct published_sets all = every_published_set();
    const struct words list = split_escaped(names, ',');
    for (size_t i = 0; i < list.count; i++) {
        const char *name = list.item[i] + strspn(list.item[i], " ");
        bool is_known = false;
        name += starts_with(name, PUBLISHED_PREFIX) ? strlen(PUBLISHED_PREFIX) : 0;
        for (size_t j = 0; j < all.count; j++) {
            if (goes_by(all.item[j], name)) {
                add_set(sets, all.item[j]);
                is_known = true;
            }
        }
        if (!is_known) {
            refuse_name(name);
        }
    }
}

struct published_files files_of_sets(struct published_sets sets) {
    struct published_files files = {0};
    for (size_t i = 0; i < sets.count; i++) {
        for (size_t j = 0; j < sets.item[i]->file_count; j++) {
            size_t place = 0;
            while (place < files.count && files.item[place] != sets.item[i]->files[j]) {
                place++;
            }
            if (place == files.count) {
                APPEND(files.item, files.count) = sets.item[i]->files[j];
            }
        }
    }
    return files;
}

const char *origin_name(enum origin origin) {
    return origin_names[origin];
}

const char *bibtex_of(const struct published_set *set) {
    const char *start =
        strstr(embedded_file(FOLDER "references.bib"), formatted("{%s,\n", set->reference));
    while (*start != '@') {
        start--;
    }
    return copy_of_bytes(start, (size_t)(strstr(start, "\n}\n") - start) + strlen("\n}\n"));
}

const char *published_path(const struct published_file *file) {
    return formatted("%s/%s/%s", file->repository, file->commit, file->path);
}
