#include "reports/comparison/comparison_report.h"

#include "plots/charts/deviation.h"
#include "tables/escape.h"
#include "tables/template.h"

/* More than this in one column would not fit a printed page. */
enum { MOST_STACKED_PANELS = 4 };

#define PART(...) FILL("reports/comparison/comparison.html", __VA_ARGS__)

/* Beyond this a figure is a blot, and too heavy for a page. */
enum { MOST_DRAWN_POINTS = 30000 };

const char *property_in_words(ammix_quantity quantity) {
    return formatted("%s%s", ammix_quantity_meaning(quantity),
                     quantity & AMMIX_OF_LIQUID   ? " of the liquid"
                     : quantity & AMMIX_OF_VAPOUR ? " of the vapour"
                                                  : "");
}

static void add_figures(struct page *page, const struct comparison *comparison,
                        const struct options *options, const char *prefix) {
    const char *reference =
        comparison->reference ? comparison->reference->title : "the measurements";
    ammix_quantity *properties = NULL;
    const size_t count = compared_properties(comparison, &properties);
    for (size_t i = 0; i < count; i++) {
        const bool has_twin = i > 0 && (properties[i - 1] ^ properties[i]) == AMMIX_PER_MASS;
        const char *name = formatted("%s%s", quantity_name(properties[i]), has_twin ? "-2" : "");
        const char *formula = deviation_formula(comparison, is_relative(properties[i]));
        struct figure figures[2] = {
            deviation_figure(comparison, properties[i], chosen_abscissa(options))};
        if (comparison->reference && can_map(&comparison->grid)) {
            figures[1] = deviation_map(comparison, properties[i]);
        }
        for (size_t j = 0; j < 2; j++) {
            figures[j].is_double_width = option_choice(
                options, OPT_WIDTH, "single,double", figures[j].panel_count > MOST_STACKED_PANELS);
            add_figure(page, formatted("%s%s-%s", prefix, j ? "map" : "deviation", name),
                       formatted("Deviation of the %s from %s: %s.",
                                 property_in_words(properties[i]), reference, formula),
                       &figures[j]);
        }
    }
}

void add_comparison(struct page *page, const struct comparison *comparison,
                    const struct options *options, const char *prefix) {
    struct table statistics = {0};
    struct table deviations = {0};
    size_t points = 0;
    for (size_t i = 0; i < comparison->data.file_count; i++) {
        const struct file_record *file = &comparison->data.files[i];
        add_html(page, PART("file_reading", "file", escape_html(file->path), "reading",
                            escape_html(file->reading)));
        for (size_t j = 0; j < file->reports->count; j++) {
            add_html(page, PART("file_reading", "file", escape_html(file->path), "reading",
                                escape_html(report_in_words(&file->reports->item[j]))));
        }
    }
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        const char *phases = phases_in_words(dataset);
        points += dataset->count;
        if (phases) {
            add_html(page,
                     PART("file_reading", "file", escape_html(dataset->source), "reading", phases));
        }
    }
    add_statistics_rows(&statistics, comparison);
    add_deviation_rows(&deviations, comparison);
    add_table(page, formatted("%sstatistics", prefix),
              formatted("Statistics. %s", formulas_in_use(comparison)), &statistics);
    add_csv_file(page, formatted("%sdeviations", prefix), &deviations, chosen_digits(options));
    add_csv_file(page, formatted("%sstatistics", prefix), &statistics, chosen_digits(options));
    add_html(page, PART("statistics_key", "prefix", prefix));
    if (points > MOST_DRAWN_POINTS) {
        notify("the page has no figures, since %zu points are more than the limit of %d for them; "
               "use a coarser grid or ammix plot",
               points, MOST_DRAWN_POINTS);
    } else {
        add_figures(page, comparison, options, prefix);
    }
}

static void add_input(struct table *table, const char *path, const struct checksum *checksum) {
    add_text(table, path);
    add_text(table, checksum_text(checksum));
}

void add_provenance(struct page *page, const struct options *options, struct model_list models,
                    const struct chosen_model *reference, const struct measurements *data) {
    struct text entries = {0};
    struct table inputs = {0};
    add_plain_columns(&inputs, "file,sha256");
    for (size_t i = 0; i <= models.count; i++) {
        const struct chosen_model *model = i < models.count ? models.item[i] : reference;
        reference = model == reference ? NULL : reference;
        if (!model) {
            continue;
        }
        const char *parameters = options_in_force(model);
        text_add(&entries,
                 PART("model", "label", escape_html(model->label), "source",
                      escape_html(ammix_model_text(model->name, AMMIX_TEXT_SOURCE)), "range",
                      escape_html(ammix_model_text(model->name, AMMIX_TEXT_RANGE)), "parameters",
                      *parameters ? escape_html(parameters) : "none"));
        if (model->settings.file) {
            add_input(&inputs, model->settings.file, model->settings.checksum);
        }
    }
    for (size_t i = 0; data && i < data->file_count; i++) {
        add_input(&inputs, data->files[i].path, data->files[i].checksum);
    }
    const char *datum = option_text(options, OPT_DATUM);
    add_html(page, PART("provenance", "version", ammix_version(), "command",
                        escape_html(options->command_line), "datum",
                        datum ? escape_html(datum) : "iapws", "models", text_string(&entries)));
    if (row_count(&inputs) > 0) {
        add_table(page, "inputs", "The input files.", &inputs);
    }
}
