#include "reports/measured/references.h"

#include "inputs/published/catalogue.h"
#include "reports/measured/wording.h"
#include "tables/text/escape.h"

static bool is_cited_before(const struct measurements *data, size_t file) {
    for (size_t i = 0; i < file; i++) {
        const struct published_set *earlier = data->files[i].published;
        if (earlier && is_same(earlier->reference, data->files[file].published->reference)) {
            return true;
        }
    }
    return false;
}

/* Of all the sets that come from one publication, each remark once. */
static const char *remarks_about(const struct measurements *data, const char *reference) {
    struct text remarks = {0};
    for (size_t i = 0; i < data->file_count; i++) {
        const struct published_set *set = data->files[i].published;
        if (set && is_same(set->reference, reference) &&
            !strstr(text_string(&remarks), set->remark)) {
            text_add_item(&remarks, " ", set->remark);
        }
    }
    return text_string(&remarks);
}

void add_references(struct page *page, const struct measurements *data) {
    struct text items = {0};
    struct text bibtex = {0};
    for (size_t i = 0; i < data->file_count; i++) {
        const struct published_set *set = data->files[i].published;
        if (!set || is_cited_before(data, i)) {
            continue;
        }
        text_add(&items,
                 SURVEY_TEXT("reference", "citation", escape_html(set->citation), "doi",
                             *set->doi ? SURVEY_LINE("doi", "doi", escape_html(set->doi)) : "",
                             "remarks", escape_html(remarks_about(data, set->reference))));
        text_add_item(&bibtex, "\n", bibtex_of(set));
    }
    if (items.length > 0) {
        (void)add_plain_file(page, "references.bib", bibtex.data);
        add_section(page, SURVEY_LINE("references_heading"));
        add_html(page, SURVEY_TEXT("references", "items", items.data));
    }
}
