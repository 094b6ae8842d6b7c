/* The file that `ammix fit` writes and :params= reads. docs/input-files.md gives the format. */
#ifndef AMMIX_PARAMETER_FILE_H
#define AMMIX_PARAMETER_FILE_H

#include "inputs/formulas/source/formula.h"

/* What ammix_open_with takes. Starts as {0}. */
struct model_settings {
    size_t count;
    const char **names;
    double *values;
    size_t table_size;
    double *table;
    const char *file;     /* where they came from, or NULL */
    size_t count_in_file; /* the first so many values are from a file */
    struct checksum *checksum;
};

/* Whose options they are: a built-in model's, or the parameters of a formula file. */
struct option_owner {
    const char *name;
    const struct formula *formula; /* NULL for a built-in model */
};

/* By index from 0; NULL past the last. */
const char *option_name(struct option_owner model, size_t option);

/* Ends the program, naming `where`, if it has no such option. */
size_t option_index(struct option_owner model, const char *name, const char *where);

/* From text. Ends the program, naming `where`, at an unknown option or value. */
void add_setting(struct model_settings *settings, struct option_owner model, const char *name,
                 const char *value, const char *where);

/* A word, for an option that is a choice. */
const char *setting_text(struct option_owner model, size_t option, double value, int digits);

void read_parameter_file(const char *path, struct option_owner model,
                         struct model_settings *settings);

/* `comments` say how they were found, a line each, and end with NULL. */
const char *parameter_file_text(struct option_owner model, const struct model_settings *settings,
                                const char *const *comments);

#endif
