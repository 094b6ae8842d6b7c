#include "tables/text/template.h"

const char *embedded_file(const char *path) {
    for (const struct embedded *file = embedded_files; file->path; file++) {
        if (is_same(file->path, path)) {
            return file->content;
        }
    }
    fail("%s was not built in; this is a bug in ammix", path);
}

static const char *slot_value(const char *const *slots, const char *name, size_t length) {
    for (; *slots; slots += 2) {
        if (strlen(*slots) == length && strncmp(*slots, name, length) == 0) {
            return slots[1];
        }
    }
    fail("the template slot %.*s was not filled; this is a bug in ammix", (int)length, name);
}

const char *fill_fragment(const char *path, const char *name, const char *const *slots) {
    const char *opening = formatted("@@ %s\n", name);
    const char *at = strstr(embedded_file(path), opening);
    if (!at) {
        fail("%s has no fragment %s; this is a bug in ammix", path, name);
    }
    at += strlen(opening);
    const char *end = strstr(at - 1, "\n@@ ");
    end = end ? end + 1 : at + strlen(at);
    struct text filled = {0};
    for (const char *slot = strstr(at, "${"); slot && slot < end; slot = strstr(at, "${")) {
        const size_t length = strcspn(slot + 2, "}");
        text_add_bytes(&filled, at, (size_t)(slot - at));
        text_add(&filled, slot_value(slots, slot + 2, length));
        at = slot + length + 3;
    }
    text_add_bytes(&filled, at, (size_t)(end - at));
    return text_string(&filled);
}

const char *fill_line(const char *path, const char *name, const char *const *slots) {
    const char *filled = fill_fragment(path, name, slots);
    return copy_of_bytes(filled, strlen(filled) - (*filled != '\0'));
}
