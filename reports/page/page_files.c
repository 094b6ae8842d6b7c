#include "reports/page/page_files.h"

#include "tables/files.h"
#include "tables/record.h"
#include "tables/staging.h"

/* The first few headings are the same in every run; later ones may name models. */
enum { TELLING_HEADINGS = 4 };

bool is_unsealed_page(const struct text *earlier, const char *name, const struct side_files *set) {
    (void)name;
    (void)set;
    return starts_with(text_string(earlier), "<!DOCTYPE html>") &&
           find_in(earlier, "\n<p>Made by ammix 1.0.0, ") && closes_with(earlier, "</html>");
}

bool is_latex_table(const struct text *earlier, const char *name, const struct side_files *set) {
    (void)name;
    (void)set;
    return starts_with(text_string(earlier), "% Needs \\usepackage{booktabs}") &&
           find_in(earlier, "\n\\centering\\footnotesize") && closes_with(earlier, "\\end{table}");
}

static bool holds_earlier_report(const struct side_files *set) {
    const struct text page = earlier_content(set->keeper.name);
    bool is_found = find_in(&page, "\n<p>Made by ammix ") != NULL;
    for (size_t i = 0; i < set->count && !is_found; i++) {
        if (set->others[i].looks_ours == is_latex_table) {
            const struct text table = earlier_content(set->others[i].name);
            is_found = is_latex_table(&table, set->others[i].name, set);
        }
    }
    return is_found;
}

/* Without their units. Markdown has a caption first, and an empty cell before each row. */
static const char *telling_headings(const struct text *table, bool is_markdown) {
    struct record *header = new_record(is_markdown ? '|' : ',');
    const char *at = is_markdown ? find_in(table, "\n| ") : text_string(table);
    struct text headings = {0};
    for (size_t i = 0; i < TELLING_HEADINGS && at && (i > 0 || next_record_in(&at, header)); i++) {
        const char *cell = cell_at(header, i + is_markdown);
        text_add_format(&headings, "%.*s,", (int)strcspn(cell, "["), cell);
    }
    return text_string(&headings);
}

bool is_plain_table(const struct text *earlier, const char *name, const struct side_files *set) {
    const bool is_markdown = is_same(strrchr(name, '.'), ".md");
    struct text fresh = {0};
    return read_whole_file(staged_path(name), &fresh) &&
           is_same(telling_headings(earlier, is_markdown), telling_headings(&fresh, is_markdown)) &&
           (!is_markdown || closes_with(earlier, " |")) && holds_earlier_report(set);
}
