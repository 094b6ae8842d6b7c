#include "inputs/measurements/measurements.h"

#include "inputs/measurements/published_sources.h"
#include "inputs/measurements/questions.h"
#include "inputs/measurements/renaming.h"
#include "inputs/measurements/stated_uncertainties.h"
#include "tables/files/files.h"

/* A file's name also stands for its source, if it has only one. */
static const char *label_of(const struct reading *reading, const struct source_rows *source) {
    const bool is_whole_file = source->is_named_for_file || reading->rows.source_count == 1;
    return label_for((const char *const[]){
        source->name, is_whole_file ? reading->path : NULL, name_of(reading->path),
        stem_of(reading->path), reading->published ? reading->published->name : NULL, NULL});
}

static struct dataset make_dataset(const struct reading *reading, const struct question *question,
                                   const struct source_rows *source) {
    const char *label = label_of(reading, source);
    struct dataset dataset = points_for(reading, question, source);
    dataset.published = reading->published;
    dataset.source = label ? label : source->name;
    dataset.title = label || !source->is_named_for_file ? dataset.source : reading->title;
    return dataset;
}

static void report_rows_without_points(const struct reading *reading,
                                       const struct dataset *datasets, size_t questions) {
    const struct measured_rows *rows = &reading->rows;
    bool *has_point = KEEP(bool, rows->count);
    for (size_t i = 0; i < rows->source_count * questions; i++) {
        const struct dataset *dataset = &datasets[i];
        for (size_t j = 0; j < dataset->count * dataset->property_count; j++) {
            has_point[rows->sources[i / questions].rows[j / dataset->property_count]] |=
                !isnan(dataset->reference.values[j]);
        }
    }
    for (size_t row = 0; row < rows->count; row++) {
        if (!has_point[row]) {
            report_line(&rows->file.sheet->reports, rows->lines[row], NULL, "no value to compare");
        }
    }
}

static const char *describe(const struct reading *reading, const struct question *questions,
                            size_t count) {
    const struct measured_rows *rows = &reading->rows;
    const struct data_file *file = &rows->file;
    struct text columns = {0};
    struct text found = {0};
    struct text unused = {0};
    for (size_t i = 0; i < rows->column_count; i++) {
        if (rows->columns[i].has_any) {
            text_add_item(&columns, ", ", rows->columns[i].description);
        }
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < questions[i].property_count; j++) {
            text_add_item(&found, ", ",
                          quantity_name(compared_quantity(reading, questions[i].properties[j])));
        }
    }
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        const struct heading *heading = &file->headings[i];
        const bool is_used =
            heading->kind == HEADING_SOURCE ||
            (heading->kind == HEADING_QUANTITY &&
             (heading->is_uncertainty || find_column(file, family_of(heading->quantity)) == i));
        if (!is_used && *file->sheet->as_written[i]) {
            text_add_item(&unused, ", ", formatted("\"%s\"", file->sheet->as_written[i]));
        }
    }
    if (reading->published) {
        const enum origin origin = reading->published->origin;
        return formatted("%zu rows%s read as %s; comparing %s", rows->count,
                         origin == ORIGIN_CORRELATION ? " of a correlation, not measured,"
                         : origin == ORIGIN_HANDBOOK  ? " of a handbook"
                                                      : "",
                         content_in_words(reading), found.length ? found.data : "nothing");
    }
    return formatted("%zu row%s read as %s: %s; comparing %s%s%s", rows->count,
                     rows->count == 1 ? "" : "s", content_in_words(reading), text_string(&columns),
                     found.length ? found.data : "nothing", unused.length ? "; not used: " : "",
                     text_string(&unused));
}

/* The file's name, or its path where two files have the same name. */
static const char *source_name(const struct words *paths, size_t index) {
    const char *path = paths->item[index];
    const char *name = name_of(path);
    for (size_t i = 0; i < paths->count; i++) {
        if (i != index && is_same(name_of(paths->item[i]), name)) {
            return path;
        }
    }
    return is_same(path, "-") ? "standard input" : name;
}

/* Without its ending, unless only that or its folder sets it apart from another. */
static const char *source_title(const struct words *paths, size_t index) {
    for (size_t i = 0; i < paths->count; i++) {
        if (i != index && is_same(stem_of(paths->item[i]), stem_of(paths->item[index]))) {
            return source_name(paths, index);
        }
    }
    return stem_of(source_name(paths, index));
}

/* NULL for a cycle whose points refer to one another. */
static struct reading *read_part(const struct data_request *request, size_t index,
                                 const struct file_part *part, struct checksum *checksum,
                                 const struct grid *constants, bool may_be_cycle) {
    struct reading *reading = KEEP(struct reading, 1);
    const char *sheet = part->sheet_name ? formatted(", %s", part->sheet_name) : "";
    /* The rows are read again, in search of a misreading, after the caller's request has gone. */
    reading->request = memcpy(KEEP(struct data_request, 1), request, sizeof *request);
    reading->path = request->paths.item[index];
    reading->title = part->source ? part->source
                                  : formatted("%s%s", source_title(&request->paths, index), sheet);
    reading->is_named_critical =
        part->is_critical || index + request->critical_files >= request->paths.count;
    reading->is_critical = request->is_critical || reading->is_named_critical;
    reading->may_lack_columns = part->is_one_of_many;
    reading->checksum = checksum;
    const struct data_file file = open_data_file(part, request->rules, constants);
    if (may_be_cycle && file.sheet->has_references && !is_same(reading->path, "-")) {
        return NULL;
    }
    reading->rows = read_measured_rows(
        file, !constants,
        part->source ? part->source
                     : formatted("%s%s", source_name(&request->paths, index), sheet));
    return reading;
}

struct reading *read_and_recognise(const struct data_request *request) {
    struct checksum *checksum = start_checksum();
    const char *path = request->paths.item[0];
    const struct file_part part = only_part(path, tables_of_file(path, request->rules, checksum));
    struct reading *reading = read_part(request, 0, &part, checksum, NULL, false);
    (void)recognise_content(reading);
    return reading;
}

struct file_content content_of(const struct reading *reading) {
    const bool is_saturated = reading->content == SATURATED ||
                              (reading->content == AS_GIVEN && reading->given_count == 2);
    return (struct file_content){&reading->rows, reading->checksum, content_in_words(reading),
                                 !is_saturated ? 0
                                 : reading->x  ? AMMIX_OF_LIQUID
                                               : AMMIX_OF_VAPOUR,
                                 reading->content == CRITICAL};
}

struct file_record add_datasets(struct measurements *all, struct reading *reading,
                                struct words properties, enum unit_set units) {
    size_t count = 0;
    reading->units = units;
    const struct question *questions = gather_questions(reading, properties, &count);
    for (size_t j = 0; j < reading->rows.source_count * count; j++) {
        APPEND(all->datasets, all->count) =
            make_dataset(reading, &questions[j % count], &reading->rows.sources[j / count]);
    }
    if (count > 0) {
        report_rows_without_points(
            reading, all->datasets + all->count - reading->rows.source_count * count, count);
    }
    return (struct file_record){reading->path, describe(reading, questions, count),
                                reading->checksum, &reading->rows.file.sheet->reports,
                                reading->published};
}

static void mention_copy(const struct measurements *all, const struct file_record *file) {
    for (size_t i = 0;
         i < all->file_count && all->files[all->file_count - 1].checksum != file->checksum; i++) {
        if (is_same(checksum_text(all->files[i].checksum), checksum_text(file->checksum))) {
            notify("%s is the same as %s, so its points count twice", file->path,
                   all->files[i].path);
            return;
        }
    }
}

static void add_reading(struct measurements *all, struct reading *reading, struct words properties,
                        enum unit_set units, bool *is_measured) {
    for (size_t j = 0; j < properties.count * reading->rows.column_count; j++) {
        is_measured[j % properties.count] |=
            is_named(reading, &reading->rows.columns[j / properties.count],
                     (struct words){&properties.item[j % properties.count], 1});
    }
    give_stated_uncertainties(reading, reading->request->uncertainties);
    const struct file_record record = add_datasets(all, reading, properties, units);
    mention_copy(all, &record);
    APPEND(all->files, all->file_count) = record;
    inform("%s: %s", reading->rows.file.sheet->name, record.reading);
    mention_line_reports(reading->rows.file.sheet->name, record.reports);
    if (!reading->is_critical && strstr(stem_of(reading->path), "critical")) {
        notify("if %s holds critical points, name it after --critical and not after --data",
               reading->path);
    }
}

static void add_if_complete(struct measurements *all, struct reading *reading,
                            struct words properties, enum unit_set units, bool *is_measured) {
    const struct sheet *sheet = reading->rows.file.sheet;
    const ammix_quantity lacking = recognise_content(reading);
    if (lacking == AMMIX_NO_QUANTITY) {
        add_reading(all, reading, properties, units, is_measured);
    } else {
        notify("%s, from line %ld, is not read, because it gives no %s; %s=VALUE gives one for all "
               "rows",
               sheet->name, sheet->header_line, ammix_quantity_meaning(lacking),
               quantity_name(lacking));
    }
}

struct measurements read_measurements(const struct data_request *as_typed,
                                      const struct grid *constants, struct words properties,
                                      enum unit_set units) {
    struct data_request *request = KEEP(struct data_request, 1);
    *request = with_sets_spelled_out(as_typed);
    const struct words *paths = &request->paths;
    struct measurements all = {0};
    bool *is_measured = KEEP(bool, properties.count);

    for (size_t i = 0; i < paths->count; i++) {
        if (set_of_path(paths->item[i])) {
            const struct words own =
                properties_for_set(set_of_path(paths->item[i]), *paths, properties);
            if (own.count > 0 || properties.count == 0) {
                add_if_complete(&all, read_published_set(request, paths->item[i], constants), own,
                                units, is_measured);
            }
            continue;
        }
        struct checksum *checksum = start_checksum();
        const struct file_parts parts = tables_of_file(paths->item[i], request->rules, checksum);
        for (size_t j = 0; j < parts.count; j++) {
            const bool may_be_cycle = request->may_hold_states && paths->count * parts.count == 1;
            struct reading *reading =
                read_part(request, i, &parts.item[j], checksum, constants, may_be_cycle);
            if (!reading || (may_be_cycle && holds_only_states(reading))) {
                return (struct measurements){.holds_only_states = true};
            }
            add_if_complete(&all, reading, properties, units, is_measured);
        }
    }
    if (paths->count > 0 && all.count == 0) {
        fail("no file has a measured value of %s; add that column, or choose another with "
             "--property",
             properties.count ? properties.item[0] : "any property");
    }
    if (paths->count > 0) {
        mention_unused_rules(request->rules);
        mention_unused_uncertainties(request->uncertainties);
    }
    for (size_t i = 0; i < properties.count; i++) {
        if (!is_measured[i]) {
            notify("--property %s has no effect: no file has that column", properties.item[i]);
        }
    }
    return all;
}
