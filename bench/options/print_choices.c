#include "bench/options/print_choices.h"

#include "reports/page/table_markup.h"
#include "tables/text/template.h"

static void add_words(struct text *text, struct words words) {
    for (size_t i = 0; i < words.count; i++) {
        text_add_format(text, "%s\n", words.item[i] ? words.item[i] : "");
    }
}

/* Without what only says where the tables go. */
static const char *request_of(const struct options *options) {
    struct text text = {0};
    add_words(&text, options->words);
    add_words(&text, options->assignments);
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (has_option(options, id) && id != OPT_OUTPUT && id != OPT_REPORT && id != OPT_FORMAT &&
            id != OPT_FORCE && id != OPT_THREADS) {
            text_add_format(&text, "--%s\n", name_of_option(id));
            add_words(&text, options->given[id]);
        }
    }
    return text_string(&text);
}

/* The tables of the other commands all have captions of their own. */
static const char *plain_caption(const struct options *options) {
    const char *model =
        option_text(options, has_option(options, OPT_MODEL) ? OPT_MODEL : OPT_MODELS);
    if (strstr("compare fit lewis report plot", options->command)) {
        return NULL;
    }
    return FILL_LINE("bench/captions.txt",
                     has_option(options, OPT_QUANTITIES) ? "quantities" : options->command, "model",
                     model ? model : "iapws2001");
}

struct print_style chosen_print_style(const struct options *options) {
    const char *command = options->command;
    const enum table_format format = chosen_format(options, FORMAT_TEXT);
    const bool writes_folder = is_same(command, "report") || has_option(options, OPT_REPORT) ||
                               (is_same(command, "compare") && has_option(options, OPT_OUTPUT) &&
                                format != FORMAT_WORKBOOK);
    if (!writes_folder && !is_same(command, "plot")) {
        mention_no_effect(options, format == FORMAT_LATEX ? "" : "width table-label",
                          is_same(command, "compare") ? "without -o FOLDER or --format latex"
                          : is_same(command, "fit")   ? "without --report or --format latex"
                                                      : "without --format latex");
        mention_no_effect(options, is_for_print(format) ? "" : "bold-best",
                          "without a page, --format latex or --format markdown");
    }
    return (struct print_style){
        (enum table_width)(1 + option_choice(options, OPT_WIDTH, "single,double", -1)),
        has_option(options, OPT_BOLD_BEST),
        option_text(options, OPT_TABLE_LABEL),
        command,
        request_of(options),
        plain_caption(options)};
}
