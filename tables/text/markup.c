#include "tables/text/markup.h"

#include "tables/text/escape.h"
#include "tables/text/latex.h"

#define MARKS "*_^}"

/* Of a subscript against its line, in gnuplot; in TeX it is smaller. */
#define SMALL_SIZE 0.8

const char *text_in(const char *text, enum lettering lettering) {
    return lettering == LETTERING_LATEX      ? escape_latex(text)
           : lettering == LETTERING_HTML     ? escape_html(text)
           : lettering == LETTERING_MARKDOWN ? escape_markdown(text)
                                             : text;
}

const char *markup_in(const char *markup, enum lettering lettering) {
    enum { ITALIC, BELOW, ABOVE };
    static const char *const marks[][3][2] = {
        [LETTERING_ENHANCED] = {{"{/:Italic ", "}"}, {"_{", "}"}, {"^{", "}"}},
        [LETTERING_LATEX] = {{"\\textit{", "}"},
                             {"\\textsubscript{", "}"},
                             {"\\textsuperscript{", "}"}},
        [LETTERING_PLAIN] = {{"", ""}, {"_", ""}, {"", ""}},
        [LETTERING_HTML] = {{"<i>", "</i>"}, {"<sub>", "</sub>"}, {"<sup>", "</sup>"}},
        [LETTERING_MARKDOWN] = {{"*", "*"}, {"<sub>", "</sub>"}, {"<sup>", "</sup>"}}};
    struct text out = {0};
    bool is_italic = false;
    int shift = BELOW;
    while (*markup) {
        const size_t length = strcspn(markup, MARKS);
        text_add(&out, text_in(copy_of_bytes(markup, length), lettering));
        markup += length;
        if (*markup == '*') {
            text_add(&out, marks[lettering][ITALIC][is_italic]);
            is_italic = !is_italic;
        } else if (*markup) {
            shift = *markup == '_' ? BELOW : *markup == '^' ? ABOVE : shift;
            text_add(&out, marks[lettering][shift][*markup == '}']);
        }
        markup += !*markup ? 0 : markup[1] == '{' ? 2 : 1;
    }
    return text_string(&out);
}

double markup_width(const char *markup, struct font font) {
    double width = 0;
    bool is_small = false;
    while (*markup) {
        const size_t length = strcspn(markup, MARKS);
        width += text_width(copy_of_bytes(markup, length), font) * (is_small ? SMALL_SIZE : 1);
        markup += length;
        is_small = *markup == '*' ? is_small : *markup != '}';
        markup += !*markup ? 0 : markup[1] == '{' ? 2 : 1;
    }
    return width;
}
