#include "tables/files/files.h"

#include "tables/system/system.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>

enum {
    LONGEST_PATH = 4096,
    MOST_LINKS = 40,             /* as in Linux; more is a loop */
    LARGEST_WHOLE_FILE = 1 << 30 /* above anything that ammix writes for a figure or a report */
};

const char *name_of(const char *path) {
    const char *name = path + root_length(path);
    for (const char *c = name; (c = strpbrk(c, folder_separators));) {
        name = ++c;
    }
    return name;
}

const char *folder_of(const char *path) {
    const size_t length = (size_t)(name_of(path) - path);
    return length > 0 ? copy_of_bytes(path, length - (length > root_length(path))) : ".";
}

const char *path_in(const char *folder, const char *name) {
    return is_same(folder, ".") ? name
                                : formatted(*name_of(folder) ? "%s/%s" : "%s%s", folder, name);
}

const char *link_target(const char *path) {
    for (int i = 0; i < MOST_LINKS; i++) {
        char target[LONGEST_PATH];
        if (!read_link(path, target, sizeof target)) {
            return path;
        }
        path = path_in(root_length(target) ? "." : folder_of(path), formatted("%s", target));
    }
    errno = ELOOP;
    return NULL;
}

bool read_whole_file(const char *path, struct text *content) {
    const struct file_facts facts = facts_of_path(path);
    if (facts.kind == FILE_ABSENT) {
        return false;
    }
    if (facts.kind != FILE_REGULAR || facts.size > LARGEST_WHOLE_FILE) {
        errno = EFBIG;
        return false;
    }
    FILE *file = fopen(path, "rb");
    if (!file) {
        return false;
    }
    const size_t size = (size_t)facts.size;
    *content = (struct text){keep(size + 1, 1), size, size + 1};
    const bool is_read = fread(content->data, 1, size, file) == size;
    (void)fclose(file);
    return is_read;
}

bool write_whole_file(const char *path, const char *bytes, size_t length) {
    FILE *file = create_file(path);
    if (!file) {
        return false;
    }
    const bool is_written = fwrite(bytes, 1, length, file) == length;
    return fclose(file) == 0 && is_written;
}

const char *find_in(const struct text *content, const char *part) {
    for (size_t at = 0; at < content->length; at += strlen(content->data + at) + 1) {
        const char *found = strstr(content->data + at, part);
        if (found) {
            return found;
        }
    }
    return NULL;
}

bool closes_with(const struct text *content, const char *end) {
    size_t length = content->length;
    while (length > 0 && isspace((unsigned char)content->data[length - 1])) {
        length--;
    }
    return length >= strlen(end) &&
           memcmp(content->data + length - strlen(end), end, strlen(end)) == 0;
}
