#include "reports/provenance/provenance.h"

#include "tables/text/escape.h"
#include "tables/text/template.h"

#define TEMPLATE "reports/provenance/provenance.html"
#define TEXT(...) FILL(TEMPLATE, __VA_ARGS__)
#define LINE(...) FILL_LINE(TEMPLATE, __VA_ARGS__)

static void add_input(struct table *table, const char *path, const struct checksum *checksum) {
    for (size_t row = 0; row < row_count(table); row++) {
        if (is_same(table_cell(table, row, 0)->text, path)) {
            return;
        }
    }
    add_text(table, path);
    add_text(table, checksum_text(checksum));
}

void add_provenance(struct page *page, const struct provenance *provenance,
                    struct model_list models, const struct chosen_model *reference,
                    const struct measurements *data) {
    struct text entries = {0};
    struct table inputs = {0};
    add_section(page, LINE("heading"));
    add_plain_columns(&inputs, "file,sha256");
    for (size_t i = 0; i <= models.count; i++) {
        const struct chosen_model *model = i < models.count ? models.item[i] : reference;
        reference = model == reference ? NULL : reference;
        if (!model) {
            continue;
        }
        const char *parameters = options_in_force(model);
        text_add(&entries, TEXT("model", "label", escape_html(model->typed), "title",
                                escape_html(model->title), "source", escape_html(model->source),
                                "range", escape_html(model->range), "parameters",
                                *parameters ? escape_html(parameters) : "none"));
        if (is_own_model(model)) {
            add_input(&inputs, model->path, model->checksum);
        }
        if (model->settings.file) {
            add_input(&inputs, model->settings.file, model->settings.checksum);
        }
    }
    for (size_t i = 0; data && i < data->file_count; i++) {
        if (i == 0 || data->files[i].checksum != data->files[i - 1].checksum) {
            add_input(&inputs, data->files[i].path, data->files[i].checksum);
        }
    }
    add_html(page, TEXT("provenance", "version", ammix_version(), "command",
                        escape_html(provenance->command_line), "datum",
                        escape_html(provenance->datum), "models", text_string(&entries)));
    if (row_count(&inputs) > 0) {
        add_table(page, "inputs", LINE("inputs"), &inputs);
    }
}
