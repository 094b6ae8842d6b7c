#include "reports/main/main_report.h"

#include "plots/charts/deviation.h"
#include "plots/charts/diagrams.h"
#include "plots/charts/summary_figures.h"
#include "reports/comparison/comparison_report.h"
#include "tables/escape.h"
#include "tables/number.h"
#include "tables/template.h"
#include "validation/checks/check_tables.h"

#define TEXT(...) FILL("reports/main/main.html", __VA_ARGS__)

struct report {
    const struct options *options;
    struct page page;
    struct comparison settings;
    const struct chosen_model *reference;
    struct model_list front, others; /* others: those in front, less the reference */
    struct model_list ranked;
    struct accuracy low, high; /* the pressures of chillers, and of power cycles */
};

/* Such as "0.35 K in bubble T, 1.2 % in bubble p". */
static const char *deviations_in_words(const struct accuracy *accuracy, size_t model) {
    static const int told[] = {BUBBLE_T, DEW_T, BUBBLE_P, LIQUID_RHO};
    struct text words = {0};
    for (size_t i = 0; i < COUNT_OF(told); i++) {
        const double deviation = average_deviation(accuracy, model, told[i]);
        if (!isnan(deviation)) {
            text_add_item(&words, ", ",
                          formatted("%s %s in %s", number_text(deviation, deviation < 99 ? 2 : 4),
                                    measure_display(accuracy, told[i]).unit_text,
                                    measures[told[i]].name));
        }
    }
    return words.length ? words.data : "no answer";
}

static const char *the_answer(const struct report *report, size_t met, size_t entries) {
    struct text items = {0};
    for (size_t i = 0; i < report->ranked.count * report->others.count; i++) {
        const size_t place = i % report->ranked.count;
        const struct chosen_model *model = report->ranked.item[place];
        if (model == report->others.item[i / report->ranked.count]) {
            text_add(&items,
                     TEXT("answer_item", "model", escape_html(model->title), "low_range",
                          report->low.range, "low", deviations_in_words(&report->low, place),
                          "high_range", report->high.range, "high",
                          deviations_in_words(&report->high, place)));
        }
    }
    return TEXT("answer", "met", formatted("%zu", met), "entries", formatted("%zu", entries),
                "reference", escape_html(report->reference->title), "items", text_string(&items));
}

static void add_ranking(struct report *report) {
    add_section(&report->page, "The models, ranked");
    add_html(&report->page, TEXT("ranking", "reference", escape_html(report->reference->title)));
    for (int i = 0; i < 2; i++) {
        const struct accuracy *accuracy = i ? &report->high : &report->low;
        const struct table table = ranking_table(accuracy);
        add_table(&report->page, i ? "ranking-high-pressure" : "ranking-low-pressure",
                  formatted("Average absolute deviations from %s, %s. %s", report->reference->title,
                            accuracy->range, formulas_in_use(accuracy->jobs)),
                  &table);
    }
}

static void add_table_deviations(struct report *report) {
    const struct model_list models =
        open_models(chosen_model_texts(report->options, "all"), AMMIX_DATUM_IAPWS);
    struct published_checks *checks = KEEP(struct published_checks, models.count);
    struct table table = {0};
    add_plain_columns(&table, "entry,table,state,property");
    for (size_t i = 0; i < models.count; i++) {
        checks[i] = run_published_checks(models.item[i]->handle, models.item[i]->name);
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
    add_figure(
        &report->page, "table-deviations-figure",
        "Every model's distance from Tables 6 (entries 1 to 24), 7 (25 to 36) and 8 (37 to 48).",
        &figure);
    add_table(&report->page, "table-deviations",
              "Every model against Tables 6 to 8: 100 (computed - printed) / printed.", &table);
}

static void add_diagrams(struct report *report, const struct measurements *data) {
    struct diagram_request all = {report->front, report->settings.units, data, 0};
    struct chosen_model *first = report->front.item[0];
    struct diagram_request one = {{&first, 1}, report->settings.units, data, 0};
    const struct figure figures[] = {txy_or_pxy_diagram(&all, grid_from_text("p=0.1,1").axes),
                                     txy_or_pxy_diagram(&all, grid_from_text("T=300,400,500").axes),
                                     enthalpy_diagram(&all, grid_from_text("p=0.1,1.5").axes),
                                     envelope_diagram(&one, grid_from_text("x=0..1:6").axes)};
    add_section(&report->page, "Phase diagrams");
    add_html(&report->page, TEXT("diagrams"));
    add_figure(&report->page, "txy", "T-x-y diagram: bubble curves below, dew curves above.",
               &figures[0]);
    add_figure(&report->page, "pxy", "p-x-y diagram: bubble curves above, dew curves below.",
               &figures[1]);
    add_figure(&report->page, "hx", "Enthalpy of saturated liquid (below) and vapour (above).",
               &figures[2]);
    add_figure(&report->page, "envelope",
               formatted("Envelopes of fixed composition by %s, on a linear and a log scale.",
                         first->title),
               &figures[3]);
}

static void add_deviations(struct report *report) {
    struct table statistics = {0};
    add_section(&report->page, "Deviations");
    add_html(&report->page, TEXT("deviations", "reference", escape_html(report->reference->title),
                                 "range", report->low.range));
    for (int i = 0; i < MEASURES; i++) {
        const struct comparison comparison =
            with_models(&report->low.jobs[measures[i].job], report->others);
        const ammix_quantity quantity = measure_display(&report->low, i).quantity;
        const struct figure figure = deviation_figure(&comparison, quantity, AMMIX_NO_QUANTITY);
        char *words = formatted("%s", measures[i].file_name);
        *strchr(words, '-') = ' ';
        add_figure(&report->page, formatted("deviation-%s", measures[i].file_name),
                   formatted("Deviation of the %s: %s.", words,
                             deviation_formula(&comparison, is_relative(quantity))),
                   &figure);
    }
    for (int i = 0; i < 2 * SATURATION_JOBS; i++) {
        const struct comparison comparison = with_models(
            &(i < SATURATION_JOBS ? &report->low : &report->high)->jobs[i % SATURATION_JOBS],
            report->others);
        add_statistics_rows(&statistics, &comparison);
    }
    add_table(&report->page, "statistics",
              formatted("Statistics. %s", formulas_in_use(report->low.jobs)), &statistics);
    add_html(&report->page, TEXT("statistics_key"));
}

static void add_maps(struct report *report) {
    static const char *const maps[][3] = {
        {"map-bubble-pressure", "T=250..550:25 Q=0 x=0..1:21", "p"},
        {"map-dew-temperature", "p=0.01..15:25:log Q=1 x=0..1:21", "T"}};
    add_section(&report->page, "Where each model strays");
    add_html(&report->page, TEXT("maps"));
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        struct comparison comparison = report->settings;
        use_grid(&comparison, grid_from_text(maps[i][1]), 0, report->reference,
                 split_escaped(maps[i][2], ','));
        evaluate_comparison(&comparison, report->others);
        const ammix_quantity quantity = comparison.data.datasets->properties[0];
        const struct figure figure = deviation_map(&comparison, quantity);
        add_figure(&report->page, maps[i][0],
                   formatted("Deviation of the %s: %s.", i ? "dew temperature" : "bubble pressure",
                             deviation_formula(&comparison, is_relative(quantity))),
                   &figure);
    }
}

static void add_consistency(struct report *report) {
    const struct trip_plan plan = {240, 1, false};
    struct table table = {0};
    for (size_t i = 0; i < report->front.count; i++) {
        struct trip_outcome trips;
        run_round_trips(report->front.item[i]->handle, &plan, &trips);
        (void)add_consistency_rows(&table, report->front.item[i], &trips, report->settings.units,
                                   5);
    }
    add_section(&report->page, "Consistency");
    add_html(&report->page, TEXT("consistency"));
    add_table(&report->page, "consistency",
              "Each model against itself, with the worst point of each check.", &table);
}

static void choose_models(struct report *report) {
    const struct options *options = report->options;
    report->reference = chosen_reference(options);
    report->front = chosen_models(options, CORE_MODELS);
    report->ranked = chosen_models(options, "all");
    for (size_t i = 0; i < report->front.count; i++) {
        if (report->front.item[i] != report->reference) {
            APPEND(report->others.item, report->others.count) = report->front.item[i];
        }
    }
}

bool write_main_report(const struct options *options) {
    struct report report = {.options = options, .settings = comparison_settings(options)};
    struct comparison measured = report.settings;
    choose_models(&report);
    if (has_option(options, OPT_DATA)) {
        use_command_line(&measured, options, (struct words){0});
        evaluate_comparison(&measured, report.ranked);
        mention_failures(&measured, AMMIX_NO_QUANTITY);
    } else {
        refuse_assignments(options);
        mention_no_effect(options, FILE_OPTIONS "critical", "without --data");
    }
    report.low = measure_accuracy(&report.settings, report.reference, report.ranked, 0.05e6, 2e6);
    report.high = measure_accuracy(&report.settings, report.reference, report.ranked, 2e6, 10e6);
    const struct published_checks checks =
        run_published_checks(open_model(DEFAULT_MODEL, AMMIX_DATUM_IAPWS)->handle, DEFAULT_MODEL);
    size_t misses = 0;
    const struct table verification = published_table(&checks, checks.guideline_count, &misses);

    add_ranking(&report);
    add_section(&report.page, "Verification");
    add_html(&report.page, TEXT("verification"));
    add_table(
        &report.page, "verification",
        "IAPWS-2001 against Tables 6, 7 and 8 of its guideline: difference = computed - printed.",
        &verification);
    add_table_deviations(&report);
    add_diagrams(&report, &measured.data);
    if (report.others.count > 0) {
        add_deviations(&report);
        add_maps(&report);
    }
    if (measured.data.count > 0) {
        add_section(&report.page, "Against the measurements");
        add_comparison(&report.page, &measured, options, "data-");
    }
    add_consistency(&report);
    const struct figure cost = cost_figure(&report.low);
    add_section(&report.page, "Accuracy against cost");
    add_html(&report.page, TEXT("cost"));
    add_figure(
        &report.page, "accuracy-cost",
        formatted("Average absolute deviation of the bubble temperature, %s, against its cost.",
                  report.low.range),
        &cost);
    add_section(&report.page, "How this was made");
    add_provenance(&report.page, options, report.ranked, report.reference, &measured.data);
    const char *title = option_text(options, OPT_TITLE);
    finish_page(&report.page, title ? title : "Models of ammonia + water, verified and compared",
                the_answer(&report, checks.guideline_count - misses, checks.guideline_count));
    return misses == 0;
}
