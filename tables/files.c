#include "tables/files.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,             /* as in Linux; more is a loop */
    LARGEST_WHOLE_FILE = 1 << 30 /* above anything that ammix writes for a figure or a report */
};

const char *name_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? copy_of_bytes(path, (size_t)(slash - path) + (slash == path)) : ".";
}

const char *path_in(const char *folder, const char *name) {
    return is_same(folder, ".")
               ? name
               : formatted(folder[strlen(folder) - 1] == '/' ? "%s%s" : "%s/%s", folder, name);
}

const char *link_target(const char *path) {
    for (int i = 0; i < MOST_LINKS; i++) {
        char next[PATH_MAX];
        const ssize_t length = readlink(path, next, sizeof next);
        if (length <= 0) {
            return path;
        }
        const char *target = copy_of_bytes(next, (size_t)length);
        path = *target == '/' ? target : path_in(folder_of(path), target);
    }
    errno = ELOOP;
    return NULL;
}

bool read_whole_file(const char *path, struct text *content) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return false;
    }
    if (!S_ISREG(status.st_mode) || status.st_size > LARGEST_WHOLE_FILE) {
        errno = EFBIG;
        return false;
    }
    FILE *file = fopen(path, "rb");
    if (!file) {
        return false;
    }
    const size_t size = (size_t)status.st_size;
    *content = (struct text){keep(size + 1, 1), size, size + 1};
    const bool is_read = fread(content->data, 1, size, file) == size;
    (void)fclose(file);
    return is_read;
}

bool write_whole_file(const char *path, const char *bytes, size_t length) {
    FILE *file = fopen(path, "wb");
    if (!file) {
        return false;
    }
    const bool is_written = fwrite(bytes, 1, length, file) == length;
    return fclose(file) == 0 && is_written;
}

bool flush_to_disk(const char *path) {
    const int descriptor = open(path, O_WRONLY);
    if (descriptor < 0) {
        return false;
    }
    /* Some file systems have no way to be asked. */
    const bool is_flushed = fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
    return close(descriptor) == 0 && is_flushed;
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
