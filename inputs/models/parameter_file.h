/* The file that `ammix fit` writes and :params= reads. docs/input-files.md gives the format. */
#ifndef AMMIX_PARAMETER_FILE_H
#define AMMIX_PARAMETER_FILE_H

#include "tables/checksum.h"
#include "tables/text.h"

/* What ammix_open_with takes. Starts as {0}. */
struct model_settings {
    size_t count;
    const char **names;
    double *values;
    size_t table_size;
    double *table;
    const char *file; /* where they came from, or NULL */
    struct checksum *checksum;
};

/* From text. Ends the program, naming `where`, at an unknown option or value. */
void add_setting(struct model_settings *settings, const char *model, const char *name,
                 const char *value, const char *where);

/* A word, for an option that is a choice. */
const char *setting_text(const char *model, size_t option, double value, int digits);

void read_parameter_file(const char *path, const char *model, struct model_settings *settings);

/* `origin` is one line on how they were found. */
const char *parameter_file_text(const char *model, const struct model_settings *settings,
                                const char *origin);

#endif
