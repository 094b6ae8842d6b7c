#include "tables/cells/record.h"

/* libcsv's buffer is kept like all else, so a parser needs no closing. */
static void keep_for_libcsv(void *block) {
    (void)block;
}

struct record *new_record(char delimiter) {
    struct record *record = KEEP(struct record, 1);
    record->delimiter = delimiter;
    (void)csv_init(&record->parser, 0);
    csv_set_realloc_func(&record->parser, keep_resized);
    csv_set_free_func(&record->parser, keep_for_libcsv);
    csv_set_blk_size(&record->parser, 1 << 16);
    csv_set_delim(&record->parser, (unsigned char)(delimiter == ' ' ? '\t' : delimiter));
    return record;
}

static void take_cell(void *bytes, size_t length, void *context) {
    struct record *record = context;
    const char *cell = bytes;
    const size_t column = record->cells_met++;
    if (column < record->first_column || (record->end_column > 0 && column >= record->end_column)) {
        return;
    }
    while (length > 0 && cell[length - 1] == ' ') {
        length--;
    }
    for (; length > 0 && *cell == ' '; cell++) {
        length--;
    }
    if (record->count < MOST_COLUMNS) {
        record->start[record->count] = record->storage.length;
        text_add_bytes(&record->storage, length ? cell : "", length);
        record->storage.length++; /* past the terminator */
    }
    record->count += record->count < MOST_COLUMNS || length > 0;
}

static void end_record(int terminator, void *context) {
    (void)terminator;
    ((struct record *)context)->is_open = false;
}

/* Blanks become one tab, except those inside a header such as "T [K]" or "cp / J/(mol K)". */
static const char *with_tabs(struct record *record, const char *line) {
    struct text *out = &record->tabbed;
    const bool is_row_of_units =
        line[strspn(line, " \t")] == '[' || line[strspn(line, " \t")] == '(';
    int depth = 0;
    bool is_quoted = false;
    out->length = 0;
    for (const char *c = line + strspn(line, " \t"); *c; c++) {
        if ((*c != ' ' && *c != '\t') || depth > 0 || is_quoted) {
            is_quoted ^= *c == '"';
            depth += is_quoted ? 0 : (*c == '(' || *c == '[') - (*c == ')' || *c == ']');
            text_add_bytes(out, c, 1);
            continue;
        }
        const char before = c[-1];
        c += strspn(c, " \t") - 1;
        const bool opens_unit = (c[1] == '(' || c[1] == '[') && !is_row_of_units;
        text_add(out, opens_unit || before == '/' || c[1] == '/' ? " " : "\t");
    }
    return text_string(out);
}

bool record_add_line(struct record *record, const char *line) {
    if (!record->is_open) {
        record->count = record->width = record->cells_met = 0;
        record->storage.length = 0;
        if (line[strspn(line, " \t")] == '\0') {
            return true;
        }
    }
    line = record->delimiter == ' ' && !record->is_open ? with_tabs(record, line) : line;
    record->is_open = true;
    (void)csv_parse(&record->parser, line, strlen(line), take_cell, end_record, record);
    (void)csv_parse(&record->parser, "\n", 1, take_cell, end_record, record);
    if (record->is_open) {
        return false;
    }
    for (size_t i = 0; i < record->count && i < MOST_COLUMNS; i++) {
        record->cell[i] = record->storage.data + record->start[i];
    }
    record->width = record->count;
    while (record->count > 0 && record->count <= MOST_COLUMNS &&
           *record->cell[record->count - 1] == '\0') {
        record->count--;
    }
    return true;
}

bool next_record_in(const char **at, struct record *record) {
    while (**at) {
        const size_t length = strcspn(*at, "\r\n");
        record->line.length = 0;
        text_add_bytes(&record->line, *at, length);
        *at += length + ((*at)[length] != '\0');
        if (*record->line.data != '#' && record_add_line(record, record->line.data) &&
            record->count > 0) {
            return true;
        }
    }
    return false;
}

void record_reset(struct record *record) {
    (void)csv_fini(&record->parser, NULL, NULL, NULL);
    record->is_open = false;
    record->count = 0;
}

const char *reference_in(const char *cell) {
    if ((cell[0] | ' ') != 'a' || (cell[1] | ' ') != 's') {
        return NULL;
    }
    const char *name = cell + strlen("as");
    for (const char *before = NULL; name != before;) {
        before = name;
        name += starts_with(name, "\xc2\xa0") ? 2 : *name == ' ';
    }
    return *name && (name > cell + strlen("as") || (*name >= '0' && *name <= '9')) ? name : NULL;
}
