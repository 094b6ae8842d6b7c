#include "reports/page/page_files.h"

#include "tables/cells/record.h"
#include "tables/files/files.h"
#include "tables/files/staging.h"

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
           find_in(earlier, "\n\\centering\\footnotesize") &&
           (closes_with(earlier, "\\end{table}") || closes_with(earlier, "\\end{table*}"));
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

/* Without their units. */
static const char *telling_headings(const struct text *table) {
    struct record *header = new_record(',');
    const char *at = text_string(table);
    struct text headings = {0};
    for (size_t i = 0; i < TELLING_HEADINGS && (i > 0 || next_record_in(&at, header)); i++) {
        text_add_format(&headings, "%.*s,", (int)strcspn(cell_at(header, i), "["),
                        cell_at(header, i));
    }
    return text_string(&headings);
}

static bool has_headings_of(const char *headings, const char *csv_name) {
    struct text fresh = {0};
    return read_whole_file(staged_path(csv_name), &fresh) &&
           is_same(headings, telling_headings(&fresh));
}

bool is_csv_table(const struct text *earlier, const char *name, const struct side_files *set) {
    return has_headings_of(telling_headings(earlier), name) && holds_earlier_report(set);
}

/* In 1.0.0 it had a caption, and then the columns of its CSV. */
bool is_markdown_table(const struct text *earlier, const char *name, const struct side_files *set) {
    const char *header = find_in(earlier, "\n| ");
    struct text as_csv = {0};
    for (const char *c = header ? header + strlen("\n| ") : ""; *c && *c != '\n'; c++) {
        text_add_bytes(&as_csv, *c == '|' ? "," : c, *c != '\\');
    }
    return has_headings_of(telling_headings(&as_csv),
                           formatted("%.*s.csv", (int)(strlen(name) - strlen(".md")), name)) &&
           closes_with(earlier, " |") && holds_earlier_report(set);
}
