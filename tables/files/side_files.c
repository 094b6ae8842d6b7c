#include "tables/files/side_files.h"

#include "tables/files/checksum.h"
#include "tables/files/files.h"
#include "tables/files/staging.h"

#include <unistd.h>

/* Entries of the form " KEY=CHECKSUM" follow. A key is "self", or the checksum of a name, since
 * a name itself might end the comment. */
#define SEAL "Checksums, by which ammix knows its own files:"
#define OWN_KEY " self="

enum { KEY_DIGITS = 8, CHECKSUM_DIGITS = 16 };

/* Carriage returns do not count: version control may add them. */
static const char *short_checksum(const char *bytes, size_t length, int digits) {
    struct checksum *checksum = start_checksum();
    for (const char *end = bytes + length; bytes < end;) {
        const char *stop = memchr(bytes, '\r', (size_t)(end - bytes));
        checksum_add(checksum, bytes, (size_t)((stop ? stop : end) - bytes));
        bytes = stop ? stop + 1 : end;
    }
    return formatted("%.*s", digits, checksum_text(checksum));
}

static const char *key_of(const char *name) {
    return formatted(" %s=", short_checksum(name, strlen(name), KEY_DIGITS));
}

static const char *entry_for(const char *key, const struct text *content) {
    return formatted("%s%s", key,
                     short_checksum(text_string(content), content->length, CHECKSUM_DIGITS));
}

struct text earlier_content(const char *name) {
    struct text content = {0};
    return read_whole_file(final_path(name), &content) ? content : (struct text){0};
}

const char *add_side_file(struct side_files *set, struct side_file file) {
    size_t place = 0;
    while (place < set->count && !is_same(set->others[place].name, file.name)) {
        place++;
    }
    if (place == set->count) {
        APPEND(set->others, set->count) = file;
    }
    return staged_path(file.name);
}

/* Takes the last line that is a seal out of a keeper, and returns it; or "" if there is none. */
static const char *take_seal(struct text *keeper, const char *comment_start) {
    const char *opening = formatted("\n%s" SEAL, comment_start);
    const char *seal = NULL;
    for (const char *at = text_string(keeper); (at = strstr(at, opening)); seal = ++at) {
    }
    if (!seal || !keeper->data) {
        return "";
    }
    const size_t before = (size_t)(seal - keeper->data);
    const size_t length = strcspn(seal, "\n") + (strchr(seal, '\n') != NULL);
    const char *taken = copy_of_bytes(seal, length);
    keeper->length -= length;
    memmove(keeper->data + before, seal + length, keeper->length - before + 1);
    return taken;
}

static bool is_identical(const struct text *a, const struct text *b) {
    return a->length == b->length && memcmp(text_string(a), text_string(b), a->length) == 0;
}

static void judge(const struct side_files *set, const struct side_file *file,
                  const struct text *earlier, const struct text *fresh, const char *key,
                  const char *seal) {
    if (access(final_path(file->name), F_OK) != 0 || is_identical(earlier, fresh)) {
        return;
    }
    const bool is_listed = strstr(seal, key) != NULL;
    if (!(is_listed && strstr(seal, entry_for(key, earlier))) &&
        !((!is_listed || file->holds_date) && file->looks_ours &&
          file->looks_ours(earlier, file->name, set))) {
        object_to_replacing(file->name, is_listed
                                            ? "has been changed since ammix wrote it"
                                            : "would be replaced, and is not as ammix writes it");
    }
}

void seal_side_files(const struct side_files *set) {
    struct text earlier_keeper = earlier_content(set->keeper.name);
    const char *earlier_seal = take_seal(&earlier_keeper, set->comment_start);
    struct text entries = {0};
    for (size_t i = 0; i < set->count; i++) {
        const struct side_file *file = &set->others[i];
        struct text fresh = {0};
        if (read_whole_file(staged_path(file->name), &fresh)) {
            const struct text earlier = earlier_content(file->name);
            judge(set, file, &earlier, &fresh, key_of(file->name), earlier_seal);
            text_add(&entries, entry_for(key_of(file->name), &fresh));
        }
    }
    struct text keeper = {0};
    if (!read_whole_file(staged_path(set->keeper.name), &keeper)) {
        fail_to_write(final_path(set->keeper.name));
    }
    judge(set, &set->keeper, &earlier_keeper, &keeper, OWN_KEY, earlier_seal);
    text_add_format(&keeper, "%s" SEAL "%s%s%s\n", set->comment_start, entry_for(OWN_KEY, &keeper),
                    text_string(&entries), set->comment_end);
    write_staged(set->keeper.name, keeper.data);
}
