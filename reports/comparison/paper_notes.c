/* The words around a table for a paper. */
#include "reports/comparison/paper.h"

#include "tables/text/number.h"
#include "validation/compare/common_points.h"

/* Also in sources that lose every point, and so have no row. */
static size_t count_left_out(const struct measurements *data, struct topic topic) {
    size_t count = 0;
    for (size_t i = 0; i < data->count; i++) {
        const struct dataset *dataset = &data->datasets[i];
        const size_t column = property_column(dataset, topic.quantity);
        const bool has_topic =
            column < dataset->property_count && is_critical_data(dataset) == topic.is_critical;
        for (size_t j = 0; has_topic && j < dataset->count; j++) {
            count += dataset->points[j].left_out_by &&
                     !isnan(dataset->reference.values[j * dataset->property_count + column]);
        }
    }
    return count;
}

static void add_judging_notes(const struct paper *paper, struct text *key, struct text *note) {
    const struct comparison *comparison = paper->comparison;
    const char *unit = paper->display.unit_text;
    size_t all = 0;
    bool is_any_normalised = false;
    bool is_partly_normalised = false;
    for (size_t i = 0; i < paper->model_count; i++) {
        const struct statistics *s = &paper->overall.statistics[i];
        all = point_count(s) > all ? point_count(s) : all;
        is_any_normalised = is_any_normalised || has_normalised(paper, i);
        is_partly_normalised =
            is_partly_normalised || (has_normalised(paper, i) && s->normalised < s->n);
    }
    if (!isnan(bound_of(paper))) {
        text_add_item(key, " ",
                      PAPER_LINE("within_key", "bound",
                                 number_text(from_si(&paper->display.unit, bound_of(paper)), 6),
                                 "unit",
                                 *unit && !is_same(unit, "-") ? formatted(" %s", unit) : ""));
    }
    if (is_any_normalised) {
        text_add_item(
            key, " ",
            PAPER_LINE(is_partly_normalised ? "partly_normalised_key" : "normalised_key"));
    }
    if (is_judged_unevenly(comparison, paper->topic)) {
        text_add_item(note, " ", PAPER_LINE("uneven"));
    }
    if (comparison->common_only && all > paper->overall.count) {
        text_add_item(note, " ",
                      PAPER_LINE(comparison->in_range_only ? "common_in_range" : "common", "count",
                                 formatted("%zu", all - paper->overall.count)));
    }
}

static void add_notes(struct paper *paper, bool shows_rms) {
    struct text key = {0};
    struct text note = {0};
    struct text lacking = {0};
    struct text outside = {0};
    bool has_count = false;
    for (size_t i = 0; i < paper->model_count; i++) {
        const size_t extrapolated = paper->overall.statistics[i].extrapolated;
        has_count = has_count || (paper->gives_it[i] && needs_count(paper, i));
        if (!paper->gives_it[i]) {
            text_add_item(&lacking, "; ", paper->models[i]->title);
        } else if (extrapolated > 0) {
            text_add_item(&outside, "; ",
                          formatted("%zu for %s", extrapolated, paper->models[i]->title));
        }
    }
    text_add(&key,
             PAPER_LINE("paper_key", "rms", shows_rms ? PAPER_LINE("rms_key") : "", "fraction",
                        PAPER_LINE(is_mass_set(paper->comparison->units) ? "mass_fraction"
                                                                         : "mole_fraction")));
    if (has_count) {
        text_add_item(
            &key, " ",
            PAPER_LINE(paper->comparison->in_range_only ? "count_in_range" : "count_answered"));
    }
    add_judging_notes(paper, &key, &note);
    if (!isnan(best_aad(paper, &paper->overall))) {
        text_add_item(&key, " ", PAPER_LINE("bold_key"));
    }
    if (outside.length > 0) {
        text_add_item(&note, " ", PAPER_LINE("outside", "counts", outside.data));
    }
    if (lacking.length > 0) {
        text_add_item(&note, " ", PAPER_LINE("lacking", "models", lacking.data));
    }
    const size_t left_out = count_left_out(&paper->comparison->data, paper->topic);
    if (left_out > 0) {
        text_add_item(&note, " ",
                      PAPER_LINE("left_out_count", "count", formatted("%zu", left_out), "choice",
                                 paper->comparison->data.choice));
    }
    paper->table.key = key.data;
    paper->table.note = note.data;
}

static const char *caption_of(const struct paper *paper) {
    const struct comparison *comparison = paper->comparison;
    const char *unit = paper->display.unit_text;
    return PAPER_LINE("paper_caption", "property",
                      formatted("%s%s", paper->topic.is_critical ? "critical " : "",
                                property_in_words(paper->topic.quantity)),
                      "reference",
                      comparison->reference ? comparison->reference->title
                                            : PAPER_LINE("measurements"),
                      "groups", paper->groups ? formatted(", by %s", comparison->groups->name) : "",
                      "formula", printed_formula(comparison, paper->topic.quantity), "unit",
                      *unit && !is_same(unit, "-") ? formatted(", in %s", unit) : "", "side",
                      PAPER_LINE(comparison->convention == CONVENTION_JOURNAL ? "below" : "above"));
}

void add_caption_and_notes(struct paper *paper, bool shows_rms) {
    paper->table.caption = caption_of(paper);
    add_notes(paper, shows_rms);
}
