/* The command line, split but not yet understood. */
#ifndef AMMIX_OPTIONS_H
#define AMMIX_OPTIONS_H

#include "inputs/quantities/atmosphere.h"
#include "tables/table.h"

enum option_id {
    OPT_MODEL,
    OPT_MODELS,
    OPT_REFERENCE,
    OPT_UNITS,
    OPT_DATUM,
    OPT_FORMAT,
    OPT_COLUMNS,
    OPT_DIGITS,
    OPT_THREADS,
    OPT_PHASE,
    OPT_BRANCH,
    OPT_INPUT,
    OPT_GIVEN,
    OPT_DATA,
    OPT_DATA_UNITS,
    OPT_MAP,
    OPT_DECIMAL,
    OPT_SHEET,
    OPT_CELLS,
    OPT_VISIBLE_ONLY,
    OPT_MATRIX,
    OPT_KEEP,
    OPT_TABLES,
    OPT_CYCLE,
    OPT_PROPERTY,
    OPT_CRITICAL,
    OPT_WHERE,
    OPT_EXCLUDE,
    OPT_SHOW_EXCLUDED,
    OPT_LABEL,
    OPT_OVERALL,
    OPT_IN_RANGE,
    OPT_COMMON,
    OPT_BY,
    OPT_WITHIN,
    OPT_UNCERTAINTY,
    OPT_CONVENTION,
    OPT_OUTPUT,
    OPT_WIDTH,
    OPT_TABLE_LABEL,
    OPT_BOLD_BEST,
    OPT_TITLE,
    OPT_XRANGE,
    OPT_YRANGE,
    OPT_ZRANGE,
    OPT_LOG,
    OPT_AGAINST,
    OPT_LAW,
    OPT_SCALE,
    OPT_COLOUR_BY,
    OPT_BAND,
    OPT_STATS,
    OPT_PURE,
    OPT_PURE_PHASE,
    OPT_CONSISTENCY,
    OPT_ROUND_TRIPS,
    OPT_SEED,
    OPT_ALL_INPUTS,
    OPT_TERMS,
    OPT_VARY,
    OPT_FOLDS,
    OPT_WEIGHT,
    OPT_ROBUST,
    OPT_REPORT,
    OPT_QUANTITIES,
    OPT_FORCE,
    OPT_ATMOSPHERE,
    OPT_HELP,
    OPTION_COUNT
};

struct options {
    const char *command;
    const char *command_line;         /* as a shell would take it */
    struct words words;               /* arguments without "=" */
    struct words assignments;         /* NAME=VALUE */
    struct words critical_files;      /* those that follow --critical */
    struct words given[OPTION_COUNT]; /* each time an option was given */
    struct atmosphere *atmosphere;
    struct file_rules *file_rules;
};

/* `arguments[0]` is the command. `accepted` names its options, separated by spaces. */
struct options parse_options(int count, char **arguments, const char *accepted);

/* Warns where an option that takes one value was given several. */
void mention_overruled_values(const struct options *options);

/* Warns of each of these options that was given. `when` is such as "without --data". */
void mention_no_effect(const struct options *options, const char *names, const char *when);

/* The options that say how to read a file. */
#define TABLE_OPTIONS "data-units map decimal sheet cells visible-only matrix "
#define FILE_OPTIONS "given " TABLE_OPTIONS

/* Those that choose among its rows. */
#define CHOOSING_OPTIONS "where exclude show-excluded "

/* Those that say how to judge models on them. */
#define LOOK_OPTIONS "against scale colour-by band stats "
#define JUDGING_OPTIONS "in-range common by within uncertainty "

const char *name_of_option(enum option_id id);

/* The last value given, or NULL. */
const char *option_text(const struct options *options, enum option_id id);

static inline bool has_option(const struct options *options, enum option_id id) {
    return options->given[id].count > 0;
}

/* The comma-separated items of every use of an option. */
struct words option_list(const struct options *options, enum option_id id);

/* The place of the value among `choices`, which are separated by commas; else `otherwise`. */
int option_choice(const struct options *options, enum option_id id, const char *choices,
                  int otherwise);

long option_integer(const struct options *options, enum option_id id, long least, long most,
                    long otherwise);

/* That of --format; and the same, unless -o names a workbook. */
enum table_format typed_format(const struct options *options, enum table_format otherwise);
enum table_format chosen_format(const struct options *options, enum table_format otherwise);

/* 0 if not given. */
int chosen_digits(const struct options *options);

/* The flags of ammix_state, from --phase and --branch. */
unsigned chosen_flags(const struct options *options);

/* Ends the program if there are more than so many arguments without "=". */
void refuse_words_beyond(const struct options *options, size_t count);
void refuse_assignments(const struct options *options);

/* Prints in the chosen format, to -o or standard output. */
void print_table(const struct options *options, const struct table *table,
                 enum table_format otherwise);

#endif
