#include "validation/compare/points/groups.h"

#include "inputs/state_tables/state_table.h"
#include "tables/text/escape.h"
#include "tables/text/number.h"
#include "validation/compare/points/bins.h"
#include "validation/compare/points/point_values.h"

#include <gsl/gsl_sort_double.h>
#include <strings.h>

/* More are no summary, and each one costs a pass over the points. */
enum { MOST_GROUPS = 1000 };

/* A column with more different numbers than this holds measurements, and not the numbers of runs.
 */
enum { MOST_NUMBERED_GROUPS = 40 };

#define NO_VALUE_LABEL "no value"

/* One use of --by, over the points of all datasets in a row. */
struct division {
    const struct measurements *data;
    const struct group_request *request;
    size_t index; /* among the texts */
    const char *typed, *name, *edges;
    size_t count;
    struct place {
        const struct dataset *dataset;
        size_t point;
    } * places;
    struct words labels;
    size_t *group_of;
    const double *values; /* if it goes by numbers */
    struct display display;
};

/* A heading may hold a colon too, but then no number follows it. */
static const char *edges_in(const char *text) {
    for (const char *colon = text; (colon = strchr(colon, ':')); colon++) {
        double first = 0;
        if (scan_number(colon + 1 + strspn(colon + 1, " "), &first)) {
            return colon + 1;
        }
    }
    return NULL;
}

static char *name_in(const char *text) {
    const char *edges = edges_in(text);
    return copy_of_bytes(text, edges ? (size_t)(edges - 1 - text) : strlen(text));
}

void keep_grouped_columns(struct conditions *conditions, struct words texts) {
    for (size_t i = 0; i < texts.count; i++) {
        APPEND(conditions->grouped.item, conditions->grouped.count) = name_in(texts.item[i]);
    }
}

static bool is_left_out(struct place place) {
    return place.dataset->points[place.point].left_out_by;
}

static size_t label_index(struct words *labels, const char *label, const char *typed) {
    size_t index = labels->count;
    while (index > 0 && !is_same(labels->item[index - 1], label)) {
        index--;
    }
    if (index > 0) {
        return index - 1;
    }
    if (labels->count == MOST_GROUPS) {
        fail(
            "%s makes more than the limit of %d groups; give fewer edges, or choose another column",
            typed, MOST_GROUPS);
    }
    APPEND(labels->item, labels->count) = formatted("%s", label);
    return labels->count - 1;
}

static void mention_group(const struct division *division, size_t group, const char *what) {
    size_t count = 0;
    for (size_t i = 0; i < division->count; i++) {
        const struct place place = division->places[i];
        count += division->group_of[i] == group && !is_left_out(place) &&
                 !repeats_rows(division->data, (size_t)(place.dataset - division->data->datasets));
    }
    if (count > 0) {
        notify("%s: the group \"%s\" holds %zu point%s %s", division->typed,
               division->labels.item[group], count, count == 1 ? "" : "s", what);
    }
}

static struct bins typed_bins(const struct division *division, ammix_quantity *quantity) {
    double *edges = NULL;
    size_t count = 0;
    if (*quantity != AMMIX_NO_QUANTITY) {
        char *assignment = formatted("%s=%s", division->name, division->edges);
        const struct grid_axis *axis =
            parse_grid((struct words){&assignment, 1}, division->request->units,
                       division->request->atmosphere)
                .axes;
        *quantity = axis->quantity;
        for (size_t i = 0; i < axis->count && i <= MOST_GROUPS; i++) {
            APPEND(edges, count) = axis_value(axis, i);
        }
    } else {
        const struct words texts = split_escaped(division->edges, ',');
        for (size_t i = 0; i < texts.count; i++) {
            const struct cell_reading cell = read_cell(texts.item[i], MARK_POINT);
            APPEND(edges, count) = cell.kind == CELL_NUMBER ? cell.value : (double)NAN;
        }
    }
    bool rises = count > 1 && count <= MOST_GROUPS;
    for (size_t i = 1; i < count; i++) {
        rises = rises && edges[i] > edges[i - 1];
    }
    if (!rises) {
        fail("%s: the edges must be from 2 to %d rising numbers, as in %s x:0,0.2,0.5,1",
             division->typed, MOST_GROUPS, division->request->option);
    }
    return bins_between(edges, count);
}

static const char *edge_in_words(double edge, struct display display) {
    return bin_in_words(&(struct bins){&(struct bin){edge, edge}, 1}, 0, display);
}

/* The groups are what lies below the bins, each bin, what lies above, and what has no value. */
static void divide_by_bins(struct division *division, const double *values, struct bins bins,
                           struct display display) {
    struct words *labels = &division->labels;
    division->values = division->edges ? NULL : values;
    division->display = display;
    const double lowest = bins.count ? bins.item->low : 0;
    const double highest = bins.count ? bins.item[bins.count - 1].high : 0;
    APPEND(labels->item, labels->count) = formatted("below %s", edge_in_words(lowest, display));
    for (size_t i = 0; i < bins.count; i++) {
        APPEND(labels->item, labels->count) = formatted("%s", bin_in_words(&bins, i, display));
    }
    APPEND(labels->item, labels->count) = formatted("above %s", edge_in_words(highest, display));
    APPEND(labels->item, labels->count) = formatted(NO_VALUE_LABEL);
    for (size_t i = 0; i < division->count; i++) {
        const size_t bin = bin_of(&bins, values[i]);
        division->group_of[i] = isnan(values[i])                          ? bins.count + 2
                                : bin == bins.count && values[i] < lowest ? 0
                                                                          : bin + 1;
    }
    mention_group(division, 0, "outside the edges");
    mention_group(division, bins.count + 1, "outside the edges");
    mention_group(division, bins.count + 2, formatted("with no number for %s", division->name));
}

/* In the unit that the last edge was typed with, if it has one. */
static struct display as_typed(struct display display, const char *edges) {
    const char *comma = strrchr(edges, ',');
    double last = 0;
    const char *text = comma ? scan_number(comma + 1, &last) : NULL;
    struct unit unit;
    if (text && *text && parse_unit(text, &unit) && unit.zero != ZERO_GAUGE &&
        !is_dimensionless(&unit) && has_same_dimension(&unit, &display.unit)) {
        display.unit = unit;
        display.unit_text = text;
    }
    return display;
}

static void divide_by_quantity(struct division *division, ammix_quantity quantity) {
    const struct group_request *request = division->request;
    struct bins bins = division->edges ? typed_bins(division, &quantity) : (struct bins){0};
    const struct display display =
        division->edges ? as_typed(display_as_is(quantity, request->units), division->edges)
                        : display_of(quantity, request->units);
    double *values = KEEP(double, division->count);
    bool has_asked_judge = false;
    for (size_t i = 0; i < division->count; i++) {
        const struct place place = division->places[i];
        values[i] = is_left_out(place)
                        ? (double)NAN
                        : value_at_point(place.dataset, place.point, display.quantity,
                                         request->judge, &has_asked_judge);
    }
    if (has_asked_judge) {
        notify("%s: where a file has no %s, that of %s counts", division->typed, division->name,
               request->judge->title);
    }
    bins = division->edges ? bins : suitable_bins(display, values, division->count);
    divide_by_bins(division, values, bins, display);
}

/* NULL if the point's file has no such column. */
static const char *cell_of(const struct division *division, struct place place) {
    const struct dataset *dataset = place.dataset;
    if (strcasecmp(division->name, "source") == 0) {
        return dataset->source;
    }
    if (strcasecmp(division->name, "file") == 0) {
        return dataset->file;
    }
    const size_t first = dataset->rows ? dataset->rows->file.conditions->count : 0;
    const char *cell = cell_at_point(dataset, place.point, division->name,
                                     first + division->request->first_kept + division->index);
    if (cell || quantity_by_name(division->name) != AMMIX_PHASE) {
        return cell;
    }
    bool has_asked = false;
    const double phase =
        value_at_point(dataset, place.point, AMMIX_PHASE, division->request->judge, &has_asked);
    return isnan(phase) ? "" : ammix_phase_name((ammix_phase)phase);
}

/* Each different number is a bin. There are none if they are too many. */
static struct bins different_numbers(const double *values, size_t count) {
    double *sorted = NULL;
    size_t kept = 0;
    struct bins bins = {0};
    for (size_t i = 0; i < count; i++) {
        if (!isnan(values[i])) {
            APPEND(sorted, kept) = values[i];
        }
    }
    gsl_sort(sorted, 1, kept);
    for (size_t i = 0; i < kept; i++) {
        if (i == 0 || sorted[i] > sorted[i - 1]) {
            APPEND(bins.item, bins.count) = (struct bin){sorted[i], sorted[i]};
        }
    }
    return bins.count <= MOST_NUMBERED_GROUPS ? bins : (struct bins){0};
}

static void divide_by_texts(struct division *division, const char **cells) {
    for (size_t i = 0; i < division->count; i++) {
        if (*cells[i]) {
            division->group_of[i] = label_index(&division->labels, cells[i], division->typed);
        }
    }
    const size_t empty = label_index(&division->labels, NO_VALUE_LABEL, division->typed);
    for (size_t i = 0; i < division->count; i++) {
        division->group_of[i] = *cells[i] ? division->group_of[i] : empty;
    }
    mention_group(division, empty, formatted("with nothing for %s", division->name));
}

static void divide_by_column(struct division *division) {
    const char **cells = KEEP(const char *, division->count);
    double *values = KEEP(double, division->count);
    bool is_known = false;
    bool has_text = false;
    bool has_number = false;
    for (size_t i = 0; i < division->count; i++) {
        const char *cell = cell_of(division, division->places[i]);
        is_known = is_known || cell;
        cells[i] = cell && !is_left_out(division->places[i]) ? cell : "";
        const struct cell_reading number =
            read_cell(cells[i], strchr(cells[i], '.') ? MARK_POINT : MARK_COMMA);
        values[i] = number.kind == CELL_NUMBER ? number.value : (double)NAN;
        has_number = has_number || number.kind == CELL_NUMBER;
        has_text = has_text || (number.kind != CELL_NUMBER && number.kind != CELL_EMPTY);
    }
    if (!is_known || !*division->name) {
        fail("%s: \"%s\" is neither a quantity nor a column of any file that is compared; write T, "
             "x:0,0.5,1, source or a column's heading after %s",
             division->typed, division->name, division->request->option);
    }
    if (division->edges && !has_number) {
        fail("%s: that column holds no numbers; leave the edges out", division->typed);
    }
    if (!division->edges && (has_text || !has_number)) {
        divide_by_texts(division, cells);
        return;
    }
    struct display plain = {AMMIX_NO_QUANTITY, division->name, "", {.factor = 1}};
    const struct bins bins = division->edges ? typed_bins(division, &plain.quantity)
                                             : different_numbers(values, division->count);
    divide_by_bins(division, values,
                   bins.count ? bins : suitable_bins(plain, values, division->count), plain);
}

/* Keeps the pairs of groups that have points, in the order of the first and then of the second. */
static void cross(struct division *all, const struct division *more) {
    const size_t width = more->labels.count;
    const char *name = all->request->texts.count > 1 ? formatted("%s: ", more->name) : "";
    size_t *renumbered = KEEP(size_t, all->labels.count * width);
    struct words labels = {0};
    for (size_t i = 0; i < all->count; i++) {
        all->group_of[i] = all->group_of[i] * width + more->group_of[i];
        renumbered[all->group_of[i]] |= !is_left_out(all->places[i]);
    }
    for (size_t pair = 0; pair < all->labels.count * width; pair++) {
        const char *first = all->labels.item[pair / width];
        if (renumbered[pair]) {
            renumbered[pair] = label_index(&labels,
                                           formatted("%s%s%s%s", first, *first ? "; " : "", name,
                                                     more->labels.item[pair % width]),
                                           more->typed);
        }
    }
    for (size_t i = 0; i < all->count; i++) {
        all->group_of[i] = renumbered[all->group_of[i]];
    }
    all->labels = labels;
}

static struct division division_by(struct division all, size_t index) {
    const char *text = all.request->texts.item[index];
    struct division division = {all.data,
                                all.request,
                                index,
                                formatted("%s %s", all.request->option, quote_for_shell(text)),
                                name_in(text),
                                edges_in(text),
                                all.count,
                                all.places,
                                .group_of = KEEP(size_t, all.count)};
    const ammix_quantity quantity = quantity_by_name(division.name);
    if (quantity == AMMIX_NO_QUANTITY || quantity == AMMIX_PHASE) {
        divide_by_column(&division);
    } else {
        divide_by_quantity(&division, quantity);
    }
    return division;
}

const struct groups *find_groups(const struct measurements *data,
                                 const struct group_request *request) {
    struct groups *groups = KEEP(struct groups, 1);
    struct division all = {data, request, .labels = split_escaped("", ',')};
    struct text names = {0};
    for (size_t i = 0; i < data->count; i++) {
        for (size_t j = 0; j < data->datasets[i].count; j++) {
            APPEND(all.places, all.count) = (struct place){&data->datasets[i], j};
        }
    }
    all.group_of = KEEP(size_t, all.count);
    for (size_t i = 0; i < request->texts.count; i++) {
        const struct division division = division_by(all, i);
        cross(&all, &division);
        all.values = request->texts.count == 1 ? division.values : NULL;
        all.display = division.display;
        text_add_item(&names, " and ", division.name);
    }
    *groups = (struct groups){text_string(&names),
                              all.labels,
                              KEEP(size_t *, data->count),
                              strcasecmp(text_string(&names), "source") == 0,
                              all.values ? KEEP(const double *, data->count) : NULL,
                              all.display};
    for (size_t i = 0, first = 0; i < data->count; first += data->datasets[i++].count) {
        groups->of_point[i] = all.group_of + first;
        if (groups->values) {
            groups->values[i] = all.values + first;
        }
    }
    return groups;
}
