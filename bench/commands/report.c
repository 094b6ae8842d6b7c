#include "bench/commands/commands.h"
#include "reports/lesson/lesson.h"
#include "reports/main/main_report.h"
#include "tables/staging.h"

int run_report(const struct options *options) {
    const bool is_lesson = options->words.count > 0 && is_same(options->words.item[0], "lewis");
    const char *folder = has_option(options, OPT_OUTPUT) ? option_text(options, OPT_OUTPUT)
                         : is_lesson                     ? "lewis"
                                                         : "report";
    if (!is_lesson && options->words.count > 0) {
        fail("there is no report \"%s\"; write ammix report -o FOLDER, or ammix report lewis -o "
             "FOLDER",
             options->words.item[0]);
    }
    refuse_words_beyond(options, 1);
    begin_output_folder(folder, has_option(options, OPT_FORCE));
    const bool is_verified = is_lesson ? write_lesson(options) : write_main_report(options);
    commit_output();
    notify("wrote %s/index.html%s", folder,
           is_verified ? "" : "; a check in it failed, see ammix verify");
    return is_verified ? 0 : EXIT_NO_ANSWER;
}
