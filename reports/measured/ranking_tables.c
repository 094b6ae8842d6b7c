#include "reports/measured/ranking_tables.h"

#include "reports/measured/wording.h"
#include "reports/page/decimals.h"

/* A deviation that needs more is rounding, as of a model against its own values. */
enum { MOST_DECIMALS = 6 };

/* `name` is for its CSV file, and `heading` for print. */
static void add_named_column(struct table *table, const char *name, const char *unit,
                             const char *group, const char *heading) {
    add_column(table, name, unit, 0);
    table->columns[table->column_count - 1].group = group;
    table->columns[table->column_count - 1].heading = heading;
}

static void add_worded_columns(struct table *table, const char *names) {
    add_plain_columns(table, names);
    word_headings(table);
}

struct table leaders_table(const struct subject *subjects, const struct ranking *rankings,
                           size_t count) {
    struct table table = {0};
    add_worded_columns(&table, "property,sources,common_points,closest");
    add_named_column(&table, "aad", "", NULL, "AAD");
    add_named_column(&table, "next", "", NULL, "Next");
    add_named_column(&table, "aad_of_next", "", NULL, "AAD");
    for (size_t i = 0; i < count; i++) {
        const struct ranking *all = &rankings[i];
        add_text(&table, capitalised(subject_with_unit(&subjects[i])));
        add_count(&table, all->common_sources);
        add_count(&table, all->common_points);
        for (size_t rank = 0; rank < 2; rank++) {
            const bool is_there =
                rank < (are_all_alike(all) ? 1 : all->count) && all->common_points > 0;
            add_text(&table, !is_there            ? ""
                             : are_all_alike(all) ? SURVEY_LINE("any_model")
                                                  : model_title(&subjects[i], all->order[rank]));
            add_verbatim(&table, is_there
                                     ? two_digits(&subjects[i], ranked_aad(all, all->order[rank]))
                                     : "");
        }
    }
    return table;
}

struct table models_table(const struct subject *subject, const struct ranking *all) {
    static const char *const measures[][2] = {
        {"aad", "AAD"}, {"bias", "Bias"}, {"rms", "RMS"}, {"max", "Max"}};
    const char *unit = deviation_unit(subject);
    const char *common =
        SURVEY_LINE("common_group", "points", count_in_words(all->common_points, "common point"));
    const char *own = SURVEY_LINE("own_group");
    struct table table = {.key = SURVEY_LINE("models_key")};
    add_worded_columns(&table, "rank,model");
    for (size_t i = 0; i < COUNT_OF(measures); i++) {
        add_named_column(&table, measures[i][0], unit, common, measures[i][1]);
    }
    add_named_column(&table, "own_n", "", own, "*n*");
    add_named_column(&table, "own_n_extrapolated", "", own, "*n*_{out}");
    add_named_column(&table, "own_aad", unit, own, "AAD");
    add_named_column(&table, "own_rank", "", own, "Rank");
    const double least = all->count ? shown_deviation(subject, ranked_aad(all, all->order[0])) : 0;
    const int decimals = (int)fmin(decimals_for(least, 2), MOST_DECIMALS);
    size_t count = 0;
    const size_t *listed = answering_models(subject, all, &count);
    for (size_t rank = 0; rank < count; rank++) {
        const size_t model = listed[rank];
        const struct statistics *s = &all->common[model];
        const double values[] = {s->aad, s->bias, s->rms, s->max};
        size_t ranks[2] = {1, 1};
        for (size_t i = 0; i < all->count; i++) {
            ranks[0] += all->common[all->order[i]].aad < s->aad;
            ranks[1] += all->own[all->order[i]].aad < all->own[model].aad;
        }
        add_verbatim(&table, all->common_points && rank < all->count ? count_text(ranks[0]) : "");
        add_text(&table, model_title(subject, model));
        for (size_t i = 0; i < COUNT_OF(values); i++) {
            add_verbatim(&table, with_decimals(shown_deviation(subject, values[i]), decimals));
        }
        add_count(&table, all->own[model].n);
        add_count(&table, all->own[model].extrapolated);
        add_verbatim(&table,
                     with_decimals(shown_deviation(subject, all->own[model].aad), decimals));
        add_verbatim(&table, rank < all->count ? count_text(ranks[1]) : "");
    }
    return table;
}

static size_t places_in(const struct subject *subject, enum scope scope) {
    return scope == ALL_POINTS ? 1 : scope == ONE_SOURCE ? subject->source_count : REGIONS;
}

static const char *place_name(const struct subject *subject, enum scope scope, size_t which) {
    return scope == ALL_POINTS ? ""
           : scope == ONE_SOURCE
               ? subject->sources[which]
               : capitalised(region_name((enum region)which, subject->part.units));
}

static void add_model_columns(struct table *table, struct model_list models, const char *unit) {
    add_named_column(table, "points", "", NULL, "*N*");
    add_named_column(table, "common_points", "", NULL, "*n*");
    for (size_t i = 0; i < models.count; i++) {
        add_named_column(table, models.item[i]->label, unit, NULL, NULL);
        table->columns[table->column_count - 1].plain_heading = models.item[i]->title;
    }
    table->key = SURVEY_LINE("scope_key");
}

/* Two digits for the smallest; but one very good row must not give the others idle digits. */
static int decimals_among(const struct subject *subject, double least, double usual) {
    const double size = shown_deviation(subject, fmax(least, usual / 4));
    return (int)fmin(decimals_for(size, 2), MOST_DECIMALS);
}

/* All models get the same, so that a row can be compared along its length. */
static int scope_decimals(const struct subject *subject, enum scope scope) {
    double least = (double)NAN;
    double sum = 0;
    double rows = 0;
    for (size_t i = 0; i < places_in(subject, scope); i++) {
        const struct ranking here = rank_models(subject, scope, i);
        if (here.count > 0 && here.common_points > 0) {
            least = fmin(least, ranked_aad(&here, here.order[0]));
            sum += ranked_aad(&here, here.order[0]);
            rows++;
        }
    }
    return decimals_among(subject, least, sum / fmax(rows, 1));
}

/* The closest in the row is bold. */
static void add_model_cells(struct table *table, const struct subject *subject,
                            const struct ranking *here, struct model_list models, int decimals) {
    add_count(table, here->points);
    add_count(table, here->common_points);
    const char *least =
        here->count > 1 && here->common_points > 0 && !are_all_alike(here)
            ? with_decimals(shown_deviation(subject, ranked_aad(here, here->order[0])), decimals)
            : NULL;
    for (size_t i = 0; i < models.count; i++) {
        const char *text = "";
        for (size_t j = 0; j < subject->part.models.count; j++) {
            if (subject->part.models.item[j] == models.item[i]) {
                text = with_decimals(shown_deviation(subject, here->common[j].aad), decimals);
            }
        }
        add_verbatim(table, text);
        table->cells[table->cell_count - 1].is_bold = least && is_same(text, least);
    }
}

struct table scope_table(const struct subject *subject, const struct ranking *all,
                         enum scope scope) {
    size_t count = 0;
    const size_t *listed = answering_models(subject, all, &count);
    const struct model_list models = part_with_models(subject, listed, count).models;
    struct table table = {0};
    add_worded_columns(&table, scope == ONE_SOURCE ? "source" : "region");
    add_model_columns(&table, models, deviation_unit(subject));
    const int decimals = scope_decimals(subject, scope);
    for (size_t i = 0; i < places_in(subject, scope); i++) {
        const struct ranking here = rank_models(subject, scope, i);
        if (here.points > 0) {
            add_text(&table, place_name(subject, scope, i));
            add_model_cells(&table, subject, &here, models, decimals);
        }
    }
    return table;
}

struct table every_source_table(const struct subject *subjects, size_t count,
                                struct model_list models) {
    struct table table = {0};
    add_worded_columns(&table, "source,property");
    add_model_columns(&table, models, "");
    for (const struct subject *subject = subjects; subject < subjects + count; subject++) {
        const int decimals = scope_decimals(subject, ONE_SOURCE);
        for (size_t i = 0; i < subject->source_count; i++) {
            const struct ranking here = rank_models(subject, ONE_SOURCE, i);
            add_text(&table, subject->sources[i]);
            add_text(&table, subject_with_unit(subject));
            add_model_cells(&table, subject, &here, models, decimals);
        }
    }
    return table;
}

static void add_statistics_cells(struct table *table, const struct subject *subject,
                                 const struct statistics *s) {
    const double values[] = {s->aad, s->bias, s->rms, s->max};
    add_count(table, s->n);
    add_count(table, s->extrapolated);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        add_number(table, shown_deviation(subject, values[i]));
    }
}

void add_ranking_rows(struct table *table, const struct subject *subject) {
    if (table->column_count == 0) {
        add_plain_columns(table, "property,unit,source,region,points,rank,model,"
                                 "n,n_extrapolated,aad,bias,rms,max,"
                                 "own_n,own_n_extrapolated,own_aad,own_bias,own_rms,own_max");
    }
    for (enum scope scope = ALL_POINTS; scope <= ONE_REGION; scope++) {
        for (size_t i = 0; i < places_in(subject, scope); i++) {
            const struct ranking here = rank_models(subject, scope, i);
            size_t count = 0;
            const size_t *listed = answering_models(subject, &here, &count);
            for (size_t rank = 0; rank < count; rank++) {
                const size_t model = listed[rank];
                add_text(table, subject_tag(subject));
                add_text(table, deviation_unit(subject));
                add_text(table, scope == ONE_SOURCE ? place_name(subject, scope, i) : "");
                add_text(table, scope == ONE_REGION ? place_name(subject, scope, i) : "");
                add_count(table, here.points);
                add_verbatim(table,
                             here.common_points && rank < here.count ? count_text(rank + 1) : "");
                add_text(table, subject->part.models.item[model]->label);
                add_statistics_cells(table, subject, &here.common[model]);
                add_statistics_cells(table, subject, &here.own[model]);
            }
        }
    }
}

struct table agreement_table(const struct subject *subject, const struct agreement *agreement) {
    const char *unit = deviation_unit(subject);
    struct table table = {.key = SURVEY_LINE("agreement_key")};
    add_worded_columns(&table, "source");
    add_named_column(&table, "scatter", unit, NULL, "Scatter");
    add_named_column(&table, "overlaps", "", NULL, "Overlaps");
    add_named_column(&table, "closest_source", "", NULL, "Closest source");
    add_named_column(&table, "pairs", "", NULL, "Pairs");
    add_named_column(&table, "offset", unit, NULL, "Offset");
    double least = (double)NAN;
    double most = 0;
    for (size_t i = 0; i < agreement->count; i++) {
        least = fmin(least, agreement->standings[i].scatter);
        most = fmax(most, agreement->standings[i].scatter);
    }
    const int decimals = decimals_among(subject, least, most);
    for (size_t i = 0; i < agreement->count; i++) {
        const struct standing *standing = &agreement->standings[i];
        const struct overlap *overlap = overlap_of(agreement, i, standing->nearest);
        const bool has_other = standing->overlapping > 0;
        add_text(&table, subject->sources[i]);
        add_verbatim(&table, with_decimals(shown_deviation(subject, standing->scatter), decimals));
        add_count(&table, standing->overlapping);
        add_text(&table, has_other ? subject->sources[standing->nearest] : "");
        add_verbatim(&table, has_other ? count_text(overlap->pairs) : "");
        add_verbatim(&table,
                     has_other ? with_decimals(shown_deviation(subject, overlap->offset), decimals)
                               : "");
    }
    return table;
}
