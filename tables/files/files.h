/* Small jobs on files and their names. Those that can fail return false or NULL, and set errno. */
#ifndef AMMIX_FILES_H
#define AMMIX_FILES_H

#include "tables/text/text.h"

/* "." for a bare name. */
const char *folder_of(const char *path);
const char *name_of(const char *path);
const char *path_in(const char *folder, const char *name);

/* Where a chain of symbolic links ends, whether or not a file is there. */
const char *link_target(const char *path);

/* The whole of a regular file. The text may hold zero bytes, and is followed by one. */
bool read_whole_file(const char *path, struct text *content);

bool write_whole_file(const char *path, const char *bytes, size_t length);

/* The first place in `content` where `part` stands, looking past zero bytes too; or NULL. */
const char *find_in(const struct text *content, const char *part);

/* Whether `content` ends in `end`, apart from white space. */
bool closes_with(const struct text *content, const char *end);

#endif
