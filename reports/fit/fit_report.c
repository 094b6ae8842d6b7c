#include "reports/fit/fit_report.h"

#include "reports/fit/printed_parameters.h"
#include "tables/text/escape.h"
#include "tables/text/template.h"
#include "validation/fit/summary.h"

#define TEMPLATE "reports/fit/fit.html"
#define TEXT(...) FILL(TEMPLATE, __VA_ARGS__)
#define LINE(...) FILL_LINE(TEMPLATE, __VA_ARGS__)

/* Apart, since on a scale that holds the start the fitted points may be a line. */
static void add_before_and_after(struct page *page, const struct comparison *compared,
                                 const struct comparison_look *look) {
    struct comparison each[2] = {*compared, *compared};
    for (size_t i = 0; i < 2; i++) {
        evaluate_comparison(&each[i], (struct model_list){&compared->models.item[i], 1});
    }
    for (size_t i = 0; i < 2; i++) {
        struct comparison_look own = *look;
        own.counterpart = &each[!i];
        add_section(page, LINE(i ? "after_heading" : "before_heading"));
        add_deviation_figures(page, &each[i], &own, i ? "after-" : "before-");
    }
}

void write_fit_report(const struct fit *fit, const struct comparison *compared,
                      const struct comparison_look *look, const struct provenance *provenance,
                      const char *title) {
    struct page page = {0};
    const struct table parameters = parameter_table(fit);
    const struct table correlations = correlation_table(fit);
    const struct table folds = fold_table(&fit->validation, compared);
    const struct comparison results = fit_results(fit, compared);
    const struct words warnings = fit_warnings(fit);
    add_section(&page, LINE("parameters_heading"));
    add_html(&page, TEXT("method", "method", escape_html(method_in_words(fit))));
    for (size_t i = 0; i < warnings.count; i++) {
        add_html(&page, TEXT("warning", "warning", escape_html(warnings.item[i])));
    }
    struct table printed = printed_parameters(fit);
    add_csv_file(&page, "parameters", &parameters, 0);
    add_tables(&page, "parameters", (struct tables){&printed, 1});
    if (correlations.column_count > 0) {
        add_table(&page, "correlations", LINE("correlations"), &correlations);
    }
    add_section(&page, LINE("statistics_heading"));
    add_statistics(&page, &results, true, look, "");
    if (folds.column_count > 0) {
        add_table(&page, "folds", LINE("folds"), &folds);
    }
    add_before_and_after(&page, compared, look);
    add_provenance(&page, provenance, compared->models, compared->reference, &compared->data);
    finish_page(&page, title ? title : LINE("title", "model", compared->models.item[0]->title));
}
