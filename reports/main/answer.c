#include "reports/main/answer.h"

#include "inputs/models/model_groups.h"
#include "plots/charts/parts/labels.h"
#include "plots/charts/summary/charts.h"
#include "reports/page/decimals.h"
#include "tables/text/escape.h"
#include "tables/text/template.h"

#define TEMPLATE "reports/main/main.html"
#define LINE(...) FILL_LINE(TEMPLATE, __VA_ARGS__)

static const int told[] = {BUBBLE_T, DEW_T, LIQUID_RHO};

const char *ranking_note(const struct accuracy *range) {
    const char *uneven = uneven_measures(range);
    return uneven ? LINE("uneven_ranking", "range", range->range, "measures", uneven)
           : range->jobs->common_only ? LINE("common_ranking", "range", range->range)
                                      : NULL;
}

static struct table answer_table(const struct accuracy *const ranges[2]) {
    const struct comparison *first = ranges[0]->jobs;
    const size_t *order = ranked_order(ranges[0]);
    struct table table = {0};
    add_plain_columns(&table, "model");
    word_headings(&table);
    for (size_t i = 0; i < 2 * COUNT_OF(told); i++) {
        const struct accuracy *range = ranges[i / COUNT_OF(told)];
        const int measure = told[i % COUNT_OF(told)];
        const char *unit = measure_display(range, measure).unit_text;
        add_column(&table, formatted("%s at %s", measures[measure].name, range->range), unit, 2);
        table.columns[i + 1].group = range->range;
        table.columns[i + 1].heading = label_with_unit(measures[measure].symbol, unit);
    }
    add_plain_columns(&table, "family");
    table.columns[table.column_count - 1].heading = "Family";
    struct text notes = {0};
    for (int i = 0; i < 2; i++) {
        if (ranking_note(ranges[i])) {
            text_add_item(&notes, " ", ranking_note(ranges[i]));
        }
    }
    table.note = notes.data;
    for (size_t rank = 0; rank < first->models.count; rank++) {
        if (first->models.item[order[rank]] == first->reference) {
            continue;
        }
        add_text(&table, first->models.item[order[rank]]->title);
        for (size_t i = 0; i < 2 * COUNT_OF(told); i++) {
            const double deviation = average_deviation(ranges[i / COUNT_OF(told)], order[rank],
                                                       told[i % COUNT_OF(told)]);
            add_verbatim(&table, with_decimals(deviation, 2));
        }
        add_text(&table, first->models.item[order[rank]]->family);
    }
    return table;
}

/* Without the reference, and without a model that has no bubble temperature. */
static const char *closest_of_families(const struct accuracy *range) {
    const struct comparison *first = range->jobs;
    const size_t *order = ranked_order(range);
    struct model_list ranked = {0};
    for (size_t rank = 0; rank < first->models.count; rank++) {
        struct chosen_model *model = first->models.item[order[rank]];
        if (model != first->reference && !isnan(average_deviation(range, order[rank], BUBBLE_T))) {
            APPEND(ranked.item, ranked.count) = model;
        }
    }
    const struct model_list closest = first_of_each_family(ranked);
    struct text list = {0};
    for (size_t i = 0; i < closest.count; i++) {
        text_add_item(&list, i + 1 < closest.count ? ", " : " and ",
                      formatted("%s (%s)", closest.item[i]->title, closest.item[i]->family));
    }
    return closest.count > 1 && closest.count < ranked.count
               ? FILL(TEMPLATE, "closest", "range", escape_html(range->range), "models",
                      escape_html(list.data))
               : "";
}

static void add_isobar_figure(struct page *page, const struct accuracy *range, const char *name,
                              const char *property, const char *caption) {
    struct comparison isobar = *range->jobs;
    use_grid(&isobar, grid_from_text("p=1 Q=0 x=0..1:101"), 0, isobar.reference,
             split_escaped(property, ','));
    evaluate_comparison(&isobar, without_model(isobar.models, isobar.reference));
    const struct figure figure = bubble_gap_figure(&isobar);
    add_figure(page, name,
               LINE(caption, "p", shown_value(display_of(AMMIX_P, isobar.units), 1e6, 7), "formula",
                    printed_formula(&isobar, isobar.data.datasets->properties[0])),
               &figure);
}

void add_answer(struct page *page, const struct accuracy *const ranges[2], size_t met,
                size_t entries) {
    const struct chosen_model *reference = ranges[0]->jobs->reference;
    const struct table table = answer_table(ranges);
    add_html(page, FILL(TEMPLATE, "answer", "met", formatted("%zu", met), "entries",
                        formatted("%zu", entries), "reference", escape_html(reference->title),
                        "closest", closest_of_families(ranges[0])));
    if (row_count(&table) > 0) {
        add_table(page, "summary", LINE("summary_caption", "reference", reference->title), &table);
        add_isobar_figure(page, ranges[0], "summary-figure", "T", "summary_figure_caption");
    }
    end_opening(page);
}

void add_families(struct page *page, const struct accuracy *range) {
    const struct model_list models = by_family(range->jobs->models);
    const struct model_list firsts = first_of_each_family(models);
    struct text items = {0};
    for (size_t i = 0; i < firsts.count; i++) {
        struct text titles = {0};
        for (size_t j = 0; j < models.count; j++) {
            if (is_same(models.item[j]->family, firsts.item[i]->family)) {
                text_add_item(&titles, "; ", models.item[j]->title);
            }
        }
        text_add(&items, FILL(TEMPLATE, "family", "family", family_title(firsts.item[i]), "models",
                              escape_html(titles.data), "meaning",
                              LINE(formatted("family_%s", firsts.item[i]->family))));
    }
    add_section(page, LINE("families_heading"));
    add_html(page, FILL(TEMPLATE, "families", "items", text_string(&items)));
    if (without_model(models, range->jobs->reference).count > 0) {
        add_isobar_figure(page, range, "families-density", "rho", "families_density_caption");
    }
}
