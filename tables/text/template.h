/* Prose and script text live in files that the build compiles in. A file is a row of fragments,
 * each opened by a line "@@ name", with slots written ${slot}. */
#ifndef AMMIX_TEMPLATE_H
#define AMMIX_TEMPLATE_H

#include "tables/text/text.h"

/* The whole of a compiled-in file, by its path in the source tree. */
const char *embedded_file(const char *path);

/* `slots` is name, value, name, value, ..., NULL. A value goes in as it is: the caller escapes
 * it, and it is not searched for further slots. */
const char *fill_fragment(const char *path, const char *name, const char *const *slots);

/* The same without the last line end, for a caption or a title. */
const char *fill_line(const char *path, const char *name, const char *const *slots);

#define FILL(path, ...) FILL_WITH_END(fill_fragment, path, __VA_ARGS__, NULL)
#define FILL_LINE(path, ...) FILL_WITH_END(fill_line, path, __VA_ARGS__, NULL)
#define FILL_WITH_END(fill, path, name, ...) fill(path, name, (const char *const[]){__VA_ARGS__})

struct embedded {
    const char *path, *content;
};

/* Made by the build; ends with a NULL path. */
extern const struct embedded embedded_files[];

#endif
