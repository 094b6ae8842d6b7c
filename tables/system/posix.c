#include "tables/system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

const char folder_separators[] = "/";

size_t root_length(const char *path) {
    return *path == '/';
}

const char *temporary_folder(void) {
    const char *chosen = getenv("TMPDIR");
    return chosen && *chosen ? chosen : "/tmp";
}

struct folder_below user_cache_folder(void) {
    const char *chosen = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (chosen && *chosen == '/') {
        return (struct folder_below){chosen, ""};
    }
#ifdef __APPLE__
    const char *rest = "Library/Caches/";
#else
    const char *rest = ".cache/";
#endif
    return (struct folder_below){home && *home ? home : NULL, rest};
}

static struct file_facts facts_from(const struct stat *status) {
    const bool is_stream = S_ISCHR(status->st_mode) || S_ISFIFO(status->st_mode);
    return (struct file_facts){S_ISREG(status->st_mode) ? FILE_REGULAR
                               : is_stream              ? FILE_STREAM
                                                        : FILE_OTHER,
                               (uint64_t)status->st_dev, status->st_ino, (uint64_t)status->st_size};
}

struct file_facts facts_of_path(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? facts_from(&status) : (struct file_facts){FILE_ABSENT};
}

struct file_facts facts_of_stream(FILE *stream) {
    struct stat status;
    return fstat(fileno(stream), &status) == 0 ? facts_from(&status)
                                               : (struct file_facts){FILE_ABSENT};
}

bool is_over_quota(int error) {
    return error == EDQUOT;
}

bool is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

bool make_folder(const char *path) {
    return mkdir(path, 0777) == 0;
}

bool make_unique_folder(char *pattern) {
    return mkdtemp(pattern) != NULL;
}

FILE *create_file(const char *path) {
    return fopen(path, "wb");
}

bool read_link(const char *path, char *target, size_t size) {
    const ssize_t length = readlink(path, target, size - 1);
    target[length > 0 ? length : 0] = '\0';
    return length > 0;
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

void copy_permissions(const char *from, const char *to) {
    struct stat status;
    if (stat(from, &status) == 0) {
        /* Only root may give a file away. */
        (void)(chown(to, status.st_uid, status.st_gid) == 0 ||
               chown(to, (uid_t)-1, status.st_gid) == 0);
        (void)chmod(to, status.st_mode & 07777);
    }
}

bool add_second_name(const char *path, const char *second) {
    return link(path, second) == 0;
}

bool move_file(const char *from, const char *to) {
    return rename(from, to) == 0;
}

void remove_entry(const char *path) {
    if (unlink(path) != 0) {
        (void)rmdir(path);
    }
}

bool convert_to_utf8(const char *encoding, char **in, size_t *in_left, char *out, size_t *length) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        *length = 0;
        return false;
    }
    size_t out_left = *length;
    const bool is_valid =
        iconv(converter, in, in_left, &out, &out_left) != (size_t)-1 || errno == EINVAL;
    (void)iconv_close(converter);
    *length -= out_left;
    return is_valid;
}

void set_variable(const char *name, const char *value) {
    (void)(value ? setenv(name, value, 1) : unsetenv(name));
}

void prepare_standard_streams(void) {
    (void)signal(SIGXFSZ, SIG_IGN);
    /* Otherwise the next file opened would take a closed stream's place, and get its text. */
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            (void)open("/dev/null", O_RDONLY);
        }
    }
}

void on_ending_signal(void (*handler)(int number)) {
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        if (signal(endings[i], handler) == SIG_IGN) {
            (void)signal(endings[i], SIG_IGN);
        }
    }
}

void end_by_signal(int number) {
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static double seconds_on(clockid_t which) {
    struct timespec now;
    if (clock_gettime(which, &now) != 0) { /* a browser has no clock for a thread */
        (void)clock_gettime(CLOCK_MONOTONIC, &now);
    }
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double thread_seconds(void) {
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

double coarse_thread_seconds(void) {
    return thread_seconds();
}

double wall_seconds(void) {
    return seconds_on(CLOCK_MONOTONIC);
}

void *new_cache_lines(size_t size) {
    return aligned_alloc(CACHE_LINE, (size / CACHE_LINE + 1) * CACHE_LINE);
}

void free_cache_lines(void *lines) {
    free(lines);
}

const char *bundled_program(const char *name) {
    (void)name;
    return NULL;
}
