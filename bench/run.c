#include "bench/run.h"

#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "bench/options/print_choices.h"
#include "inputs/measurements/renaming.h"
#include "tables/files/output.h"
#include "tables/process/progress.h"
#include "tables/text/template.h"

#include <ammix/ammix.h>
#include <gsl/gsl_errno.h>

#ifdef _OPENMP
#include <omp.h>
#endif

#define HELP "bench/help.txt"

/* Groups of options, as parse_options takes them. */
#define PRINTING "width table-label "
#define COMMON PRINTING "model models units format digits threads output force "
#define STATES "datum phase branch atmosphere "
#define COMPARING                                                                                  \
    CHOOSING_OPTIONS JUDGING_OPTIONS "label data critical property reference convention "

static const struct command {
    const char *name, *options;
    int (*run)(const struct options *options);
    const char *idle_options; /* accepted, but never of any effect */
} commands[] = {
    {"models", COMMON "quantities", run_models, "digits threads force"},
    {"state", COMMON STATES TABLE_OPTIONS "columns", run_state, "threads force"},
    {"sweep", COMMON STATES FILE_OPTIONS "columns input keep", run_sweep, "force"},
    {"critical", COMMON "datum columns", run_critical, "force"},
    {"verify",
     COMMON FILE_OPTIONS
     "where exclude within label data atmosphere consistency round-trips seed all-inputs",
     run_verify, "force"},
    {"compare",
     COMMON STATES FILE_OPTIONS COMPARING LOOK_OPTIONS
     "input columns keep tables bold-best title overall",
     run_compare, ""},
    {"plot",
     "model models units threads output " STATES FILE_OPTIONS COMPARING LOOK_OPTIONS
     "width title xrange yrange zrange log force cycle",
     run_plot, "by within"},
    {"lewis", COMMON "law phase pure pure-phase atmosphere", run_lewis, "threads force"},
    {"fit",
     COMMON STATES FILE_OPTIONS COMPARING LOOK_OPTIONS
     "terms vary folds weight robust report bold-best title overall",
     run_fit, "model models"},
    {"report",
     "model models units threads output datum " FILE_OPTIONS CHOOSING_OPTIONS JUDGING_OPTIONS
         PRINTING "bold-best label overall data critical reference convention title force "
     "atmosphere property seed",
     run_report, ""},
    {"data", PRINTING TABLE_OPTIONS "units atmosphere format digits output", run_data, ""},
    {"speed", COMMON, run_speed, "units threads force"},
};

static const struct command for_python = {"for-python", "model datum label", run_for_python, ""};

static const struct command *find_command(const char *name) {
    if (is_called_by("python") && is_same(name, for_python.name)) {
        return &for_python;
    }
    struct text names = {0};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (is_same(commands[i].name, name)) {
            return &commands[i];
        }
        text_add_item(&names, ", ", commands[i].name);
    }
    fail("\"%s\" is not a command; start with one of %s", name, text_string(&names));
}

#ifdef _OPENMP
static void restore_threads(void *count) {
    omp_set_num_threads(*(int *)count);
}
#endif

/* 0 leaves the number as it is. */
static void use_threads(long count) {
#ifdef _OPENMP
    if (count > 0) {
        int *earlier = KEEP(int, 1);
        *earlier = omp_get_max_threads();
        release_at_end_of_run(restore_threads, earlier);
        omp_set_num_threads((int)count);
    }
#else
    (void)count;
#endif
}

static int print_help(const char *topic) {
    write_output(NULL, FILL(HELP, topic, "inputs", FILL(HELP, "_inputs"), "files",
                            FILL(HELP, "_files"), "choosing", FILL(HELP, "_choosing"), "looks",
                            FILL(HELP, "_looks"), "tables", FILL(HELP, "_tables")));
    return 0;
}

static void check_output_name(const struct options *options) {
    const char *path = option_text(options, OPT_OUTPUT);
    const bool writes_table = !strstr("fit report plot", options->command);
    static const char *const other_workbooks[] = {".xlsm", ".xlsb", ".xltx", ".xltm", ".xlam"};
    for (size_t i = 0; path && i < COUNT_OF(other_workbooks); i++) {
        if (has_ending(path, other_workbooks[i])) {
            fail("-o %s: ammix cannot write that kind of workbook; end the name in .xlsx", path);
        }
    }
    if (chosen_format(options, FORMAT_TEXT) == FORMAT_WORKBOOK) {
        if (is_same(options->command, "fit")) {
            fail(
                "-o %s: a parameter file is CSV, so that params= can read it; end its name in .csv",
                path);
        }
        mention_no_effect(options, has_option(options, OPT_TABLES) ? "" : "format",
                          "on a workbook");
    } else if (path && writes_table && (has_ending(path, ".xls") || has_ending(path, ".ods"))) {
        notify("%s will not be a workbook; for one, end the name in .xlsx", path);
    }
}

/* GSL's own handler aborts, which would leave files half written. */
static void fail_for_gsl(const char *reason, const char *file, int line, int code) {
    fail("the calculation cannot go on with these inputs (GSL error %d at %s:%d: %s); check the "
         "data",
         code, file, line, reason);
}

int run_command(int count, char **arguments) {
    (void)gsl_set_error_handler(fail_for_gsl);
    if (count < 2) {
        fail("no command was given; see ammix --help");
    }
    if (is_same(arguments[1], "--version") || is_same(arguments[1], "-V")) {
        write_output(NULL, formatted("ammix %s\n", ammix_version()));
        return 0;
    }
    if (is_same(arguments[1], "--help") || is_same(arguments[1], "-h") ||
        is_same(arguments[1], "help")) {
        return print_help(count > 2 ? find_command(arguments[2])->name : "ammix");
    }
    const struct command *command = find_command(arguments[1]);
    struct options options = parse_options(count - 1, arguments + 1, command->options);
    if (has_option(&options, OPT_HELP)) {
        return print_help(command->name);
    }
    /* A mistake in these should not come to light only after a long run. */
    check_output_name(&options);
    (void)chosen_digits(&options);
    const struct display p = display_of(AMMIX_P, chosen_units(&options, OPT_UNITS, UNITS_MOLAR));
    options.atmosphere = KEEP(struct atmosphere, 1);
    *options.atmosphere = read_atmosphere(option_text(&options, OPT_ATMOSPHERE), &p.unit);
    options.file_rules = chosen_file_rules(&options);
    if (command != &for_python) {
        use_print_style(chosen_print_style(&options));
    }
    use_labels(options.given[OPT_LABEL]);
    read_tables_as(chosen_table_reading(&options));
    use_threads(option_integer(&options, OPT_THREADS, 1, 1024, 0));
    mention_overruled_values(&options);
    mention_no_effect(&options, command->idle_options, formatted("in ammix %s", command->name));
    const int code = command->run(&options);
    mention_unused_labels();
    if (!strstr(command->options, FILE_OPTIONS) && command->run != run_data && !has_any_table()) {
        mention_no_effect(&options, TABLE_OPTIONS, "unless the model is a table");
    }
    if (!options.atmosphere->is_used) {
        mention_no_effect(&options, "atmosphere", "where no pressure is a gauge pressure");
    }
    return code;
}

int run_command_and_return(int count, char **arguments) {
    const int code = catch_failure(run_command, count, arguments);
    end_progress();
    end_run();
    (void)fflush(stdout);
    clearerr(stdout);
    clearerr(stdin);
    return code;
}
