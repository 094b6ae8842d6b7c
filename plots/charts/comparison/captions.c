#include "plots/charts/comparison/captions.h"

#include "plots/charts/comparison/charts.h"
#include "tables/text/number.h"
#include "validation/compare/pooling.h"

/* More sources than this are counted, since the legend names them. */
enum { MOST_NAMED_SOURCES = 4 };

static struct statistics statistics_in_figure(const struct comparison *comparison, size_t model,
                                              ammix_quantity property, double bound) {
    struct statistics all = no_statistics();
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        const struct result result = {dataset, comparison->models.item[model],
                                      answers_of(comparison, i, model),
                                      property_column(dataset, property)};
        if (result.property < dataset->property_count) {
            struct counting counting = counting_of(comparison, &result);
            counting.bound = bound;
            all = pooled(all, statistics_over(&result, counting));
        }
    }
    return all;
}

const char *deviation_in_words(double shown, struct display display, int digits) {
    const char *unit = is_same(display.unit_text, "-") ? "" : display.unit_text;
    const int whole_digits = (int)fmin(log10(fabs(shown) + 0.5) + 1, DEFAULT_DIGITS);
    return formatted("%s%s%s%s", shown < 0 ? "−" : "",
                     number_text(fabs(shown), digits > whole_digits ? digits : whole_digits),
                     *unit ? " " : "", unit);
}

/* With a last zero kept, as in 5.0. */
static const char *to_two_digits(double deviation, struct display display) {
    const double shown = from_si(&display.unit, deviation);
    const char *text = deviation_in_words(shown, display, 2);
    const size_t length = strcspn(text, " ");
    const char *number = number_text(fabs(shown), 2);
    const bool has_one_digit = shown != 0 && strlen(number + strspn(number, "0.")) == 1;
    return has_one_digit ? formatted("%.*s%s0%s", (int)length, text, strchr(number, '.') ? "" : ".",
                                     text + length)
                         : text;
}

const char *statistics_in_brief(const struct comparison *comparison, size_t model,
                                ammix_quantity property) {
    const struct statistics s = statistics_in_figure(comparison, model, property, 0);
    const struct display display = deviation_display(comparison, property);
    return CAPTION(s.n > 0 ? "brief" : "brief_of_none", "n", formatted("%zu", s.n), "aad",
                   to_two_digits(s.aad, display), "bias", to_two_digits(s.bias, display));
}

static const char *measurements_in_words(const struct comparison *comparison,
                                         ammix_quantity property) {
    struct figure seen = {0};
    const char **titles = KEEP(const char *, comparison->data.count);
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        const size_t column = property_column(dataset, property);
        for (size_t j = 0; column < dataset->property_count && j < dataset->count; j++) {
            if (!dataset->points[j].left_out_by &&
                !isnan(dataset->reference.values[j * dataset->property_count + column])) {
                titles[seen.legend_count] = dataset->title;
                add_to_legend(&seen, dataset->title, MARK_NONE, curve_pen(0));
                break;
            }
        }
    }
    return CAPTION("measurements", "sources",
                   seen.legend_count > MOST_NAMED_SOURCES
                       ? count_in_words(seen.legend_count, "source")
                       : list_in_words(titles, seen.legend_count));
}

/* The inputs of a grid that have one value, such as " at p = 1 MPa". */
static const char *fixed_inputs(const struct comparison *comparison) {
    const char *conditions[3];
    size_t count = 0;
    for (size_t i = 0; i < comparison->grid.axis_count && count < COUNT_OF(conditions); i++) {
        const struct grid_axis *axis = &comparison->grid.axes[i];
        if (axis->count == 1) {
            conditions[count++] = condition_text(display_as_is(axis->quantity, comparison->units),
                                                 axis_value(axis, 0));
        }
    }
    return count ? formatted(" at %s", list_in_words(conditions, count)) : "";
}

const char *comparison_subject(const struct comparison *comparison, ammix_quantity property,
                               const char *fragment) {
    const char *title = NULL;
    size_t models = 0;
    for (size_t i = 0; i < comparison->models.count; i++) {
        if (is_drawn(comparison, i, property)) {
            title = comparison->models.item[i]->title;
            models++;
        }
    }
    return CAPTION(fragment, "property", property_of_points(&comparison->data, property), "at",
                   fixed_inputs(comparison), "models",
                   models == 1 ? title : count_in_words(models, "model"), "reference",
                   comparison->reference ? comparison->reference->title
                                         : measurements_in_words(comparison, property),
                   "formula", printed_formula(comparison, property));
}

void explain_shares_within(struct figure *figure, const struct comparison *comparison,
                           ammix_quantity property, double shown) {
    const struct display display = deviation_display(comparison, property);
    struct text shares = {0};
    for (size_t i = 0; i < comparison->models.count; i++) {
        const struct statistics s =
            statistics_in_figure(comparison, i, property, to_si(&display.unit, shown));
        if (s.n > 0 && is_drawn(comparison, i, property)) {
            text_add_item(
                &shares, "; ",
                formatted("%zu of %zu for %s", s.within, s.n, comparison->models.item[i]->title));
        }
    }
    explain(figure, CAPTION("within", "width", deviation_in_words(shown, display, 6), "counts",
                            text_string(&shares)));
}

static size_t count_without_reference(const struct comparison *comparison,
                                      ammix_quantity property) {
    size_t count = 0;
    for (size_t i = 0; comparison->reference && i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        const size_t column = property_column(dataset, property);
        for (size_t j = 0; column < dataset->property_count && j < dataset->count; j++) {
            const struct compared_point point =
                compare_point(dataset, &dataset->reference, j, column, comparison->convention);
            count += point.is_counted && isnan(point.reference);
        }
    }
    return count;
}

void explain_points_of_models(struct figure *figure, const struct comparison *comparison,
                              ammix_quantity property, const char *marking) {
    const char *const fragments[] = {marking, "no_answer", "out_of_range", "not_common"};
    struct text lists[COUNT_OF(fragments)] = {{0}};
    const size_t unknown = count_without_reference(comparison, property);
    explain_choice(figure, &comparison->data, property);
    if (unknown > 0) {
        explain(figure, CAPTION("no_reference", "reference", comparison->reference->title, "points",
                                count_in_words(unknown, "point")));
    }
    for (size_t i = 0; i < comparison->models.count; i++) {
        const struct statistics s = statistics_in_figure(comparison, i, property, 0);
        const size_t counts[COUNT_OF(fragments)] = {
            s.extrapolated, s.failed > unknown ? s.failed - unknown : 0, s.left_out, s.set_aside};
        for (size_t j = 0; j < COUNT_OF(fragments) && is_drawn(comparison, i, property); j++) {
            if (counts[j] > 0) {
                text_add_item(
                    &lists[j], "; ",
                    formatted("%zu for %s", counts[j], comparison->models.item[i]->title));
            }
        }
    }
    for (size_t j = 0; j < COUNT_OF(fragments); j++) {
        if (lists[j].length > 0) {
            explain(figure, CAPTION(fragments[j], "counts", lists[j].data));
        }
    }
}
