#include "reports/provenance/provenance.h"

#include "inputs/published/catalogue.h"
#include "tables/text/escape.h"
#include "tables/text/template.h"

#define TEMPLATE "reports/provenance/provenance.html"
#define TEXT(...) FILL(TEMPLATE, __VA_ARGS__)
#define LINE(...) FILL_LINE(TEMPLATE, __VA_ARGS__)

static void add_input(struct table *table, const char *path, const char *sha256) {
    for (size_t row = 0; row < row_count(table); row++) {
        if (is_same(table_cell(table, row, 0)->text, path)) {
            return;
        }
    }
    add_text(table, path);
    add_text(table, sha256);
}

static void add_data_file(struct table *table, const struct file_record *file) {
    const struct published_set *set = file->published;
    if (!set) {
        add_input(table, file->path, checksum_text(file->checksum));
    }
    for (size_t i = 0; set && i < set->file_count; i++) {
        add_input(table, published_path(set->files[i]), set->files[i]->sha256);
    }
}

static void add_published_sets(struct page *page, const struct measurements *data) {
    struct text entries = {0};
    for (size_t i = 0; data && i < data->file_count; i++) {
        const struct published_set *set = data->files[i].published;
        if (set) {
            text_add(&entries, TEXT("published_set", "name", set->name, "citation",
                                    escape_html(set->citation), "doi",
                                    *set->doi ? formatted(", doi:%s", set->doi) : "", "remark",
                                    escape_html(set->remark)));
        }
    }
    if (entries.length > 0) {
        add_html(page, TEXT("published_sets", "sets", entries.data));
    }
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
            add_input(&inputs, model->path, checksum_text(model->checksum));
        }
        if (model->settings.file) {
            add_input(&inputs, model->settings.file, checksum_text(model->settings.checksum));
        }
    }
    for (size_t i = 0; data && i < data->file_count; i++) {
        add_data_file(&inputs, &data->files[i]);
    }
    add_html(page, TEXT("provenance", "version", ammix_version(), "command",
                        escape_html(provenance->command_line), "datum",
                        escape_html(provenance->datum), "models", text_string(&entries)));
    add_published_sets(page, data);
    if (row_count(&inputs) > 0) {
        add_table(page, "inputs", LINE("inputs"), &inputs);
    }
}
