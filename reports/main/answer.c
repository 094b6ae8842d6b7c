#include "reports/main/answer.h"

#include "plots/charts/parts/labels.h"
#include "plots/charts/summary/charts.h"
#include "reports/comparison/paper_tables.h"
#include "tables/text/escape.h"
#include "tables/text/template.h"

#define TEMPLATE "reports/main/main.html"
#define LINE(...) FILL_LINE(TEMPLATE, __VA_ARGS__)

static const int told[] = {BUBBLE_T, DEW_T, LIQUID_RHO};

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
    }
    return table;
}

void add_answer(struct page *page, const struct accuracy *const ranges[2], size_t met,
                size_t entries) {
    struct comparison isobar = *ranges[0]->jobs;
    const struct chosen_model *reference = isobar.reference;
    const struct table table = answer_table(ranges);
    add_html(page, FILL(TEMPLATE, "answer", "met", formatted("%zu", met), "entries",
                        formatted("%zu", entries), "reference", escape_html(reference->title)));
    if (row_count(&table) > 0) {
        use_grid(&isobar, grid_from_text("p=1 Q=0 x=0..1:101"), 0, reference,
                 split_escaped("T", ','));
        evaluate_comparison(&isobar, without_model(isobar.models, reference));
        const struct figure figure = bubble_gap_figure(&isobar);
        add_table(page, "summary", LINE("summary_caption", "reference", reference->title), &table);
        add_figure(page, "summary-figure",
                   LINE("summary_figure_caption", "p",
                        shown_value(display_of(AMMIX_P, isobar.units), 1e6, 7), "formula",
                        printed_formula(&isobar, AMMIX_T)),
                   &figure);
    }
    end_opening(page);
}
