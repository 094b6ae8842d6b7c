#include "tables/text/escape.h"

#include "tables/text/text.h"

/* U+FFFE and U+FFFF. One of them makes an SVG file unreadable. */
static bool is_barred_from_xml(const char *at) {
    return starts_with(at, "\xef\xbf\xbe") || starts_with(at, "\xef\xbf\xbf");
}

/* `pairs` is from, to, from, to, ..., NULL. Other control characters become spaces. */
static void add_replaced(struct text *out, const char *text, const char *const *pairs) {
    while (*text) {
        const char *const *pair = pairs;
        while (*pair && !starts_with(text, *pair)) {
            pair += 2;
        }
        const size_t length = *pair ? strlen(*pair) : utf8_character_length(text);
        if (*pair) {
            text_add(out, pair[1]);
        } else if (length == 0 || is_barred_from_xml(text)) {
            text_add(out, "\xef\xbf\xbd");
        } else {
            text_add_bytes(out, (unsigned char)*text < ' ' ? " " : text, length);
        }
        text += length ? length : 1;
    }
}

static const char *replaced(const char *text, const char *const *pairs) {
    struct text out = {0};
    add_replaced(&out, text, pairs);
    return text_string(&out);
}

const char *on_one_line(const char *text) {
    return replaced(text, (const char *const[]){NULL});
}

const char *as_valid_utf8(const char *text) {
    return replaced(text, (const char *const[]){"\n", "\n", "\r", "\r", "\t", "\t", NULL});
}

const char *escape_html(const char *text) {
    static const char *const pairs[] = {"&",      "&amp;", "<",     "&lt;", ">",     "&gt;", "\"",
                                        "&quot;", "'",     "&#39;", "\n",   "&#10;", NULL};
    return replaced(text, pairs);
}

const char *escape_markdown(const char *text) {
    static const char *const pairs[] = {
        "\\", "\\\\", "`", "\\`", "*", "\\*",   "_", "\\_",  "|", "\\|",  "[",  "\\[",  "]", "\\]",
        "$",  "\\$",  "~", "\\~", "&", "&amp;", "<", "&lt;", ">", "&gt;", "\n", "<br>", NULL};
    return replaced(text, pairs);
}

void add_json_string(struct text *out, const char *text) {
    static const char *const pairs[] = {"\\", "\\\\", "\"", "\\\"", "\n", "\\n",
                                        "\r", "\\r",  "\t", "\\t",  NULL};
    text_add(out, "\"");
    add_replaced(out, text, pairs);
    text_add(out, "\"");
}

const char *quote_json(const char *text) {
    struct text out = {0};
    add_json_string(&out, text);
    return out.data;
}

const char *quote_for_shell(const char *text) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_=.,:/+%";
    if (*text && text[strspn(text, plain)] == '\0') {
        return text;
    }
    return formatted("'%s'", replaced(text, (const char *const[]){"'", "'\\''", "\n", "\n", NULL}));
}

static bool starts_formula(const char *text) {
    text += strspn(text, "'");
    return *text && strchr("=+-@\t\r", *text) && !is_same(text, "-");
}

void add_csv_cell(struct text *out, const char *text, bool is_number) {
    static const char *const pairs[] = {"\"", "\"\"", "\n", "\n", "\r", "\r", "\t", "\t", NULL};
    const size_t length = strlen(text);
    const bool is_plain = !strpbrk(text, ",;\"\n\r\t") && *text != '#' && *text != ' ' &&
                          (length == 0 || text[length - 1] != ' ');
    text_add(out, is_plain ? "" : "\"");
    text_add(out, !is_number && starts_formula(text) ? "'" : "");
    add_replaced(out, text, pairs);
    text_add(out, is_plain ? "" : "\"");
}

const char *quote_csv(const char *text) {
    struct text out = {0};
    add_csv_cell(&out, text, false);
    return text_string(&out);
}

void add_on_one_line(struct text *out, const char *text) {
    add_replaced(out, text, (const char *const[]){NULL});
}

const char *without_formula_guard(const char *cell) {
    return *cell == '\'' && starts_formula(cell) ? cell + 1 : cell;
}
