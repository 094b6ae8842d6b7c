#include "reports/comparison/comparison_report.h"

#include "plots/charts/comparison/charts.h"
#include "reports/comparison/paper_tables.h"
#include "tables/text/escape.h"
#include "tables/text/template.h"
#include "validation/compare/common_points.h"
#include "validation/compare/points/choice.h"
#include "validation/compare/remarks.h"
#include "validation/compare/tables.h"

/* More than this in one column would not fit a printed page. */
enum { MOST_STACKED_PANELS = 4 };

#define TEMPLATE "reports/comparison/comparison.html"
#define TEXT(...) FILL(TEMPLATE, __VA_ARGS__)
#define LINE(...) FILL_LINE(TEMPLATE, __VA_ARGS__)

/* Beyond this a figure is a blot, and too heavy for a page. */
enum { MOST_DRAWN_POINTS = 30000 };

/* A longer table of states is no cycle, and is left to its CSV file. */
enum { MOST_LISTED_POINTS = 500 };

/* Figures that will be set against each other share a scale, unless one would be a flat line. */
static void share_scale(struct figure *figure, const struct figure *other) {
    const double greatest_ratio = 3;
    if (figure->y.linear_within == 0 && other->y.linear_within == 0 &&
        other->y.high > figure->y.high && other->y.high <= greatest_ratio * figure->y.high) {
        set_range(&figure->y, other->y.low, other->y.high);
    }
}

bool can_draw_points(const struct comparison *comparison) {
    size_t points = 0;
    for (size_t i = 0; i < comparison->data.count; i++) {
        points += comparison->data.datasets[i].count;
    }
    if (points > MOST_DRAWN_POINTS) {
        notify("the page has no figures, since %zu points are more than the limit of %d for them; "
               "use a coarser grid or ammix plot",
               points, MOST_DRAWN_POINTS);
    }
    return points <= MOST_DRAWN_POINTS;
}

void add_deviation_figures(struct page *page, const struct comparison *comparison,
                           const struct comparison_look *look, const char *prefix) {
    if (!can_draw_points(comparison)) {
        return;
    }
    ammix_quantity *properties = NULL;
    const size_t count = compared_properties(comparison, &properties);
    for (size_t i = 0; i < count; i++) {
        const bool has_twin = i > 0 && (properties[i - 1] ^ properties[i]) == AMMIX_PER_MASS;
        const char *name = formatted("%s%s", quantity_name(properties[i]), has_twin ? "-2" : "");

        struct figure figures[2] = {deviation_figure(comparison, properties[i], &look->charts)};
        if (look->counterpart) {
            const struct figure other =
                deviation_figure(look->counterpart, properties[i], &look->charts);
            share_scale(&figures[0], &other);
        }
        if (comparison->reference && can_map(&comparison->grid)) {
            figures[1] = deviation_map(comparison, properties[i]);
        }
        for (size_t j = 0; j < 2; j++) {
            figures[j].is_double_width =
                look->width == WIDTH_TO_SUIT
                    ? figures[j].panel_count > MOST_STACKED_PANELS || figures[j].is_double_width
                    : look->width == WIDTH_DOUBLE;
            figures[j].may_widen = look->width == WIDTH_TO_SUIT;
            add_figure(page, formatted("%s%s-%s", prefix, j ? "map" : "deviation", name),
                       figures[j].subject, &figures[j]);
        }
    }
}

void add_statistics_tables(struct page *page, const struct comparison *comparison, bool shows_rms,
                           int digits, const char *prefix) {
    struct table statistics = {0};
    const char *name = formatted("%sstatistics", prefix);
    const char *uneven = unevenness_in_words(comparison);
    if (uneven) {
        add_html(page, TEXT("doubt", "doubt", escape_html(uneven)));
    }
    add_statistics_rows(&statistics, comparison);
    add_csv_file(page, name, &statistics, digits);
    const struct tables printed = paper_tables(comparison, shows_rms, digits);
    for (size_t i = 0; i < printed.count; i++) {
        printed.item[i].name = formatted("%s%s", prefix, printed.item[i].name);
    }
    add_tables(page, name, printed);
}

void add_doubts(struct page *page, const struct measurements *data) {
    for (size_t i = 0; i < data->doubts.count; i++) {
        add_html(page, TEXT("doubt", "doubt", escape_html(data->doubts.item[i])));
    }
}

void add_readings(struct page *page, const struct comparison *comparison, int digits,
                  const char *prefix) {
    for (size_t i = 0; i < comparison->data.file_count; i++) {
        const struct file_record *file = &comparison->data.files[i];
        add_html(page, TEXT("file_reading", "file", escape_html(file->path), "reading",
                            escape_html(file->reading)));
        for (size_t j = 0; j < file->reports->count; j++) {
            add_html(page, TEXT("file_reading", "file", escape_html(file->path), "reading",
                                escape_html(report_in_words(&file->reports->item[j]))));
        }
    }
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        const char *phases = phases_in_words(dataset);
        if (phases) {
            add_html(page,
                     TEXT("file_reading", "file", escape_html(dataset->source), "reading", phases));
        }
    }
    for (size_t i = 0; i < comparison->data.left_out.count; i++) {
        add_html(page, TEXT("left_out", "what", escape_html(comparison->data.left_out.item[i])));
    }
    if (comparison->data.left_out.count > 0) {
        const struct table left_out = left_out_table(&comparison->data, comparison->units);
        add_csv_file(page, formatted("%sleft-out", prefix), &left_out, digits);
        add_html(page, TEXT("left_out_file", "prefix", prefix));
    }
}

void add_statistics(struct page *page, const struct comparison *comparison, bool shows_rms,
                    const struct comparison_look *look, const char *prefix) {
    struct table deviations = {0};
    add_doubts(page, &comparison->data);
    add_readings(page, comparison, look->digits, prefix);
    add_deviation_rows(&deviations, comparison);
    add_statistics_tables(page, comparison, shows_rms, look->digits, prefix);
    add_csv_file(page, formatted("%sdeviations", prefix), &deviations, look->digits);
    add_html(page, TEXT("statistics_key", "prefix", prefix));
}

void add_comparison(struct page *page, const struct comparison *comparison,
                    const struct comparison_look *look, const char *prefix) {
    add_statistics(page, comparison, false, look, prefix);
    add_deviation_figures(page, comparison, look, prefix);
}

const char *points_caption(const struct comparison *comparison) {
    return formatted("%s %s", LINE("points"), formulas_in_use(comparison));
}

void write_comparison_report(const struct comparison *comparison,
                             const struct comparison_look *look,
                             const struct provenance *provenance, const char *title,
                             const struct table *points, const struct table *duties) {
    struct page page = {0};
    add_section(&page, LINE("heading"));
    if (points->column_count > 0 && row_count(points) <= MOST_LISTED_POINTS) {
        add_table(&page, "points", points_caption(comparison), points);
    } else if (points->column_count > 0) {
        add_csv_file(&page, "points", points, look->digits);
    }
    if (duties->column_count > 0) {
        add_table(&page, duties->name, duties->caption, duties);
    }
    add_comparison(&page, comparison, look, "");
    add_provenance(&page, provenance, comparison->models, comparison->reference, &comparison->data);
    finish_page(&page, title ? title : LINE("title"));
}
