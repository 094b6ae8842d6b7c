/* All that the command needs of its operating system beyond C, threads and the few POSIX calls that
 * MinGW has too. posix.c and windows.c are the two versions, and a browser differs from the first
 * only in how it runs programs. Text is UTF-8 in all. A function that returns false has set errno.
 */
#ifndef AMMIX_SYSTEM_H
#define AMMIX_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* ---- Names ---- */

/* The characters that end a folder's name in a path. */
extern const char folder_separators[];

/* The length of the part that names a root, such as "/" or "C:\"; 0 for a relative path. */
size_t root_length(const char *path);

const char *temporary_folder(void);

/* A folder that the environment names, and the way on from it, which is empty or ends in "/". */
struct folder_below {
    const char *base, *rest;
};

/* Where the user's programs keep what they can fetch again. The base is NULL if there is none. */
struct folder_below user_cache_folder(void);

/* ---- Files ---- */

enum file_kind { FILE_ABSENT, FILE_REGULAR, FILE_STREAM /* a pipe or a terminal */, FILE_OTHER };

struct file_facts {
    enum file_kind kind;
    uint64_t disk, number, size;
};

struct file_facts facts_of_path(const char *path);
struct file_facts facts_of_stream(FILE *stream);

static inline bool is_same_file(struct file_facts a, struct file_facts b) {
    return a.kind != FILE_ABSENT && a.kind == b.kind && a.disk == b.disk && a.number == b.number;
}

/* Whether this errno says that the user's share of the disk is full. */
bool is_over_quota(int error);

bool is_terminal(FILE *stream);
bool make_folder(const char *path);

/* Replaces the "XXXXXX" that ends `pattern`. */
bool make_unique_folder(char *pattern);

/* For writing bytes, like fopen. remove_entry can remove it while it is open. */
FILE *create_file(const char *path);

/* Where a symbolic link points. False for anything else. */
bool read_link(const char *path, char *target, size_t size);

/* Waits until the disk has taken the file, since some report a lack of room only then. */
bool flush_to_disk(const char *path);

/* As far as the disk and the user's rights allow. */
void copy_permissions(const char *from, const char *to);

bool add_second_name(const char *path, const char *second);

/* In one step, whether or not `to` is there. */
bool move_file(const char *from, const char *to);

/* A file or an empty folder. It may be called while a signal is handled. */
void remove_entry(const char *path);

/* ---- Text ---- */

/* From "WINDOWS-1252", "UTF-16LE", "UTF-16BE", "UTF-32LE" or "UTF-32BE". It converts as much as is
 * whole and moves `*in` on. `*length` is the room in `out`, and then what was written. False on
 * bytes that the encoding does not have. */
bool convert_to_utf8(const char *encoding, char **in, size_t *in_left, char *out, size_t *length);

/* ---- The process ---- */

/* In the environment, which programs that it starts inherit. NULL removes it. */
void set_variable(const char *name, const char *value);

/* Makes the standard streams pass bytes unchanged, and a file that grows too large an error. */
void prepare_standard_streams(void);

/* For Ctrl-C and its like. The handler ends the program with end_by_signal, now or later. */
void on_ending_signal(void (*handler)(int number));
void end_by_signal(int number);

/* A clock for timing this thread's work, in seconds. */
double thread_seconds(void);

/* One that may count in steps of 16 ms, but on every system stands still while the thread waits. */
double coarse_thread_seconds(void);

/* One that is quicker to read, and counts interruptions too. */
double wall_seconds(void);

enum { CACHE_LINE = 64 };

/* Whole cache lines of at least this size, or NULL. */
void *new_cache_lines(size_t size);
void free_cache_lines(void *lines);

enum run_outcome { RUN_SUCCEEDED, RUN_FAILED, RUN_NOT_FOUND, RUN_NOT_STARTED };

/* False stops the program, which then counts as failed. */
typedef bool output_taker(void *context, const char *bytes, size_t length);

/* The path of a program that came in one folder with this one, or NULL. */
const char *bundled_program(const char *name);

/* Runs a program, with no shell and no input. `arguments` ends in NULL, and starts with the path of
 * a bundled program or with a name to look for in PATH. */
enum run_outcome run_program(char *const *arguments, output_taker *take, void *context);

#endif
