#include "reports/measured/survey_report.h"

#include "plots/charts/comparison/charts.h"
#include "plots/charts/summary/charts.h"
#include "reports/comparison/comparison_report.h"
#include "reports/measured/ranking_tables.h"
#include "reports/measured/references.h"
#include "reports/measured/verdicts.h"
#include "reports/measured/wording.h"
#include "tables/text/escape.h"
#include "tables/text/number.h"
#include "validation/compare/common_points.h"
#include "validation/compare/points/point_values.h"
#include "validation/compare/remarks.h"
#include "validation/compare/tables.h"

/* Of the built-in models, whose panels would otherwise fill pages. */
enum { MOST_DRAWN_MODELS = 4 };

struct survey {
    const struct comparison *comparison;
    struct page page;
    struct subject *subjects;
    struct ranking *rankings; /* by subject, on all its points */
    struct agreement *agreements;
    size_t count;
};

static size_t count_points(const struct dataset *dataset) {
    size_t count = 0;
    for (size_t k = 0; k < dataset->count; k++) {
        count += !dataset->points[k].left_out_by;
    }
    return count;
}

static bool is_judged(const struct comparison *comparison, const struct dataset *dataset) {
    for (size_t i = 0; i < comparison->result_count; i++) {
        if (comparison->results[i].data == dataset &&
            answered_count(&comparison->results[i].statistics) > 0) {
            return true;
        }
    }
    return false;
}

/* Returns how many points are judged, and warns of each source that is not. */
static size_t count_judged_points(const struct comparison *comparison,
                                  struct measurements *doubted) {
    size_t count = 0;
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        if (is_judged(comparison, dataset)) {
            count += repeats_rows(&comparison->data, i) && is_judged(comparison, dataset - 1)
                         ? 0
                         : count_points(dataset);
        } else if (count_points(dataset) > 0) {
            const char *doubt = SURVEY_LINE(
                "unjudged", "property", property_in_words(dataset->properties[0]), "source",
                dataset->title, "points", count_in_words(count_points(dataset), "point"));
            notify("%s", doubt);
            APPEND(doubted->doubts.item, doubted->doubts.count) = formatted("%s", doubt);
        }
    }
    return count;
}

static void add_missing_answers(struct page *page, const struct comparison *comparison) {
    struct text items = {0};
    for (const struct result *at = comparison->results;
         at < comparison->results + comparison->result_count; at++) {
        if (at->statistics.failed > 0 &&
            takes_part(comparison, at->model, topic_in(at->data, at->property))) {
            text_add(&items,
                     SURVEY_TEXT("item", "text",
                                 escape_html(SURVEY_LINE(
                                     "missing_answers", "source", at->data->title, "model",
                                     at->model->title, "property",
                                     property_in_words(at->data->properties[at->property]), "count",
                                     count_in_words(at->statistics.failed, "point"), "lines",
                                     lines_not_compared(comparison, at, false)))));
        }
    }
    if (items.length > 0) {
        add_html(page, SURVEY_TEXT("list", "items", items.data));
        notify("some points have no answer by some model; the page names their lines, under \"All "
               "results\"");
    }
}

static void add_opening(struct survey *survey) {
    const struct comparison *comparison = survey->comparison;
    struct measurements unjudged = {0};
    struct text items = {0};
    for (size_t i = 0; i < survey->count; i++) {
        const struct subject *subject = &survey->subjects[i];
        text_add(&items, SURVEY_TEXT("advice_item", "property",
                                     escape_html(capitalised(subject_name(subject))), "advice",
                                     escape_html(advice_on(subject, &survey->rankings[i]))));
    }
    add_html(&survey->page,
             SURVEY_TEXT("opening", "models", count_in_words(comparison->models.count, "model"),
                         "points",
                         count_in_words(count_judged_points(comparison, &unjudged), "point"),
                         "items", text_string(&items), "counting",
                         SURVEY_LINE(comparison->in_range_only ? "in_range" : "beyond_range")));
    add_doubts(&survey->page, &comparison->data);
    add_doubts(&survey->page, &unjudged);
    const struct table leaders = leaders_table(survey->subjects, survey->rankings, survey->count);
    add_table(&survey->page, "summary", SURVEY_LINE("summary_caption"), &leaders);
    end_opening(&survey->page);
}

/* Subjects that were measured together, such as a bubble pressure and its vapour, are drawn once.
 */
static void add_coverage(struct survey *survey) {
    struct subject *shown = KEEP(struct subject, survey->count);
    const char **names = KEEP(const char *, survey->count);
    size_t count = 0;
    for (size_t i = 0; i < survey->count; i++) {
        const struct measurements *own = &survey->subjects[i].part.data;
        size_t seen = 0;
        for (size_t j = 0; count > 0 && j < own->count; j++) {
            const struct measurements *last = &shown[count - 1].part.data;
            for (size_t k = 0; k < last->count; k++) {
                seen += own->datasets[j].points == last->datasets[k].points;
            }
        }
        if (seen < own->count) {
            shown[count] = survey->subjects[i];
            names[count++] = survey->subjects[i].topic.is_critical
                                 ? SURVEY_LINE("critical_points")
                                 : subject_name(&survey->subjects[i]);
        }
    }
    add_section(&survey->page, SURVEY_LINE("coverage_heading"));
    add_html(&survey->page, SURVEY_TEXT("coverage"));
    if (count > 0) {
        const struct figure map = coverage_figure(shown, names, count);
        add_figure(&survey->page, "coverage", SURVEY_LINE("coverage_caption"), &map);
    }
}

static void add_figures(struct page *page, const struct subject *subject,
                        const struct ranking *all) {
    const char *name = subject_name(subject);
    const size_t most =
        are_all_alike(all) && all->count > MOST_DRAWN_MODELS ? 1 : MOST_DRAWN_MODELS;
    size_t answering = 0;
    const size_t *listed = answering_models(subject, all, &answering);
    size_t *drawn = KEEP(size_t, answering);
    size_t count = 0;
    for (size_t rank = 0; rank < answering; rank++) {
        if (rank < most || is_own_model(subject->part.models.item[listed[rank]])) {
            drawn[count++] = listed[rank];
        }
    }
    if (subject->source_count > 1 && !subject->topic.is_critical) {
        const struct figure map = coverage_figure(subject, NULL, 1);
        add_figure(page, formatted("coverage-%s", subject_tag(subject)),
                   SURVEY_LINE("sources_caption", "property", name), &map);
    }
    const struct comparison part = part_with_models(subject, drawn, count);
    if (can_draw_points(&part)) {
        struct figure figure = deviation_figure(&part, subject->topic.quantity,
                                                &(struct chart_look){.shows_statistics = true});
        figure.is_double_width = count > 1;
        add_figure(page, formatted("deviation-%s", subject_tag(subject)),
                   SURVEY_LINE(count < answering ? "leaders_caption" : "deviation_caption",
                               "property", name, "formula",
                               printed_formula(&part, subject->topic.quantity)),
                   &figure);
    }
}

static const char *in_unit(const struct subject *subject) {
    const char *unit = deviation_unit(subject);
    return *unit ? formatted(", in %s", unit) : "";
}

static void add_subject(struct page *page, const struct subject *subject,
                        const struct ranking *all) {
    const char *name = subject_name(subject);

    add_section(page, capitalised(name));
    add_html(page, SURVEY_TEXT("subject", "advice", escape_html(advice_on(subject, all)), "remarks",
                               escape_html(remarks_on(subject, all))));
    if (all->count == 0) {
        return;
    }
    const struct table models = models_table(subject, all);
    (are_all_alike(all) ? add_folded_table : add_table)(
        page, formatted("ranking-%s", subject_tag(subject)),
        SURVEY_LINE("models_caption", "property", name, "unit", in_unit(subject), "formula",
                    printed_formula(&subject->part, subject->topic.quantity)),
        &models);
    for (enum scope scope = ONE_SOURCE; scope <= ONE_REGION; scope++) {
        const char *by = scope == ONE_SOURCE ? "source" : "region";
        const struct table table = scope_table(subject, all, scope);
        if (row_count(&table) > 1) {
            add_table(
                page, formatted("by-%s-%s", by, subject_tag(subject)),
                SURVEY_LINE("scope_caption", "property", name, "by", by, "unit", in_unit(subject)),
                &table);
        }
    }
    add_figures(page, subject, all);
}

static void add_agreement(struct survey *survey) {
    struct text items = {0};
    for (size_t i = 0; i < survey->count; i++) {
        const struct words dissents = dissents_in(&survey->subjects[i], &survey->agreements[i]);
        for (size_t j = 0; j < dissents.count; j++) {
            text_add(&items, SURVEY_TEXT("item", "text", escape_html(dissents.item[j])));
        }
    }
    add_section(&survey->page, SURVEY_LINE("agreement_heading"));
    add_html(&survey->page,
             SURVEY_TEXT("agreement", "T", number_text(PAIRED_WITHIN_T, 3), "x",
                         number_text(PAIRED_WITHIN_X, 3), "pairs", count_text(LEAST_PAIRS), "times",
                         number_text(STANDS_OUT, 3), "findings",
                         items.length ? SURVEY_TEXT("list", "items", items.data)
                                      : SURVEY_TEXT("no_dissent")));
    for (size_t i = 0; i < survey->count; i++) {
        const struct subject *subject = &survey->subjects[i];
        const struct agreement *agreement = &survey->agreements[i];
        bool has_overlap = false;
        for (size_t j = 0; j < agreement->count; j++) {
            has_overlap = has_overlap || agreement->standings[j].overlapping > 0;
        }
        if (has_overlap) {
            const struct table table = agreement_table(subject, agreement);
            add_table(&survey->page, formatted("agreement-%s", subject_tag(subject)),
                      SURVEY_LINE("agreement_caption", "property", subject_name(subject), "unit",
                                  in_unit(subject), "model",
                                  model_title(subject, survey->rankings[i].order[0])),
                      &table);
        }
    }
}

static void add_all_results(struct survey *survey) {
    const struct comparison *comparison = survey->comparison;
    struct table files[3] = {{0}};
    for (size_t i = 0; i < survey->count; i++) {
        add_ranking_rows(&files[0], &survey->subjects[i]);
    }
    add_statistics_rows(&files[1], comparison);
    add_deviation_rows(&files[2], comparison);
    add_csv_file(&survey->page, "rankings", &files[0], 0);
    add_csv_file(&survey->page, "statistics", &files[1], 0);
    add_csv_file(&survey->page, "deviations", &files[2], 0);
    add_section(&survey->page, SURVEY_LINE("results_heading"));
    add_html(&survey->page, SURVEY_TEXT("results"));
    const struct table sources =
        every_source_table(survey->subjects, survey->count, comparison->models);
    add_folded_table(&survey->page, "sources", SURVEY_LINE("every_source_caption"), &sources);
    add_html(&survey->page, SURVEY_TEXT("readings_start"));
    add_readings(&survey->page, comparison, 0, "");
    add_missing_answers(&survey->page, comparison);
    add_html(&survey->page, SURVEY_TEXT("readings_end"));
}

void write_survey(const struct comparison *comparison, const struct provenance *provenance,
                  const char *title) {
    struct survey survey = {comparison};
    survey.count = subjects_of(comparison, &survey.subjects);
    survey.rankings = KEEP(struct ranking, survey.count);
    survey.agreements = KEEP(struct agreement, survey.count);
    for (size_t i = 0; i < survey.count; i++) {
        survey.rankings[i] = rank_models(&survey.subjects[i], ALL_POINTS, 0);
        if (survey.rankings[i].count > 0) {
            survey.agreements[i] = agreement_of(&survey.subjects[i], survey.rankings[i].order[0]);
        }
    }
    add_opening(&survey);
    add_coverage(&survey);
    for (size_t i = 0; i < survey.count; i++) {
        add_subject(&survey.page, &survey.subjects[i], &survey.rankings[i]);
    }
    add_agreement(&survey);
    add_all_results(&survey);
    add_references(&survey.page, &comparison->data);
    add_provenance(&survey.page, provenance, comparison->models, NULL, &comparison->data);
    finish_page(&survey.page, title ? title : SURVEY_LINE("title"));
}
