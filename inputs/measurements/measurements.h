/* Works out from its columns what a file of measurements holds, and what to ask a model. */
#ifndef AMMIX_MEASUREMENTS_H
#define AMMIX_MEASUREMENTS_H

#include "inputs/measurements/dataset.h"
#include "inputs/measurements/reading.h"

struct file_record {
    const char *path, *reading;
    struct checksum *checksum;
    const struct line_reports *reports;
    const struct published_set *published; /* or NULL */
};

struct measurements {
    struct dataset *datasets;
    size_t count;
    struct file_record *files;
    size_t file_count;
    struct words left_out;  /* a sentence on what each condition leaves out of each source */
    struct words doubts;    /* a sentence on each source that may have been misread */
    bool holds_only_states; /* then nothing else is set */
    const char *choice;     /* the conditions in a few words */
};

/* Reads every file, and says how. `constants` fill in columns that a file lacks. `properties` is
 * empty for all that were measured. */
struct measurements read_measurements(const struct data_request *as_typed,
                                      const struct grid *constants, struct words properties,
                                      enum unit_set units);

/* The same in steps, for a request of one file with one table. These say nothing to the user. */
struct reading *read_and_recognise(const struct data_request *request);
struct file_record add_datasets(struct measurements *all, struct reading *reading,
                                struct words properties, enum unit_set units);

struct file_content {
    const struct measured_rows *rows;
    struct checksum *checksum;
    const char *in_words;          /* such as "bubble points" */
    ammix_quantity saturated_side; /* of rows that are saturated without saying so; else 0 */
    bool is_critical;
};

struct file_content content_of(const struct reading *reading);

#endif
