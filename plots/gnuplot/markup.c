#include "plots/gnuplot/markup.h"

#include "tables/escape.h"
#include "tables/text.h"

const char *gnuplot_string(const char *text) {
    static const char active[] = "'\"`@\n\r\t";
    text = as_valid_utf8(text);
    const size_t length = strlen(text);
    if (!strpbrk(text, active) && (length == 0 || text[length - 1] != '\\')) {
        return formatted("'%s'", text);
    }
    /* An octal escape is read only after backticks and macros have been looked for. */
    struct text out = {0};
    for (const char *c = text; *c; c++) {
        if (strchr(active, *c) || *c == '\\' ||
            (c > text && *c >= '0' && *c <= '7' && strchr("'\"`@\n\r\t\\", c[-1]))) {
            text_add_format(&out, "\\%03o", (unsigned)*c);
        } else {
            text_add_bytes(&out, c, 1);
        }
    }
    return formatted("\"%s\"", out.data);
}

const char *lettered_text(const char *text, enum lettering lettering) {
    return gnuplot_string(lettering == LETTERING_LATEX ? escape_latex(text) : text);
}

static const char *rewritten(const char *markup, enum lettering lettering) {
    static const char *const marks[][5] = {
        /* italic on, off, below, above, end */
        [LETTERING_ENHANCED] = {"{/:Italic ", "}", "_{", "^{", "}"},
        [LETTERING_LATEX] = {"\\textit{", "}", "\\textsubscript{", "\\textsuperscript{", "}"},
        [LETTERING_PLAIN] = {"", "", "_", "", ""}};
    struct text out = {0};
    bool is_italic = false;
    while (*markup) {
        const size_t length = strcspn(markup, "*_^}");
        const char *run = copy_of_bytes(markup, length);
        text_add(&out, lettering == LETTERING_LATEX ? escape_latex(run) : run);
        markup += length;
        if (*markup) {
            text_add(&out, marks[lettering][*markup == '*'   ? is_italic
                                            : *markup == '_' ? 2
                                            : *markup == '^' ? 3
                                                             : 4]);
            is_italic ^= *markup == '*';
            markup += markup[1] == '{' ? 2 : 1;
        }
    }
    return text_string(&out);
}

const char *lettered_label(const char *markup, enum lettering lettering) {
    return gnuplot_string(rewritten(markup, lettering));
}

const char *plain_label(const char *markup) {
    /* A terminal counts each byte of a subscript digit as a column. */
    struct text out = {0};
    for (const char *c = rewritten(markup, LETTERING_PLAIN); *c; c++) {
        const bool is_subscript = starts_with(c, "₂") || starts_with(c, "₃");
        text_add_bytes(&out, !is_subscript ? c : starts_with(c, "₂") ? "2" : "3", 1);
        c += is_subscript ? 2 : 0;
    }
    return text_string(&out);
}
