#include "plots/gnuplot/quoting.h"

#include "tables/text/escape.h"
#include "tables/text/text.h"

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

static bool is_lowered_digit(const char *at) {
    return starts_with(at, "\xe2\x82") && (unsigned char)at[2] - 0x80U < 10;
}

static bool has_lowered_digit(const char *text) {
    while (*text && !is_lowered_digit(text)) {
        text++;
    }
    return *text;
}

/* The figure's font has no subscript digits, and gnuplot would take them from another. Each of
 * `literal` gets the backslash that keeps it from being markup. */
static const char *with_lowered_digits(const char *text, const char *literal) {
    struct text out = {0};
    for (; *text; text += is_lowered_digit(text) ? 3 : 1) {
        text_add(&out, is_lowered_digit(text)
                           ? formatted("_{%d}", (unsigned char)text[2] - 0x80)
                           : formatted("%s%c", strchr(literal, *text) ? "\\" : "", *text));
    }
    return text_string(&out);
}

const char *lettered_text(const char *text, enum lettering lettering, double points) {
    if (lettering == LETTERING_LATEX) {
        return gnuplot_string(formatted("\\fontsize{%.3g}{%.3g}\\selectfont %s", points, points,
                                        text_in(text, lettering)));
    }
    return lettering == LETTERING_ENHANCED && has_lowered_digit(text) && !strchr(text, '\\')
               ? gnuplot_string(with_lowered_digits(text, "^_@&~{}"))
               : formatted("%s noenhanced", gnuplot_string(text));
}

const char *lettered_label(const char *markup, enum lettering lettering) {
    const char *label = markup_in(markup, lettering);
    return gnuplot_string(lettering == LETTERING_ENHANCED ? with_lowered_digits(label, "") : label);
}

const char *plain_label(const char *markup) {
    /* A terminal counts each byte of a subscript digit as a column. */
    struct text out = {0};
    for (const char *c = markup_in(markup, LETTERING_PLAIN); *c; c++) {
        const bool is_subscript = starts_with(c, "₂") || starts_with(c, "₃");
        text_add_bytes(&out, !is_subscript ? c : starts_with(c, "₂") ? "2" : "3", 1);
        c += is_subscript ? 2 : 0;
    }
    return text_string(&out);
}
