#include "inputs/published/cache.h"

#include "tables/files/checksum.h"
#include "tables/files/files.h"
#include "tables/files/output.h"
#include "tables/files/staging.h"
#include "tables/system/system.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

const char *cache_folder(void) {
    const char *chosen = getenv("AMMIX_DATA");
    if (chosen && *chosen) {
        return chosen;
    }
    const struct folder_below user = user_cache_folder();
    if (!user.base) {
        fail("there is no home folder in which to keep the published files; set AMMIX_DATA to a "
             "folder");
    }
    return path_in(user.base, formatted("%sammix", user.rest));
}

/* Part of the checksum is in the name, so that releases that pin other versions can share it. */
static const char *cached_path(const struct published_file *file) {
    return path_in(cache_folder(), formatted("%.12s-%s", file->sha256, name_of(file->path)));
}

const char *sha256_of(struct text bytes) {
    struct checksum *checksum = start_checksum();
    checksum_add(checksum, text_string(&bytes), bytes.length);
    return checksum_text(checksum);
}

static void protect_from_output(const char *path) {
    FILE *file = fopen(path, "rb");
    if (file) {
        protect_input(file, path);
        (void)fclose(file);
    }
}

enum presence load_from_cache(struct published_file *file) {
    if (file->content.data) {
        return IS_HERE;
    }
    const char *path = cached_path(file);
    const struct file_facts facts = facts_of_path(path);
    struct text content = {0};
    if (facts.kind == FILE_ABSENT) {
        return IS_MISSING;
    }
    if (facts.size != file->bytes || !read_whole_file(path, &content) ||
        !is_same(sha256_of(content), file->sha256)) {
        return IS_DAMAGED;
    }
    protect_from_output(path);
    file->content = content;
    return IS_HERE;
}

enum presence presence_of(const struct published_set *set) {
    enum presence worst = IS_HERE;
    for (size_t i = 0; i < set->file_count; i++) {
        const enum presence own = load_from_cache(set->files[i]);
        worst = own > worst ? own : worst;
    }
    return worst;
}

void require_in_cache(struct published_sets sets) {
    enum { MOST_NAMED = 4 }; /* for more, the command that gets everything is handier */
    struct text names = {0};
    size_t count = 0;
    bool has_damage = false;
    for (size_t i = 0; i < sets.count; i++) {
        const enum presence presence = presence_of(sets.item[i]);
        if (presence != IS_HERE) {
            text_add_item(&names, " ", sets.item[i]->name);
            has_damage = has_damage || presence == IS_DAMAGED;
            count++;
        }
    }
    if (count > 0) {
        fail("%s %s in %s; get %s with: ammix data get%s",
             count == 1 ? formatted("the published set %s is", names.data)
                        : formatted("%zu published sets are", count),
             !has_damage  ? "not yet"
             : count == 1 ? "damaged"
                          : "damaged or missing",
             cache_folder(), count == 1 ? "it" : "them",
             count > MOST_NAMED ? "" : formatted(" %s", names.data));
    }
}

/* Staging would make it too, but would remove it again at a failure, from under another command. */
static void make_cache_folder(void) {
    const char *folder = cache_folder();
    int cause = 0;
    for (const char *end = folder + 1; end[-1]; end++) {
        if ((*end == '\0' || strchr(folder_separators, *end)) &&
            !make_folder(copy_of_bytes(folder, (size_t)(end - folder)))) {
            cause = errno;
        }
    }
    const enum file_kind kind = facts_of_path(folder).kind;
    if (kind != FILE_OTHER || access(folder, W_OK) != 0) {
        fail("cannot keep the published files in %s: %s; set AMMIX_DATA to another folder", folder,
             strerror(kind == FILE_ABSENT  ? cause
                      : kind == FILE_OTHER ? errno
                                           : ENOTDIR));
    }
}

void store_in_cache(struct published_file *file, struct text content) {
    make_cache_folder();
    struct output_stream *stream = open_stream(cached_path(file));
    write_to_stream(stream, content.data, content.length);
    close_stream(stream);
    file->content = content;
}
