#include "reports/page/latex_page.h"

#include "plots/gnuplot/process.h"
#include "plots/gnuplot/same_bytes.h"
#include "plots/gnuplot/script.h"
#include "plots/gnuplot/written_files.h"
#include "tables/files/files.h"
#include "tables/files/staging.h"
#include "tables/text/latex.h"
#include "tables/text/template.h"

#define DOCUMENT(...) FILL("reports/page/latex_page.txt", __VA_ARGS__)

/* An element takes the first rule with which its tag begins. One with none keeps only its content.
 * The environments are those of the template. */
// clang-format off
static const struct rule {
    const char *tag, *before, *after;
    bool is_code;
} rules[] = {
    {"<b>", "\\textbf{", "}"},
    {"<i>", "\\textit{", "}"},
    {"<sub>", "\\textsubscript{", "}"},
    {"<sup>", "\\textsuperscript{", "}"},
    {"<code>", "\\texttt{", "}", true},
    {"<pre>", "\n\\begin{command}", "\\end{command}\n", true},
    {"<h2", "\n\\section*{", "}\n"},
    {"<h3", "\n\\subsection*{", "}\n"},
    {"<ol", "\\begin{enumerate}\n", "\\end{enumerate}\n"},
    {"<ul", "\\begin{itemize}\n", "\\end{itemize}\n"},
    {"<li>", "\\item{} ", "\n"},
    {"<p class=\"formula\"", "\\begin{formula}", "\\end{formula}\n"},
    {"<p class=\"check\"", "\\begin{boxed}", "\\end{boxed}\n"},
    {"<p", "", "\n\n"},
    {"<div class=\"words\"", "\\begin{half}\\small\n", "\\end{half}%\n"},
    {"<div class=\"gallery\"", "", "\\par\\medskip\n"},
    {"<figure", "\\begin{half}\n", "\\end{half}%\n"},
    {"<figcaption", "{\\small ", "\\par}\n"}};
// clang-format on

struct converter {
    const char *at;
    struct text out;
    struct rule *open; /* the elements around `at`, outermost first */
    size_t depth;
};

static const char *after(const char *text, const char *mark) {
    const char *found = strstr(text, mark);
    return found ? found + strlen(mark) : text + strlen(text);
}

/* Of the figure or table whose links come next. */
static const char *next_file_stem(const char *html) {
    const char *name = after(after(html, "<span class=\"files\">"), "href=\"");
    return copy_of_bytes(name, strcspn(name, "."));
}

static const char *without_entities(const char *html, size_t length) {
    static const char *const pairs[][2] = {{"&amp;", "&"},       {"&lt;", "<"},    {"&gt;", ">"},
                                           {"&quot;", "\""},     {"&#39;", "'"},   {"&#10;", " "},
                                           {"&nbsp;", "\u00a0"}, {" %", "\u00a0%"}};
    struct text plain = {0};
    for (const char *end = html + length; html < end;) {
        size_t i = 0;
        while (i < COUNT_OF(pairs) && !starts_with(html, pairs[i][0])) {
            i++;
        }
        text_add(&plain, i < COUNT_OF(pairs) ? pairs[i][1] : copy_of_bytes(html, 1));
        html += i < COUNT_OF(pairs) ? strlen(pairs[i][0]) : 1;
    }
    return text_string(&plain);
}

/* Code has no hyphens to break at, and a path may be longer than a line. */
static const char *breakable(const char *code) {
    enum { LONGEST_PIECE = 24 };
    struct text out = {0};
    while (*code) {
        size_t length = 0;
        do {
            const size_t bytes = utf8_character_length(code + length);
            length += bytes ? bytes : 1;
        } while (code[length] && length < LONGEST_PIECE && !strchr(" ,:/&", code[length - 1]));
        text_add(&out, escape_latex(copy_of_bytes(code, length)));
        text_add(&out, code[length] && code[length - 1] != ' ' ? "\\allowbreak{}" : "");
        code += length;
    }
    return text_string(&out);
}

static void convert_text(struct converter *converter, bool is_code) {
    const size_t length = strcspn(converter->at, "<");
    const char *plain = without_entities(converter->at, length);
    converter->at += length;
    if (strspn(plain, "\n") < strlen(plain)) {
        text_add(&converter->out, is_code ? breakable(plain) : escape_latex(plain));
    }
}

/* What has a file of its own, or no place on paper. False for any other element. */
static bool convert_reference(struct converter *converter) {
    const char *at = converter->at;
    if (starts_with(at, "<div class=\"table\"")) {
        text_add_format(&converter->out, "\\input{%s.tex}\n", next_file_stem(at));
        converter->at = after(after(at, "</table></div>"), "</div>");
    } else if (starts_with(at, "<img") || starts_with(at, "<p class=\"missing\"")) {
        text_add_format(&converter->out, "\\drawing{%s}\n", next_file_stem(at));
        converter->at = after(at, starts_with(at, "<img") ? ">" : "</p>");
    } else if (starts_with(at, "<span class=\"files\"")) {
        converter->at = after(at, "</span>");
    }
    return converter->at != at;
}

static void open_element(struct converter *converter) {
    struct rule rule = {"", "", ""};
    for (size_t i = COUNT_OF(rules); i-- > 0;) {
        rule = starts_with(converter->at, rules[i].tag) ? rules[i] : rule;
    }
    text_add(&converter->out, rule.before);
    if (starts_with(converter->at, "<ol start=\"")) {
        const char *first = after(converter->at, "\"");
        text_add_format(&converter->out, "\\setcounter{enumi}{\\numexpr%.*s-1}\n",
                        (int)strcspn(first, "\""), first);
    }
    APPEND(converter->open, converter->depth) = rule;
    converter->at = after(converter->at, ">");
}

static const char *converted(const char *html) {
    struct converter converter = {html};
    while (*converter.at) {
        const struct rule *inner = converter.depth ? &converter.open[converter.depth - 1] : NULL;
        if (*converter.at != '<') {
            convert_text(&converter, inner && inner->is_code);
        } else if (inner && starts_with(converter.at, "</")) {
            text_add(&converter.out, inner->after);
            converter.depth--;
            converter.at = after(converter.at, ">");
        } else if (!convert_reference(&converter)) {
            open_element(&converter);
        }
    }
    return text_string(&converter.out);
}

void add_latex_document(struct page *page, const char *name, const char *title, const char *html) {
    (void)add_plain_file(
        page, name,
        DOCUMENT("document", "name", name, "title", escape_latex(title), "body", converted(html)));
}

void add_pdf_copy(struct page *page, const char *name, const struct figure *figure) {
    if (!has_any_point(figure)) {
        return;
    }
    if (is_beyond_gnuplot("pdf")) {
        if (!page->lacks_pdf) {
            notify("this gnuplot draws only SVG, so the LaTeX files lack the figures that the "
                   "pages have; for those, " FULL_GNUPLOT_ADVICE);
        }
        page->lacks_pdf = true;
        return;
    }
    const char *pdf_name = formatted("%s.pdf", name);
    const struct figure_data data = tabulate_figure(figure);
    const char *script = gnuplot_script(figure, &data, "pdf", formatted("%s.csv", name), pdf_name);
    const char *script_path = scratch_path(formatted("%s-pdf.gp", name));
    const char *path = add_side_file(&page->files, (struct side_file){pdf_name});
    struct text picture = {0};
    if (!write_whole_file(script_path, script, strlen(script))) {
        fail_to_write(script_path);
    }
    if (draw_repeatably(script_path, "pdf", path) &&
        !(read_whole_file(path, &picture) && is_whole_picture(&picture, "pdf"))) {
        fail_to_write(final_path(pdf_name));
    }
}
