#include "reports/comparison/paper_tables.h"

#include "inputs/models/model_answers.h"
#include "inputs/models/model_groups.h"
#include "plots/charts/parts/labels.h"
#include "reports/comparison/paper.h"
#include "reports/page/decimals.h"
#include "reports/page/printed_table.h"
#include "validation/compare/tables.h"

/* A deviation that needs more is rounding noise, as of a model against itself. */
enum { MOST_DECIMALS = 6 };

struct range_column {
    struct display display;
    int decimals;
    const char *dash;
};

static struct source_row new_row(const struct paper *paper, const char *title) {
    struct source_row row = {title, .statistics = KEEP(struct statistics, paper->model_count)};
    for (size_t i = 0; i < 3; i++) {
        row.low[i] = row.high[i] = (double)NAN;
    }
    for (size_t i = 0; i < paper->model_count; i++) {
        row.statistics[i] = no_statistics();
    }
    return row;
}

/* Sources that go by one name share a row. */
static struct source_row *row_for(struct paper *paper, const char *title) {
    for (size_t i = 0; i < paper->row_count; i++) {
        if (is_same(paper->rows[i].title, title)) {
            return &paper->rows[i];
        }
    }
    APPEND(paper->rows, paper->row_count) = new_row(paper, title);
    return &paper->rows[paper->row_count - 1];
}

static void add_points(const struct paper *paper, struct source_row *row,
                       const struct result *result) {
    const struct dataset *dataset = result->data;
    for (size_t i = 0; i < dataset->count; i++) {
        const struct compared_point point =
            compare_point(dataset, result->answers, i, result->property, CONVENTION_MODEL);
        if (point.is_counted && (point.is_common || !paper->comparison->common_only) &&
            (!result->group_of || result->group_of[i] == result->group)) {
            row->count++;
            for (size_t j = 0; j < 3; j++) {
                row->low[j] = fmin(row->low[j], dataset->points[i].at[j]);
                row->high[j] = fmax(row->high[j], dataset->points[i].at[j]);
            }
        }
    }
}

/* `title` is that of the row, or NULL for a row for each source. */
static void gather_rows(struct paper *paper, const struct comparison *part, const char *title) {
    const struct dataset *last = NULL;
    for (size_t i = 0; i < part->result_count; i++) {
        const struct result *result = &part->results[i];
        size_t model = 0;
        while (model < paper->model_count && paper->models[model] != result->model) {
            model++;
        }
        if (!is_about(result, paper->topic) || model == paper->model_count) {
            continue;
        }
        struct source_row *rows[2] = {row_for(paper, title ? title : result->data->title),
                                      &paper->overall};
        for (size_t j = 0; j < 2; j++) {
            if (result->data != last) {
                add_points(paper, rows[j], result);
            }
            if (has_tried(result)) {
                rows[j]->statistics[model] = pooled(rows[j]->statistics[model], result->statistics);
                paper->gives_it[model] = true;
            }
        }
        last = result->data;
    }
}

static void gather(struct paper *paper) {
    paper->overall = new_row(paper, PAPER_LINE("overall"));
    paper->gives_it = KEEP(bool, paper->model_count);
    if (!paper->groups) {
        gather_rows(paper, paper->comparison, NULL);
    }
    for (size_t i = 0; paper->groups && i < paper->comparison->groups->labels.count; i++) {
        gather_rows(paper, &paper->groups[i], paper->comparison->groups->labels.item[i]);
    }
}

static double shown_end(struct display display, double value) {
    return family_of(display.quantity) == AMMIX_X ? fraction_as(display.quantity, value)
                                                  : from_si(&display.unit, value);
}

/* A temperature goes to the degree. Of the others, an upper end needs two digits and a lower end
 * one; and 0.998 is not shown as pure. */
static int decimals_of_end(ammix_quantity quantity, double value, bool is_upper) {
    const bool is_composition = family_of(quantity) == AMMIX_X;
    const int least = is_composition ? 2 : 0;
    if (quantity == AMMIX_T) {
        return 0;
    }
    const int decimals = is_composition && value >= 0.995
                             ? decimals_for(1 - value, 1)
                             : decimals_for(value, is_upper && !is_composition ? 2 : 1);
    return (int)fmax(least, fmin(decimals, MOST_DECIMALS));
}

static struct range_column range_column(const struct paper *paper, struct display display,
                                        size_t place) {
    struct range_column column = {display, 0, RANGE_DASH};
    for (size_t i = 0; i < 2 * paper->row_count; i++) {
        const struct source_row *row = &paper->rows[i / 2];
        const double end = shown_end(display, i % 2 ? row->high[place] : row->low[place]);
        column.decimals = (int)fmax(column.decimals, decimals_of_end(display.quantity, end, i % 2));
        column.dash = end < 0 ? RANGE_WORD : column.dash;
    }
    return column;
}

static void add_range(struct table *table, const struct range_column *column, double low,
                      double high) {
    const char *ends[2];
    for (int i = 0; i < 2; i++) {
        const char *text =
            with_decimals(shown_end(column->display, i ? high : low), column->decimals);
        ends[i] = *text == '-' ? formatted("−%s", text + 1) : text;
    }
    add_verbatim(table, is_same(ends[0], ends[1])
                            ? ends[0]
                            : formatted("%s%s%s", ends[0], column->dash, ends[1]));
}

static int own_decimals(const struct paper *paper, size_t model, int digits) {
    double least = (double)NAN;
    for (size_t i = 0; i < paper->row_count; i++) {
        least = fmin(least, paper->rows[i].statistics[model].aad);
    }
    /* One very good source must not give all the others a row of idle digits. */
    const double size = fmax(least, paper->overall.statistics[model].aad / 10);
    const int decimals = decimals_for(from_si(&paper->display.unit, size), digits ? digits : 2);
    return digits || decimals < MOST_DECIMALS ? decimals : MOST_DECIMALS;
}

/* Models that are ranked are rounded alike, or a bold 1.7 might stand beside 1.68. */
static int model_decimals(const struct paper *paper, size_t model, int digits) {
    int decimals = own_decimals(paper, model, digits);
    for (size_t i = 0; print_style()->bolds_best && i < paper->model_count; i++) {
        decimals = (int)fmax(decimals, own_decimals(paper, i, digits));
    }
    return decimals;
}

static void add_row(struct paper *paper, const struct source_row *row,
                    const struct range_column ranges[3], bool shows_rms, int digits) {
    struct table *table = &paper->table;
    add_text(table, row->title);
    add_count(table, row->count);
    for (size_t i = 0; i < 3; i++) {
        add_range(table, &ranges[i], row->low[i], row->high[i]);
    }
    for (size_t i = 0; i < paper->model_count; i++) {
        const struct statistics *s = &row->statistics[i];
        const double values[] = {s->aad, s->bias, s->rms, s->max};
        if (paper->gives_it[i] && needs_count(paper, i)) {
            add_count(table, s->n);
        }
        for (size_t j = 0; j < COUNT_OF(values) && paper->gives_it[i]; j++) {
            if (j != 2 || shows_rms) {
                add_verbatim(table, with_decimals(from_si(&paper->display.unit, values[j]),
                                                  model_decimals(paper, i, digits)));
                table->cells[table->cell_count - 1].is_bold =
                    j == 0 && s->aad == best_aad(paper, row);
            }
        }
        if (paper->gives_it[i] && !isnan(bound_of(paper))) {
            add_verbatim(
                table, with_decimals(share_within(paper->comparison, paper->topic.quantity, s), 1));
        }
        if (has_normalised(paper, i)) {
            add_verbatim(table, with_decimals(s->normalised_rms, 2));
        }
    }
}

static void add_columns(struct paper *paper, const struct display place[3], bool shows_rms) {
    const struct words measures =
        split_escaped(PAPER_LINE(shows_rms ? "measures_with_rms" : "measures"), ',');
    struct table *table = &paper->table;
    add_printed_column(table, NULL,
                       PAPER_LINE(paper->groups                        ? "group"
                                  : paper->comparison->data.file_count ? "source"
                                                                       : "grid"));
    add_printed_column(table, NULL, "*N*");
    for (size_t i = 0; i < 3; i++) {
        add_printed_column(table, NULL,
                           label_with_unit(symbol_markup(place[i].quantity, ""),
                                           i == AT_X ? "" : place[i].unit_text));
        table->columns[table->column_count - 1].holds_ranges = true;
    }
    for (size_t i = 0; i < paper->model_count; i++) {
        const char *group = formatted("%s", paper->models[i]->title);
        if (paper->gives_it[i] && needs_count(paper, i)) {
            add_printed_column(table, group, "*n*");
        }
        for (size_t j = 0; j < measures.count && paper->gives_it[i]; j++) {
            add_printed_column(table, group, measures.item[j]);
        }
        if (paper->gives_it[i] && !isnan(bound_of(paper))) {
            add_printed_column(table, group, PAPER_LINE("within"));
        }
        if (has_normalised(paper, i)) {
            add_printed_column(table, group, PAPER_LINE("normalised"));
        }
    }
}

static struct table finished_table(struct paper *paper, bool shows_rms, int digits) {
    const enum unit_set units = paper->comparison->units;
    const struct display place[3] = {display_of(AMMIX_T, units), display_of(AMMIX_P, units),
                                     composition_display(units)};
    add_columns(paper, place, shows_rms);
    struct range_column ranges[3];
    for (size_t i = 0; i < 3; i++) {
        ranges[i] = range_column(paper, place[i], i);
    }
    for (size_t row = 0; row < paper->row_count; row++) {
        add_row(paper, &paper->rows[row], ranges, shows_rms, digits);
    }
    paper->table.ends_in_total = paper->row_count != 1;
    if (paper->table.ends_in_total) {
        add_row(paper, &paper->overall, ranges, shows_rms, digits);
    }
    paper->table.name =
        formatted("%s%s%s", paper->topic.is_critical ? "critical-" : "",
                  quantity_name(paper->topic.quantity), paper->groups ? "-groups" : "");
    add_caption_and_notes(paper, shows_rms);
    return paper->table;
}

/* `whole` with only the models of one family, or with none if that is not the first of them. */
static struct paper family_part(struct paper whole, size_t first) {
    struct paper part = whole;
    part.models = NULL;
    part.model_count = 0;
    for (size_t i = 0; i < whole.model_count; i++) {
        if (is_same(whole.models[i]->family, whole.models[first]->family)) {
            if (i < first) {
                break;
            }
            APPEND(part.models, part.model_count) = whole.models[i];
        }
    }
    return part;
}

static bool any_gives_it(const struct paper *paper) {
    for (size_t i = 0; i < paper->model_count; i++) {
        if (paper->gives_it[i]) {
            return true;
        }
    }
    return false;
}

static struct tables tables_of(const struct comparison *comparison, const struct comparison *groups,
                               struct tables tables, bool shows_rms, int digits) {
    struct topic *topics = NULL;
    const size_t count = topics_of(comparison, &topics);
    for (size_t i = 0; i < count; i++) {
        struct paper whole = {comparison, topics[i],
                              deviation_display(comparison, topics[i].quantity), groups};
        whole.model_count = judged_models(comparison, &whole.models);
        const size_t before = tables.count;
        for (size_t j = 0; whole.model_count > MOST_MODELS_TOGETHER && j < whole.model_count; j++) {
            struct paper part = family_part(whole, j);
            gather(&part);
            if (any_gives_it(&part)) {
                struct table table = finished_table(&part, shows_rms, digits);
                table.caption = PAPER_LINE("family_caption", "family",
                                           family_title(whole.models[j]), "caption", table.caption);
                table.name = formatted("%s-%s", table.name, whole.models[j]->family);
                APPEND(tables.item, tables.count) = table;
            }
        }
        if (tables.count == before) {
            gather(&whole);
            APPEND(tables.item, tables.count) = finished_table(&whole, shows_rms, digits);
        }
    }
    return tables;
}

struct tables paper_tables(const struct comparison *comparison, bool shows_rms, int digits) {
    const struct tables by_source =
        tables_of(comparison, NULL, (struct tables){0}, shows_rms, digits);
    if (!comparison->groups || comparison->groups->are_sources) {
        return by_source;
    }
    struct comparison *groups = KEEP(struct comparison, comparison->groups->labels.count);
    for (size_t i = 0; i < comparison->groups->labels.count; i++) {
        groups[i] = group_of_comparison(comparison, i);
    }
    return tables_of(comparison, groups, by_source, shows_rms, digits);
}
