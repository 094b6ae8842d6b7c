/* The published sets of measurements and the public files that hold them, from data/published/. */
#ifndef AMMIX_CATALOGUE_H
#define AMMIX_CATALOGUE_H

#include "tables/text/text.h"

/* As in --data published:vle. */
#define PUBLISHED_PREFIX "published:"

struct published_file {
    const char *id, *repository, *commit, *path, *sha256, *licence;
    size_t bytes;
    char delimiter;
    long header_line;
    struct text content; /* once the cache has given it */
};

/* A column of a set: factor * (the file's column `from`) + offset. */
struct published_column {
    const char *heading, *from;
    double factor, offset;
    bool is_per_mole; /* then the factor is the molar mass at the x of the column before */
};

enum origin { ORIGIN_MEASURED, ORIGIN_HANDBOOK, ORIGIN_CORRELATION };

struct published_set {
    const char *name;     /* such as smolen-1991 */
    const char *label;    /* such as Smolen 1991; the tables of one book share it */
    const char *kind;     /* vle, critical, density, cp, viscosity, conductivity or freezing */
    const char *property; /* the names of the measured quantities, with spaces between */
    enum origin origin;
    const char *citation, *remark;
    const char *doi;       /* empty if none is known */
    const char *reference; /* the key of its BibTeX entry, which sets may share */
    size_t points;
    double T_min, T_max;
    struct published_file **files;
    size_t file_count;
    struct words row_tests;
    struct published_column *columns;
    size_t column_count;
    long first_left_out, last_left_out; /* lines of its file, or 0 */
    const char *why_left_out;
};

struct published_sets {
    const struct published_set **item;
    size_t count;
};

struct published_files {
    struct published_file **item;
    size_t count;
};

struct published_sets every_published_set(void);

/* Adds those that are not yet there. `names` is a comma-separated list of sets, kinds or "all",
 * each with or without the prefix. Ends the program at one that is unknown. */
void add_named_sets(struct published_sets *sets, const char *names);

/* Each once. */
struct published_files files_of_sets(struct published_sets sets);

/* "measured", "handbook" or "correlation". */
const char *origin_name(enum origin origin);

/* One entry, with its last line end. */
const char *bibtex_of(const struct published_set *set);

/* OWNER/NAME/COMMIT/PATH, not encoded. */
const char *published_path(const struct published_file *file);

#endif
