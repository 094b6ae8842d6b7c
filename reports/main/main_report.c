#include "reports/main/main_report.h"

#include "inputs/models/model_groups.h"
#include "plots/charts/comparison/charts.h"
#include "plots/charts/diagrams/diagrams.h"
#include "plots/charts/parts/family_panels.h"
#include "plots/charts/summary/charts.h"
#include "reports/comparison/comparison_report.h"
#include "reports/main/answer.h"
#include "reports/main/transport_section.h"
#include "tables/text/escape.h"
#include "tables/text/template.h"
#include "validation/checks/check_tables.h"

#define TEMPLATE "reports/main/main.html"
#define TEXT(...) FILL(TEMPLATE, __VA_ARGS__)
#define LINE(...) FILL_LINE(TEMPLATE, __VA_ARGS__)

struct report {
    const struct main_report_request *request;
    struct page page;
    struct model_list others;  /* those in front, less the reference */
    struct accuracy low, high; /* the pressures of chillers, and of power cycles */
};

static void add_ranking(struct report *report) {
    add_section(&report->page, LINE("ranking_heading"));
    add_html(&report->page,
             TEXT("ranking", "reference", escape_html(report->request->reference->title)));
    for (int i = 0; i < 2; i++) {
        const struct accuracy *accuracy = i ? &report->high : &report->low;
        struct table table = ranking_table(accuracy);
        table.note = ranking_note(accuracy);
        if (uneven_measures(accuracy)) {
            notify("at %s the models are ranked on different points in %s; --common judges all on "
                   "the same ones",
                   accuracy->range, uneven_measures(accuracy));
        }
        add_table(&report->page, i ? "ranking-high-pressure" : "ranking-low-pressure",
                  LINE("ranking_caption", "reference", report->request->reference->title, "range",
                       accuracy->range, "formulas", formulas_in_use(accuracy->jobs)),
                  &table);
    }
}

static void add_table_deviations(struct report *report) {
    const struct model_list models =
        by_family(open_models(report->request->ranked_texts, AMMIX_DATUM_IAPWS));
    struct published_checks *checks = KEEP(struct published_checks, models.count);
    struct table table = {0};
    add_plain_columns(&table, "entry,table,state,property");
    word_headings(&table);
    for (size_t i = 0; i < models.count; i++) {
        checks[i] = run_published_checks(models.item[i]);
        add_column(&table, models.item[i]->label, "%", 2);
    }
    for (size_t row = 0; row < checks->guideline_count; row++) {
        add_count(&table, row + 1);
        add_text(&table, checks->items[row].table);
        add_text(&table, checks->items[row].state);
        add_text(&table, checks->items[row].property);
        for (size_t i = 0; i < models.count; i++) {
            add_number(&table,
                       100 * (checks[i].items[row].computed / checks[i].items[row].expected - 1));
        }
    }
    const struct figure figure = table_deviation_figure(models, checks);
    add_html(&report->page, TEXT("table_deviations"));
    add_figure(&report->page, "table-deviations-figure", LINE("table_figure_caption"), &figure);
    add_folded_table(&report->page, "table-deviations", LINE("table_deviations_caption"), &table);
}

static void add_diagrams(struct report *report, const struct measurements *data) {
    struct diagram_request all = {report->request->front, report->request->settings.units, data, 0};
    struct chosen_model *first = report->request->front.item[0];
    struct diagram_request one = {{&first, 1}, report->request->settings.units, data, 0};
    struct figure figures[] = {txy_or_pxy_diagram(&all, grid_from_text("p=0.1,1").axes),
                               txy_or_pxy_diagram(&all, grid_from_text("T=300,400,500").axes),
                               merkel_diagram(&all, grid_from_text("p=0.1,1.5").axes),
                               envelope_diagram(&one, grid_from_text("x=0..1:6").axes)};
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        (void)split_by_family(&figures[i], all.models, standard_among(all.models));
    }
    add_section(&report->page, LINE("diagrams_heading"));
    add_html(&report->page, TEXT("diagrams"));
    add_figure(&report->page, "txy", LINE("txy_caption"), &figures[0]);
    add_figure(&report->page, "pxy", LINE("pxy_caption"), &figures[1]);
    add_figure(&report->page, "hx", LINE("hx_caption"), &figures[2]);
    add_figure(&report->page, "envelope", LINE("envelope_caption", "model", first->title),
               &figures[3]);
}

/* `file_name` is such as "bubble-pressure". */
static const char *deviation_caption(const char *file_name, const struct comparison *comparison,
                                     ammix_quantity quantity) {
    char *words = formatted("%s", file_name);
    *strchr(words, '-') = ' ';
    return LINE("deviation_caption", "property", words, "formula",
                printed_formula(comparison, quantity));
}

static void add_deviations(struct report *report) {
    struct comparison all = without_results(report->low.jobs);
    add_section(&report->page, LINE("deviations_heading"));
    add_html(&report->page,
             TEXT("deviations", "reference", escape_html(report->request->reference->title),
                  "range", report->low.range));
    for (int i = 0; i < MEASURES; i++) {
        const struct comparison comparison =
            with_models(&report->low.jobs[measures[i].job], report->others);
        const ammix_quantity quantity = measure_display(&report->low, i).quantity;
        const struct figure figure =
            deviation_figure(&comparison, quantity, &(struct chart_look){0});
        add_figure(&report->page, formatted("deviation-%s", measures[i].file_name),
                   deviation_caption(measures[i].file_name, &comparison, quantity), &figure);
    }
    for (int i = 0; i < 2 * SATURATION_JOBS; i++) {
        const struct comparison comparison = with_models(
            &(i < SATURATION_JOBS ? &report->low : &report->high)->jobs[i % SATURATION_JOBS],
            report->others);
        append_results(&all, &comparison);
    }
    add_statistics_tables(&report->page, &all, false, 0, "");
}

static void add_maps(struct report *report) {
    static const char *const maps[][3] = {
        {"bubble-pressure", "T=250..550:25 Q=0 x=0..1:21", "p"},
        {"dew-temperature", "p=0.01..15:25:log Q=1 x=0..1:21", "T"}};
    add_section(&report->page, LINE("maps_heading"));
    add_html(&report->page, TEXT("maps"));
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        struct comparison comparison = report->request->settings;
        use_grid(&comparison, grid_from_text(maps[i][1]), 0, report->request->reference,
                 split_escaped(maps[i][2], ','));
        evaluate_comparison(&comparison, report->others);
        const ammix_quantity quantity = comparison.data.datasets->properties[0];
        const struct figure figure = deviation_map(&comparison, quantity);
        add_figure(&report->page, formatted("map-%s", maps[i][0]),
                   deviation_caption(maps[i][0], &comparison, quantity), &figure);
    }
}

static void add_consistency(struct report *report) {
    const struct trip_plan plan = {240, 1, false};
    struct table table = {0};
    for (size_t i = 0; i < report->request->front.count; i++) {
        const struct chosen_model *model = report->request->front.item[i];
        if (!model->table) {
            const struct consistency_checks checks = check_consistency(model, &plan);
            (void)add_consistency_rows(&table, model, &checks, report->request->settings.units, 5);
        }
    }
    if (table.column_count == 0) {
        return;
    }
    add_section(&report->page, LINE("consistency_heading"));
    add_html(&report->page, TEXT("consistency"));
    add_table(&report->page, "consistency", LINE("consistency_caption"), &table);
}

bool write_main_report(const struct main_report_request *request) {
    struct report report = {.request = request,
                            .others = without_model(request->front, request->reference)};
    const struct comparison *measured = &request->measured;
    report.low =
        measure_accuracy(&request->settings, request->reference, request->ranked, 0.05e6, 2e6);
    report.high =
        measure_accuracy(&request->settings, request->reference, request->ranked, 2e6, 10e6);
    const struct published_checks checks =
        run_published_checks(open_model(DEFAULT_MODEL, AMMIX_DATUM_IAPWS));
    size_t misses = 0;
    const struct table verification = published_table(&checks, checks.guideline_count, &misses);
    add_answer(&report.page, (const struct accuracy *const[]){&report.low, &report.high},
               checks.guideline_count - misses, checks.guideline_count);
    add_families(&report.page, &report.low);
    add_ranking(&report);
    add_section(&report.page, LINE("verification_heading"));
    add_html(&report.page, TEXT("verification"));
    add_folded_table(&report.page, "verification", LINE("verification_caption"), &verification);
    add_table_deviations(&report);
    add_diagrams(&report, &measured->data);
    if (report.others.count > 0) {
        add_deviations(&report);
        add_maps(&report);
    }
    if (measured->data.count > 0) {
        add_section(&report.page, LINE("measurements_heading"));
        add_comparison(&report.page, measured, &(struct comparison_look){0}, "data-");
    }
    add_transport_section(&report.page, request->settings.units);
    add_consistency(&report);
    const struct figure cost = cost_figure(&report.low);
    add_section(&report.page, LINE("cost_heading"));
    add_html(&report.page, TEXT("cost"));
    add_figure(&report.page, "accuracy-cost", LINE("cost_caption", "range", report.low.range),
               &cost);
    add_provenance(&report.page, &request->provenance, request->ranked, request->reference,
                   &measured->data);
    finish_page(&report.page, request->title ? request->title : LINE("title"));
    return misses == 0;
}
