/* The ZIP archive of a workbook, by libzip. */
#ifndef AMMIX_PACKAGE_H
#define AMMIX_PACKAGE_H

#include "tables/xml/parser.h"

/* A sheet of a million rows and six columns unpacks to about 300 MiB. */
#define MOST_UNPACKED_BYTES ((size_t)512 << 20)

struct package {
    const char *name;
    struct zip *archive;
    size_t unpacked; /* so far */
};

struct package open_package(const char *name, struct text bytes);

/* Parses one XML file of it. False if it has none of that path. */
bool parse_part(struct package *package, const char *path, struct xml_handlers handlers);

/* Counts toward the limit, and ends the program beyond it. */
void count_unpacked(struct package *package, size_t bytes);

#endif
