#include "reports/page/page.h"

#include "plots/gnuplot/caption.h"
#include "plots/gnuplot/render.h"
#include "reports/page/page_files.h"
#include "reports/page/printed_table.h"
#include "reports/page/table_markup.h"
#include "tables/files/files.h"
#include "tables/files/staging.h"
#include "tables/text/escape.h"
#include "tables/text/template.h"

#define PAGE(...) FILL("reports/page/page.html", __VA_ARGS__)

/* Figures in a row share a gallery, which wraps to the width of the screen. */
static void set_gallery(struct page *page, bool is_wanted) {
    if (page->is_in_gallery != is_wanted) {
        text_add(&page->body, PAGE(is_wanted ? "gallery_start" : "gallery_end"));
    }
    page->is_in_gallery = is_wanted;
}

void add_html(struct page *page, const char *html) {
    set_gallery(page, false);
    text_add(&page->body, html);
}

void add_section(struct page *page, const char *title) {
    const char *number = formatted("%d", ++page->sections);
    add_html(page, PAGE("section", "number", number, "title", escape_html(title)));
    text_add(&page->contents,
             PAGE("contents_entry", "number", number, "title", escape_html(title)));
}

static void add_file(struct page *page, const char *name, recogniser *looks_ours,
                     const char *content) {
    (void)add_side_file(&page->files, (struct side_file){name, looks_ours});
    write_staged(name, content);
}

const char *add_plain_file(struct page *page, const char *name, const char *content) {
    add_file(page, name, NULL, content);
    return staged_path(name);
}

static const char *whole_page(const char *title, const char *body) {
    return PAGE("page", "title", escape_html(title), "style",
                embedded_file("reports/page/style.css"), "body", body);
}

void add_second_page(struct page *page, const char *name, const char *title, const char *html) {
    (void)add_plain_file(page, name, whole_page(title, html));
}

void add_csv_file(struct page *page, const char *name, const struct table *table, int digits) {
    add_file(page, formatted("%s.csv", name), is_csv_table, table_as(table, FORMAT_CSV, digits));
}

void add_tables(struct page *page, const char *name, struct tables tables) {
    add_file(page, formatted("%s.md", name), is_markdown_table,
             tables_in(tables, FORMAT_MARKDOWN, 0));
    add_file(page, formatted("%s.tex", name), is_latex_table, tables_in(tables, FORMAT_LATEX, 0));
    for (size_t i = 0; i < tables.count; i++) {
        const struct table *table = &tables.item[i];
        const char *note = note_in(table, LETTERING_HTML);
        add_html(page, PAGE(page->folds_tables ? "folded_table" : "table", "number",
                            formatted("%d", ++page->tables), "caption", escape_html(table->caption),
                            "name", name, "rows", table_as_html_rows(table), "note",
                            *note ? PAGE("note", "note", note) : ""));
    }
}

void add_table(struct page *page, const char *name, const char *caption,
               const struct table *table) {
    struct table captioned = *table;
    captioned.caption = caption;
    captioned.name = name;
    add_csv_file(page, name, table, 0);
    add_tables(page, name, (struct tables){&captioned, 1});
}

void add_folded_table(struct page *page, const char *name, const char *caption,
                      const struct table *table) {
    page->folds_tables = true;
    add_table(page, name, caption, table);
    page->folds_tables = false;
}

void end_opening(struct page *page) {
    set_gallery(page, false);
    page->opening = page->body;
    page->body = (struct text){0};
}

/* RFC 4648. */
static const char *file_in_base64(const char *path) {
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    struct text out = {0};
    struct text picture = {0};
    if (!read_whole_file(path, &picture)) {
        fail_to_write(path);
    }
    for (size_t at = 0; at < picture.length; at += 3) {
        unsigned char bytes[3] = {0};
        const size_t got = picture.length - at < 3 ? picture.length - at : 3;
        memcpy(bytes, picture.data + at, got);
        const unsigned group = (unsigned)bytes[0] << 16 | (unsigned)bytes[1] << 8 | bytes[2];
        for (size_t i = 0; i < 4; i++) {
            text_add_bytes(&out, i <= got ? &alphabet[group >> (18 - 6 * i) & 63] : "=", 1);
        }
    }
    return text_string(&out);
}

void add_figure(struct page *page, const char *name, const char *caption,
                const struct figure *figure) {
    if (!has_any_point(figure)) {
        return;
    }
    const char *file_name = formatted("%s.svg", name);
    struct figure captioned = *figure;
    captioned.subject = caption;
    const bool is_drawn = render_figure(&captioned, file_name, false);
    page->outdated_pictures += !is_drawn && earlier_content(file_name).length > 0;
    const char *text = escape_html(caption_for(&captioned));
    set_gallery(page, true);
    text_add(&page->body, PAGE(is_drawn ? "figure" : "missing_figure", "number",
                               formatted("%d", ++page->figures), "caption", text, "name", name,
                               "size", figure->is_double_width ? "double" : "single", "picture",
                               is_drawn ? file_in_base64(staged_path(file_name)) : ""));
}

void finish_page(struct page *page, const char *title) {
    set_gallery(page, false);
    const char *body = PAGE("sections", "opening", text_string(&page->opening), "contents",
                            text_string(&page->contents), "body", text_string(&page->body));
    write_staged("index.html", whole_page(title, body));
    page->files.keeper = (struct side_file){"index.html", is_unsealed_page};
    page->files.comment_start = "<!-- ";
    page->files.comment_end = " -->";
    seal_side_files(&page->files);
    if (page->outdated_pictures > 0) {
        notify(
            "%zu SVG pictures of an earlier run stay in the folder, and may not show these results",
            page->outdated_pictures);
    }
}
