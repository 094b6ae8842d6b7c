#include "inputs/published/own_copies.h"

#include "inputs/published/cache.h"
#include "tables/files/files.h"
#include "tables/system/system.h"

#include <errno.h>

/* Many times the largest published file. A wildcard may well name a film too. */
enum { LARGEST_COPY = 16 << 20 };

/* Git on Windows puts a return before each line feed. */
static struct text without_added_returns(struct text content) {
    struct text plain = {KEEP(char, content.length + 1), 0, content.length + 1};
    for (size_t i = 0; i < content.length; i++) {
        if (content.data[i] != '\r' || content.data[i + 1] != '\n') {
            plain.data[plain.length++] = content.data[i];
        }
    }
    return plain;
}

static struct published_file *file_with(struct published_files files, struct text content) {
    for (size_t i = 0; i < files.count; i++) {
        if (files.item[i]->bytes == content.length &&
            is_same(files.item[i]->sha256, sha256_of(content))) {
            return files.item[i];
        }
    }
    return NULL;
}

static const char *why_unknown(struct published_files files, const char *path) {
    for (size_t i = 0; i < files.count; i++) {
        if (is_same(name_of(files.item[i]->path), name_of(path))) {
            return "it has the name of a published file but not its checksum, so it is another "
                   "version, a web page, or was saved anew";
        }
    }
    return "no published file has its checksum";
}

/* Returns why not, or NULL. */
static const char *add_copy(struct published_files files, const char *path) {
    const struct file_facts facts = facts_of_path(path);
    struct text content = {0};
    if (facts.kind == FILE_OTHER || facts.kind == FILE_STREAM) {
        return "it is a folder or a device; name the files themselves";
    }
    if (facts.size <= LARGEST_COPY && !read_whole_file(path, &content)) {
        return strerror(errno);
    }
    content = file_with(files, content) ? content : without_added_returns(content);
    struct published_file *file = file_with(files, content);
    if (!file) {
        return why_unknown(files, path);
    }
    if (load_from_cache(file) == IS_HERE) {
        inform("%s is here already", path);
    } else {
        store_in_cache(file, content);
        inform("added %s", path);
    }
    return NULL;
}

void add_own_copies(struct words paths) {
    const struct published_files files = files_of_sets(every_published_set());
    const char *cure = "ammix data files lists the addresses and checksums";
    size_t refused = 0;
    for (size_t i = 0; i < paths.count; i++) {
        const char *reason = add_copy(files, paths.item[i]);
        if (reason && paths.count == 1) {
            fail("cannot add %s: %s; %s", paths.item[i], reason, cure);
        }
        if (reason) {
            notify("cannot add %s: %s", paths.item[i], reason);
            refused++;
        }
    }
    if (refused > 0) {
        fail("%zu of %zu files could not be added; %s", refused, paths.count, cure);
    }
}
