#include "validation/compare/state_points.h"

#include "inputs/columns/carried.h"
#include "inputs/measurements/renaming.h"
#include "inputs/models/solved_rows.h"
#include "inputs/state_tables/input_sets.h"
#include "inputs/state_tables/points.h"
#include "tables/files/files.h"

enum { DEVIATION_DIGITS = 4 };

/* One that comes from another point's state differs from model to model. */
static bool is_given(const struct state_row *row, ammix_quantity quantity) {
    const int place = place_of(&row->inputs, family_of(quantity));
    return place < 3 && is_complete(&row->inputs) && row->sources[place] == NO_ROW;
}

/* One phase has no Q, which is no failure of a model. */
static const double *compared_cells(const struct dataset *dataset, const bool *is_total) {
    double *cells = KEEP(double, dataset->count * dataset->property_count);
    for (size_t i = 0; i < dataset->count * dataset->property_count; i++) {
        const size_t point = i / dataset->property_count;

        const bool is_absent = isnan(dataset->reference.values[i]) &&
                               ammix_has_values(dataset->reference.statuses[point]);
        cells[i] = is_total[point] || is_absent ||
                           is_given(&dataset->states->item[point],
                                    dataset->properties[i % dataset->property_count])
                       ? (double)NAN
                       : 0;
    }
    return cells;
}

void use_state_table(struct comparison *comparison, const struct state_request *request,
                     const struct chosen_model *reference, struct words properties) {
    const struct state_rows *rows =
        read_state_rows(open_state_table(request, start_checksum()), MOST_COMPARED_POINTS);
    const struct solved_row *solved = rows_by_model(rows, reference);
    report_faults_of_rows(rows, reference, solved);
    const struct sheet *sheet = rows->table->file.sheet;
    const char *name = name_of(request->path);
    const char *label = label_for((const char *const[]){request->path, name, stem_of(name), NULL});
    const char *usual = is_mass_set(comparison->units) ? "T,p,w,Q_mass,rho,h,s" : "T,p,x,Q,rho,h,s";
    struct dataset *dataset = dataset_for(
        comparison, rows->count, properties.count ? properties : split_escaped(usual, ','));
    dataset->source = label ? label : name;
    dataset->title = label ? label : stem_of(name);
    dataset->file = sheet->name;
    dataset->states = rows;
    for (size_t i = 0; i < rows->count; i++) {
        dataset->points[i] = (struct test_point){solved[i].inputs, .line = rows->item[i].line};
    }
    set_reference_model(dataset, reference);
    inherit_statuses(dataset, solved, &dataset->reference);
    const bool *is_total = totals_among(rows);
    for (size_t i = 0; i < rows->count; i++) {
        if (is_total[i]) {
            report_line(&rows->table->file.sheet->reports, rows->item[i].line, NULL,
                        "its label calls it a sum or a mean, so it is not compared");
        }
    }
    dataset->tabulated = compared_cells(dataset, is_total);
    comparison->reference = reference;
    comparison->data = (struct measurements){.datasets = dataset, .count = 1};
    APPEND(comparison->data.files, comparison->data.file_count) = (struct file_record){
        request->path,
        formatted("%zu row%s read as states, at which the models are set against %s", rows->count,
                  rows->count == 1 ? "" : "s", reference->label),
        rows->table->checksum, &sheet->reports};
    inform("%s: %s", sheet->name, comparison->data.files->reading);
    mention_line_reports(sheet->name, &sheet->reports);
}

static bool is_compared(const struct comparison *comparison, size_t property) {
    for (size_t i = 0; i < comparison->result_count; i++) {
        if (comparison->results[i].property == property) {
            return true;
        }
    }
    return false;
}

static void add_deviations(struct table *table, const struct comparison *comparison, size_t point,
                           size_t model) {
    const struct dataset *dataset = comparison->data.datasets;
    ammix_status status = AMMIX_OK;
    for (size_t i = 0; i < dataset->property_count; i++) {
        const struct compared_point compared = compare_point(
            dataset, answers_of(comparison, 0, model), point, i, comparison->convention);
        status = compared.status > status ? compared.status : status;
        if (is_compared(comparison, i)) {
            add_shown(table, deviation_display(comparison, dataset->properties[i]),
                      compared.is_counted ? compared.deviation : (double)NAN);
        }
    }
    add_text(table, ammix_status_name(status));
}

struct table point_table(const struct comparison *comparison, const size_t *carried,
                         size_t carried_count) {
    const struct dataset *dataset = comparison->data.datasets;
    struct table table = {0};
    for (size_t i = 0; i < carried_count; i++) {
        add_column(&table, carried_heading(&dataset->states->table->file, carried[i]), "", 0);
    }
    add_plain_columns(&table, "line,model");
    for (size_t i = 0; i < dataset->property_count; i++) {
        const struct display display = deviation_display(comparison, dataset->properties[i]);
        if (is_compared(comparison, i)) {
            add_column(&table, formatted("Δ%s", display.name), display.unit_text, DEVIATION_DIGITS);
        }
    }
    add_plain_columns(&table, "status");
    for (size_t k = 0; k < comparison->models.count * dataset->count; k++) {
        const size_t point = k % dataset->count;
        if (dataset->points[point].left_out_by) {
            continue;
        }
        for (size_t i = 0; i < carried_count; i++) {
            add_text(&table, dataset->states->item[point].cells[carried[i]]);
        }
        add_count(&table, (size_t)dataset->points[point].line);
        add_text(&table, comparison->models.item[k / dataset->count]->label);
        add_deviations(&table, comparison, point, k / dataset->count);
    }
    return table;
}

struct table named_point_table(const struct comparison *comparison) {
    const struct data_file *file = &comparison->data.datasets->states->table->file;
    const size_t found[] = {column_among(file, NUMBER_HEADINGS), column_among(file, NAME_HEADINGS)};
    size_t carried[2] = {0};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(found); i++) {
        if (found[i] != NO_COLUMN) {
            carried[count++] = found[i];
        }
    }
    return point_table(comparison, carried,
                       count ? count : file->headings[0].kind == HEADING_UNKNOWN);
}
