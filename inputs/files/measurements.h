/* Works out from its columns what a file of measurements holds, and what to ask a model. */
#ifndef AMMIX_MEASUREMENTS_H
#define AMMIX_MEASUREMENTS_H

#include "inputs/files/measured_rows.h"
#include "validation/compare/deviations.h"

struct file_record {
    const char *path, *reading;
    struct checksum *checksum;
    const struct line_reports *reports;
};

struct measurements {
    struct dataset *datasets;
    size_t count;
    struct file_record *files;
    size_t file_count;
};

/* Reads every --data file, and says how. `constants` fill in columns that a file lacks.
 * `properties` is empty for all that were measured. */
struct measurements read_measurements(const struct options *options, const struct grid *constants,
                                      struct words properties, enum unit_set units);

#endif
