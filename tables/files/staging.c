#include "tables/files/staging.h"

#include "tables/files/files.h"
#include "tables/system/system.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    MOST_STAGED = 2048,
    MOST_TEMPORARY = 4 * MOST_STAGED, /* each may need a copy and a backup, in a folder elsewhere */
    MOST_NEW_FOLDERS = 64,
    MOST_NAMED_OBJECTIONS = 5
};

struct input {
    struct file_facts facts;
    const char *name;
};

/* Global, because no file of a run may replace any input of that run, whoever has read it. */
static struct {
    struct input *item;
    size_t count;
} inputs;

struct staged_file {
    const char *name, *path;
    const char *place;  /* its final path, if that lies outside the folder; else NULL */
    const char *target; /* the final path, with its links followed */
    const char *backup; /* a second name of the earlier file, or NULL */
    bool is_written, replaces;
};

/* Global, because the files of a run appear together, whoever has written them. */
static struct {
    const char *folder, *staging;
    bool is_forced, is_prepared;
    struct staged_file *files;
    size_t count;
    struct text objections;
    size_t objection_count;
} pending;

/* What to remove, last first. Global, and of a fixed size, because a signal handler reads it. */
static struct {
    const char *temporary[MOST_TEMPORARY], *new_folders[MOST_NEW_FOLDERS];
    volatile sig_atomic_t temporary_count, new_folder_count;
} litter;

/* A signal waits for the last rename, or some files would be new and some old. Global, because its
 * handler sets one and reads the other. */
static volatile sig_atomic_t is_renaming, postponed_signal;

void fail_to_write(const char *place) {
    const bool is_misnamed = errno == EINVAL;
    const bool lacks_room = errno == ENOSPC || errno == EFBIG || is_over_quota(errno);
    fail("cannot write to %s: %s; %ssend the output elsewhere, as with -o", place, strerror(errno),
         lacks_room    ? "make room, or "
         : is_misnamed ? "use no sign such as ? * | < > in the name, or "
                       : "");
}

void protect_input(FILE *file, const char *name) {
    const struct file_facts facts = facts_of_stream(file);
    if (facts.kind == FILE_REGULAR) {
        clear_at_end_of_run(&inputs, sizeof inputs);
        APPEND(inputs.item, inputs.count) = (struct input){facts, name};
    }
}

static void refuse_input(struct file_facts facts, const char *name) {
    for (size_t i = 0; i < inputs.count; i++) {
        if (is_same_file(inputs.item[i].facts, facts)) {
            fail("writing %s would overwrite the input %s; choose another name with -o", name,
                 inputs.item[i].name);
        }
    }
}

void refuse_input_as_output(FILE *file, const char *name) {
    refuse_input(facts_of_stream(file), name);
}

static void remove_litter(void) {
    for (int i = litter.temporary_count - 1; i >= 0; i--) {
        remove_entry(litter.temporary[i]);
    }
    for (int i = litter.new_folder_count - 1; i >= 0; i--) {
        (void)rmdir(litter.new_folders[i]);
    }
    litter.temporary_count = litter.new_folder_count = 0;
}

static void remove_litter_and_end(int number) {
    if (is_renaming) {
        postponed_signal = number;
        return;
    }
    remove_litter();
    end_by_signal(number);
}

static void discard_output(void *unused) {
    (void)unused;
    remove_litter();
    memset(&pending, 0, sizeof pending);
    is_renaming = postponed_signal = 0;
}

static void remove_litter_at_any_end(void) {
    /* Global, because it is said to the process, once for all runs. */
    static bool is_asked_at_exit;
    is_asked_at_exit = is_asked_at_exit || atexit(remove_litter) == 0;
    on_ending_signal(remove_litter_and_end);
    release_at_end_of_run(discard_output, NULL);
}

static const char *as_temporary(const char *path) {
    if (pending.count == MOST_STAGED || litter.temporary_count == MOST_TEMPORARY) {
        fail("that would be more than the limit of %d files; ask for fewer properties",
             MOST_STAGED);
    }
    litter.temporary[litter.temporary_count] = path;
    litter.temporary_count++;
    return path;
}

static const char *hidden_folder_in(const char *folder) {
    char *hidden = formatted("%s/.ammix-XXXXXX", folder);
    if (!make_unique_folder(hidden)) {
        fail_to_write(folder);
    }
    return as_temporary(hidden);
}

void begin_output_folder(const char *folder, bool is_forced) {
    if (!*folder) {
        fail("-o has an empty name; give it a file or folder");
    }
    remove_litter_at_any_end();
    for (const char *end = folder + 1; end[-1]; end++) {
        if (*end == '\0' || strchr(folder_separators, *end)) {
            const char *part = copy_of_bytes(folder, (size_t)(end - folder));
            if (make_folder(part) && litter.new_folder_count < MOST_NEW_FOLDERS) {
                litter.new_folders[litter.new_folder_count++] = part;
            } else if (!*end && errno != EEXIST && access(part, F_OK) != 0) {
                (void)make_folder(part); /* once more, for its errno */
                fail_to_write(folder);
            }
        }
    }
    memset(&pending, 0, sizeof pending);
    pending.folder = folder;
    pending.is_forced = is_forced;
    pending.staging = hidden_folder_in(folder);
}

const char *begin_output_beside(const char *path, bool is_forced) {
    const char *name = name_of(path);
    if (!*name || is_same(name, ".") || is_same(name, "..")) {
        fail("-o \"%s\" names no file; add a file name", path);
    }
    begin_output_folder(folder_of(path), is_forced);
    return name;
}

const char *final_path(const char *name) {
    return path_in(pending.folder, name);
}

/* Returns whether a file is there. */
static bool check_replaceable(const char *path) {
    const struct file_facts facts = facts_of_path(path);
    if (facts.kind == FILE_ABSENT) {
        return false;
    }
    if (facts.kind != FILE_REGULAR) {
        fail("cannot write to %s: it is a folder or a device; choose another name with -o", path);
    }
    if (access(path, W_OK) != 0) {
        fail_to_write(path);
    }
    refuse_input(facts, path);
    return true;
}

const char *scratch_path(const char *name) {
    return as_temporary(path_in(pending.staging, name));
}

const char *staged_path(const char *name) {
    for (size_t i = 0; i < pending.count; i++) {
        if (is_same(pending.files[i].name, name)) {
            return pending.files[i].path;
        }
    }
    (void)check_replaceable(final_path(name));
    const char *path = scratch_path(name);
    APPEND(pending.files, pending.count) = (struct staged_file){.name = name, .path = path};
    return path;
}

void write_staged(const char *name, const char *content) {
    if (!write_whole_file(staged_path(name), content, strlen(content))) {
        fail_to_write(final_path(name));
    }
}

bool is_output_open(void) {
    return pending.count > 0;
}

void write_staged_elsewhere(const char *path, const char *content) {
    const bool is_inside =
        is_same_file(facts_of_path(folder_of(path)), facts_of_path(pending.folder));
    for (size_t i = 0; i < pending.count && is_inside; i++) {
        if (is_same(pending.files[i].name, name_of(path))) {
            fail("%s is also a file of the report; choose another name with -o", path);
        }
    }
    write_staged(".elsewhere", content);
    pending.files[pending.count - 1].place = path;
}

void object_to_replacing(const char *name, const char *reason) {
    if (pending.objection_count++ < MOST_NAMED_OBJECTIONS) {
        text_add_item(&pending.objections, "; ", formatted("%s %s", final_path(name), reason));
    }
}

static void hear_objections(void) {
    const size_t count = pending.objection_count;
    if (count > 0 && !pending.is_forced) {
        fail("nothing was written, because %s%s. Choose another name with -o, or add --force to "
             "write all the same",
             pending.objections.data,
             count > MOST_NAMED_OBJECTIONS
                 ? formatted("; and likewise %zu more files", count - MOST_NAMED_OBJECTIONS)
                 : "");
    }
}

/* Does all that can fail for lack of room, short of touching the earlier file. */
static void prepare(struct staged_file *file, size_t index) {
    const char *path = file->place ? file->place : final_path(file->name);
    const char *hidden = pending.staging;
    file->is_written = access(file->path, F_OK) == 0;
    if (!file->is_written) {
        return;
    }
    file->replaces = check_replaceable(path);
    file->target = link_target(path);
    if (!file->target) {
        fail_to_write(path);
    }
    if (file->place || !is_same(file->target, path)) {
        /* It may lie on another disk, which a rename cannot reach. */
        struct text content = {0};
        hidden = hidden_folder_in(folder_of(file->target));
        const char *copy = as_temporary(path_in(hidden, "new"));
        if (!read_whole_file(file->path, &content) ||
            !write_whole_file(copy, content.data, content.length)) {
            fail_to_write(path);
        }
        file->path = copy;
    }
    if (file->replaces) {
        if (!flush_to_disk(file->path)) {
            fail_to_write(path);
        }
        copy_permissions(file->target, file->path);
        file->backup = as_temporary(formatted("%s/.earlier-%zu", hidden, index));
        file->backup = add_second_name(file->target, file->backup) ? file->backup : NULL;
    }
}

static void take_back(size_t count) {
    const int cause = errno;
    while (count-- > 0) {
        const struct staged_file *file = &pending.files[count];
        if (file->backup) {
            (void)move_file(file->backup, file->target);
        } else if (file->is_written && !file->replaces) {
            (void)unlink(file->target);
        }
    }
    errno = cause;
}

void prepare_output(void) {
    hear_objections();
    for (size_t i = 0; i < pending.count && !pending.is_prepared; i++) {
        prepare(&pending.files[i], i);
    }
    pending.is_prepared = true;
}

void commit_output(void) {
    prepare_output();
    is_renaming = true;
    for (size_t i = 0; i < pending.count; i++) {
        const struct staged_file *file = &pending.files[i];
        if (file->is_written && !move_file(file->path, file->target)) {
            take_back(i);
            fail_to_write(file->place ? file->place : final_path(file->name));
        }
    }
    pending.count = 0;
    litter.new_folder_count = 0;
    remove_litter();
    is_renaming = false;
    if (postponed_signal) {
        remove_litter_and_end(postponed_signal);
    }
}
