#include "bench/options/options.h"

#include "inputs/published/catalogue.h"
#include "inputs/quantities/display.h"
#include "reports/page/table_markup.h"
#include "tables/files/output.h"
#include "tables/text/escape.h"
#include "tables/text/number.h"
#include "tables/workbook/writer.h"

#include <ammix/ammix.h>

#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <strings.h>

enum { FIRST_CODE = 256 };

#define VALUED(id, name) [id] = {name, required_argument, NULL, FIRST_CODE + (id)}
#define SWITCH(id, name) [id] = {name, no_argument, NULL, FIRST_CODE + (id)}

static const struct option long_options[OPTION_COUNT + 1] = {
    VALUED(OPT_MODEL, "model"),
    VALUED(OPT_MODELS, "models"),
    VALUED(OPT_REFERENCE, "reference"),
    VALUED(OPT_UNITS, "units"),
    VALUED(OPT_DATUM, "datum"),
    VALUED(OPT_FORMAT, "format"),
    VALUED(OPT_COLUMNS, "columns"),
    VALUED(OPT_DIGITS, "digits"),
    VALUED(OPT_THREADS, "threads"),
    VALUED(OPT_PHASE, "phase"),
    VALUED(OPT_BRANCH, "branch"),
    VALUED(OPT_INPUT, "input"),
    VALUED(OPT_GIVEN, "given"),
    VALUED(OPT_DATA, "data"),
    VALUED(OPT_DATA_UNITS, "data-units"),
    VALUED(OPT_MAP, "map"),
    VALUED(OPT_DECIMAL, "decimal"),
    VALUED(OPT_SHEET, "sheet"),
    VALUED(OPT_CELLS, "cells"),
    SWITCH(OPT_VISIBLE_ONLY, "visible-only"),
    VALUED(OPT_MATRIX, "matrix"),
    SWITCH(OPT_KEEP, "keep"),
    VALUED(OPT_TABLES, "tables"),
    VALUED(OPT_CYCLE, "cycle"),
    VALUED(OPT_PROPERTY, "property"),
    SWITCH(OPT_CRITICAL, "critical"),
    VALUED(OPT_WHERE, "where"),
    VALUED(OPT_EXCLUDE, "exclude"),
    SWITCH(OPT_SHOW_EXCLUDED, "show-excluded"),
    VALUED(OPT_LABEL, "label"),
    SWITCH(OPT_OVERALL, "overall"),
    SWITCH(OPT_IN_RANGE, "in-range"),
    SWITCH(OPT_COMMON, "common"),
    VALUED(OPT_BY, "by"),
    VALUED(OPT_WITHIN, "within"),
    VALUED(OPT_UNCERTAINTY, "uncertainty"),
    VALUED(OPT_CONVENTION, "convention"),
    VALUED(OPT_OUTPUT, "output"),
    VALUED(OPT_WIDTH, "width"),
    VALUED(OPT_TABLE_LABEL, "table-label"),
    SWITCH(OPT_BOLD_BEST, "bold-best"),
    VALUED(OPT_TITLE, "title"),
    VALUED(OPT_XRANGE, "xrange"),
    VALUED(OPT_YRANGE, "yrange"),
    VALUED(OPT_ZRANGE, "zrange"),
    VALUED(OPT_LOG, "log"),
    VALUED(OPT_AGAINST, "against"),
    VALUED(OPT_LAW, "law"),
    VALUED(OPT_SCALE, "scale"),
    VALUED(OPT_COLOUR_BY, "colour-by"),
    VALUED(OPT_BAND, "band"),
    SWITCH(OPT_STATS, "stats"),
    VALUED(OPT_PURE, "pure"),
    VALUED(OPT_PURE_PHASE, "pure-phase"),
    SWITCH(OPT_CONSISTENCY, "consistency"),
    VALUED(OPT_ROUND_TRIPS, "round-trips"),
    VALUED(OPT_SEED, "seed"),
    SWITCH(OPT_ALL_INPUTS, "all-inputs"),
    VALUED(OPT_TERMS, "terms"),
    VALUED(OPT_VARY, "vary"),
    VALUED(OPT_FOLDS, "folds"),
    VALUED(OPT_WEIGHT, "weight"),
    SWITCH(OPT_ROBUST, "robust"),
    VALUED(OPT_REPORT, "report"),
    SWITCH(OPT_QUANTITIES, "quantities"),
    SWITCH(OPT_FORCE, "force"),
    VALUED(OPT_ATMOSPHERE, "atmosphere"),
    SWITCH(OPT_HELP, "help"),
};

/* An argument that starts with a short name and "=". A file may have "=" later in its name. */
static bool is_assignment(const char *argument) {
    const size_t length =
        strspn(argument, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    return length > 0 && argument[length] == '=';
}

static bool names_quantity(const char *argument) {
    return is_assignment(argument) &&
           quantity_by_name(copy_of_bytes(argument, strcspn(argument, "="))) != AMMIX_NO_QUANTITY;
}

static bool is_word_of_command(const char *command, const struct options *options,
                               const char *argument) {
    const bool needs_word = is_same(command, "plot") || is_same(command, "fit");
    const char *name = split_escaped(argument, ':').item[0];
    return needs_word && options->words.count == 0 && !starts_with(argument, PUBLISHED_PREFIX) &&
           (!strpbrk(name, "./") || has_ending(name, ".lua"));
}

/* As in p=10 bar, which a shell hands over as two words. */
static bool joins_as_unit(char **assignment, const char *word) {
    const ammix_quantity quantity =
        quantity_by_name(copy_of_bytes(*assignment, strcspn(*assignment, "=")));
    /* In a range with a count, the unit belongs before that. */
    const size_t length =
        strstr(*assignment, "..") ? strcspn(*assignment, ":") : strlen(*assignment);
    struct unit unit;
    if (quantity == AMMIX_NO_QUANTITY || !strchr("0123456789.", (*assignment)[length - 1]) ||
        !*word || isdigit((unsigned char)*word) || !parse_unit(word, &unit) ||
        quantity_in_unit(quantity, &unit) == AMMIX_NO_QUANTITY) {
        return false;
    }
    *assignment = formatted("%.*s%s%s", (int)length, *assignment, word, *assignment + length);
    return true;
}

static void take_argument(struct options *options, char *argument, enum option_id last) {
    /* --data and --critical take every file that follows, so that a wildcard works. */
    const bool is_critical = last == OPT_CRITICAL &&
                             (strpbrk(argument, "./") || starts_with(argument, PUBLISHED_PREFIX));
    const bool is_file = (last == OPT_DATA || is_critical) && !names_quantity(argument) &&
                         !is_word_of_command(options->command, options, argument);
    struct words *list = is_file                   ? &options->given[OPT_DATA]
                         : is_assignment(argument) ? &options->assignments
                                                   : &options->words;
    list = is_file && is_critical ? &options->critical_files : list;
    APPEND(list->item, list->count) = argument;
}

/* They go last among the data, and once, even if a wildcard after --data has named them too. */
static void join_critical_files(struct options *options) {
    const struct words *critical = &options->critical_files;
    const struct words data = options->given[OPT_DATA];
    struct words all = {0};
    for (size_t i = 0; i < data.count + critical->count; i++) {
        bool is_repeated = false;
        for (size_t j = 0; i < data.count && j < critical->count; j++) {
            is_repeated = is_repeated || is_same(data.item[i], critical->item[j]);
        }
        if (!is_repeated) {
            APPEND(all.item, all.count) =
                i < data.count ? data.item[i] : critical->item[i - data.count];
        }
    }
    options->given[OPT_DATA] = all;
}

static enum option_id id_of(int code) {
    return code == 'o' ? OPT_OUTPUT : code == 'h' ? OPT_HELP : (enum option_id)(code - FIRST_CODE);
}

/* getopt takes any unambiguous prefix, which a later option could make ambiguous. */
static bool is_spelled_out(const char *argument, enum option_id id) {
    return argument[1] != '-' || strcspn(argument + 2, "=") == strlen(long_options[id].name);
}

/* As in --units or --units=mass. */
static bool is_option_name(const char *name) {
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (is_same(copy_of_bytes(name, strcspn(name, "=")), long_options[id].name)) {
            return true;
        }
    }
    return false;
}

/* -oFILE names a file, but -output, -out, -ouput and -o=FILE are slips. */
static bool is_mistyped_output(const char *argument) {
    const char *word = copy_of_bytes(argument + 1, strcspn(argument + 1, "="));
    const bool is_word = word[strspn(word, "abcdefghijklmnopqrstuvwxyz-")] == '\0';
    const bool has_its_letters = word[strspn(word, "output")] == '\0' && strchr(word, 'p');
    return starts_with(argument, "-o=") ||
           (is_word && (starts_with(word, "out") || has_its_letters));
}

static _Noreturn void refuse_option(const char *argument, const char *command) {
    const char *cure = is_option_name(argument + 1)  ? formatted("write -%s, and ", argument)
                       : starts_with(argument, "-o") ? "write -o FILE, and "
                                                     : "";
    fail("%s is not an option of ammix %s; %ssee ammix %s --help", argument, command, cure,
         command);
}

static bool is_among(const char *names, enum option_id id) {
    return strstr(formatted(" %s ", names), formatted(" %s ", long_options[id].name)) != NULL;
}

struct options parse_options(int count, char **arguments, const char *accepted) {
    struct options options = {.command = arguments[0]};
    struct text line = {0};
    text_add(&line, "ammix");
    for (int i = 0; i < count; i++) {
        text_add_item(&line, " ", quote_for_shell(arguments[i]));
    }
    options.command_line = line.data;
    opterr = 0;
    enum option_id last = OPT_HELP;
    optind = 0; /* unlike 1, this also forgets a word that an earlier run left half read */
    for (int at = 1, code = 0;
         (code = getopt_long(count, arguments, "-:o:h", long_options, NULL)) != -1; at = optind) {
        if (code == 1) {
            const struct words *inputs = &options.assignments;
            const bool follows_input =
                inputs->count > 0 && inputs->item[inputs->count - 1] == arguments[at - 1];
            if (!follows_input || !joins_as_unit(&inputs->item[inputs->count - 1], optarg)) {
                take_argument(&options, optarg, last);
            }
            continue;
        }
        const bool takes_next = code != '?' && optind == at + 2;
        if (code == ':' ||
            (takes_next && starts_with(optarg, "--") && is_option_name(optarg + 2))) {
            fail("%s needs a value; see ammix %s --help", arguments[at], options.command);
        }
        if (code == '?' || !is_spelled_out(arguments[at], id_of(code)) ||
            (code == 'o' && is_mistyped_output(arguments[at])) ||
            (id_of(code) != OPT_HELP && !is_among(accepted, id_of(code)))) {
            refuse_option(arguments[at], options.command);
        }
        struct words *uses = &options.given[id_of(code)];
        APPEND(uses->item, uses->count) = optarg;
        last = id_of(code);
    }
    for (int i = optind; i < count; i++) {
        take_argument(&options, arguments[i], last);
    }
    join_critical_files(&options);
    return options;
}

void mention_overruled_values(const struct options *options) {
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const struct words *uses = &options->given[id];
        const bool adds_up =
            is_among("model models columns tables given data map property terms vary weight "
                     "where exclude by within uncertainty label sheet cells matrix",
                     id);
        for (size_t i = 0; i + 1 < uses->count && uses->item[i] && !adds_up; i++) {
            if (!is_same(uses->item[i], option_text(options, id))) {
                notify("--%s %s has no effect, because a later --%s takes its place",
                       long_options[id].name, uses->item[i], long_options[id].name);
            }
        }
    }
}

void mention_no_effect(const struct options *options, const char *names, const char *when) {
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (has_option(options, id) && is_among(names, id)) {
            notify("--%s has no effect %s", long_options[id].name, when);
        }
    }
}

const char *name_of_option(enum option_id id) {
    return long_options[id].name;
}

const char *option_text(const struct options *options, enum option_id id) {
    const struct words *uses = &options->given[id];
    return uses->count ? uses->item[uses->count - 1] : NULL;
}

struct words option_list(const struct options *options, enum option_id id) {
    struct words all = {0};
    for (size_t i = 0; i < options->given[id].count; i++) {
        const struct words items = split_escaped(options->given[id].item[i], ',');
        for (size_t j = 0; j < items.count; j++) {
            APPEND(all.item, all.count) = items.item[j] + strspn(items.item[j], " ");
        }
    }
    return all;
}

int option_choice(const struct options *options, enum option_id id, const char *choices,
                  int otherwise) {
    const char *text = option_text(options, id);
    const struct words words = split_escaped(choices, ',');
    struct text list = {0};
    for (size_t i = 0; text && i < words.count; i++) {
        if (strcasecmp(is_same(text, "vapor") ? "vapour" : text, words.item[i]) == 0) {
            return (int)i;
        }
        text_add_item(&list, i + 1 < words.count ? ", " : " or ", words.item[i]);
    }
    if (text) {
        fail("--%s %s is unknown; choose %s", long_options[id].name, text, text_string(&list));
    }
    return otherwise;
}

long option_integer(const struct options *options, enum option_id id, long least, long most,
                    long otherwise) {
    const char *text = option_text(options, id);
    double value = (double)otherwise;
    if (text && !(parse_number(text, &value) && value == floor(value) && value >= (double)least &&
                  value <= (double)most)) {
        fail("--%s %s is out of bounds; give a whole number from %ld to %ld", long_options[id].name,
             text, least, most);
    }
    return (long)value;
}

enum table_format typed_format(const struct options *options, enum table_format otherwise) {
    return (enum table_format)option_choice(
        options, OPT_FORMAT, "text,csv,json,latex,markdown,csv-semicolon", (int)otherwise);
}

enum table_format chosen_format(const struct options *options, enum table_format otherwise) {
    const enum table_format format = typed_format(options, otherwise);
    return is_workbook_name(option_text(options, OPT_OUTPUT)) ? FORMAT_WORKBOOK : format;
}

int chosen_digits(const struct options *options) {
    return (int)option_integer(options, OPT_DIGITS, 1, MOST_DIGITS, 0);
}

static unsigned chosen_branch(const struct options *options) {
    const long most = 255;
    const char *text = option_text(options, OPT_BRANCH);
    if (text && isdigit((unsigned char)*text)) {
        return AMMIX_BRANCH(option_integer(options, OPT_BRANCH, 1, most, 1));
    }
    return option_choice(options, OPT_BRANCH, "lower,upper,a number such as 3", 0)
               ? AMMIX_UPPER_BRANCH
               : 0;
}

unsigned chosen_flags(const struct options *options) {
    return (unsigned)(option_choice(options, OPT_PHASE, "liquid,vapour,single", -1) + 1) |
           chosen_branch(options);
}

void refuse_words_beyond(const struct options *options, size_t count) {
    if (options->words.count > count) {
        fail("\"%s\" is neither an input nor an option; write an input as NAME=VALUE with no "
             "spaces, such as T=80C, and see ammix %s --help",
             options->words.item[count], options->command);
    }
}

void refuse_assignments(const struct options *options) {
    if (options->assignments.count > 0) {
        fail("%s has no use here; see ammix %s --help", options->assignments.item[0],
             options->command);
    }
}

void print_table(const struct options *options, const struct table *table,
                 enum table_format otherwise) {
    const enum table_format format = chosen_format(options, otherwise);
    if (format == FORMAT_WORKBOOK) {
        struct workbook_writer *writer = start_workbook(option_text(options, OPT_OUTPUT));
        write_worksheet(writer, options->command, table, chosen_digits(options));
        finish_workbook(writer);
    } else {
        write_output(option_text(options, OPT_OUTPUT),
                     table_in(table, format, chosen_digits(options)));
    }
}
