#include "validation/compare/points/choice.h"

#include "inputs/measurements/renaming.h"
#include "inputs/published/catalogue.h"
#include "tables/files/files.h"
#include "validation/compare/points/point_values.h"

struct choice {
    struct measurements *data;
    const struct chosen_model *judge;
    const struct condition *condition;
    size_t index; /* of the condition */
    bool has_asked_judge;
    bool names_source;  /* before its lines, since no file has that name */
    size_t near_misses; /* cells that hold the value among other text */
};

/* A negated condition must hold for every name of the thing, and another for any. */
static bool holds_for_names(const struct condition *condition, const char *const *names) {
    for (; *names; names++) {
        if (holds_for_text(condition, *names) != condition->is_negated) {
            return !condition->is_negated;
        }
    }
    return condition->is_negated;
}

static bool holds_for_file(const struct condition *condition, const char *path) {
    return holds_for_names(condition,
                           (const char *const[]){path, name_of(path), stem_of(path), NULL});
}

static bool holds_for_source(const struct condition *condition, const struct dataset *dataset) {
    const char *set = dataset->published ? dataset->published->name : NULL;
    return holds_for_names(condition,
                           (const char *const[]){dataset->source, dataset->title,
                                                 dataset->own_rows ? dataset->own_rows->name : NULL,
                                                 set ? dataset->file : NULL, set, NULL});
}

static bool is_about(const struct choice *choice, const struct dataset *dataset) {
    struct value_span name = {choice->condition->name, (double)NAN, (double)NAN};
    const struct condition named = {.values = &name, .value_count = 1};
    return choice->condition->subject != OF_LINE || !name.text ||
           (choice->names_source ? holds_for_source(&named, dataset)
                                 : holds_for_file(&named, dataset->file));
}

static bool holds_for_cell(struct choice *choice, const char *cell) {
    struct condition loose = *choice->condition;
    const bool holds = holds_for_text(choice->condition, cell);
    if (loose.relation == IS_EQUAL && *loose.values->text && isnan(loose.values->low) && *cell) {
        loose.relation = CONTAINS;
        choice->near_misses += holds_for_text(&loose, cell) != holds;
    }
    return holds;
}

static bool holds_at(struct choice *choice, const struct dataset *dataset, size_t point) {
    const struct condition *condition = choice->condition;
    const char *cell = condition->subject == OF_COLUMN || dataset->rows
                           ? cell_at_point(dataset, point, condition->name, choice->index)
                           : NULL;
    if (cell) {
        return holds_for_cell(choice, cell);
    }
    if (condition->subject == OF_LINE) {
        return holds_for_number(condition, (double)dataset->points[point].line);
    }
    if (condition->subject == OF_COLUMN) {
        return holds_for_text(condition, "");
    }
    const double value = value_at_point(dataset, point, condition->quantity, choice->judge,
                                        &choice->has_asked_judge);
    return condition->quantity == AMMIX_PHASE
               ? holds_for_text(condition, isnan(value) ? "" : ammix_phase_name((ammix_phase)value))
               : holds_for_number(condition, value);
}

/* Those that have the condition's column or name. `paths` receives theirs. */
static size_t count_files(const struct choice *choice, struct text *paths) {
    const struct condition *condition = choice->condition;
    const struct dataset *last = NULL;
    size_t files = 0;
    for (size_t i = 0; i < choice->data->count; i++) {
        const struct dataset *dataset = &choice->data->datasets[i];
        if (!dataset->states && (!dataset->rows || (last && dataset->rows == last->rows))) {
            continue;
        }
        if (condition->subject != OF_COLUMN ? is_about(choice, dataset)
            : dataset->states ? cell_at_point(dataset, 0, condition->name, choice->index) != NULL
                              : dataset->rows->named[choice->index].column != NO_COLUMN) {
            text_add_item(paths, ", ", dataset->file);
            last = dataset;
            files++;
        }
    }
    return files;
}

static void require_subject(struct choice *choice) {
    const struct condition *condition = choice->condition;
    struct text paths = {0};
    size_t files = count_files(choice, &paths);
    if (files == 0 && condition->subject == OF_LINE) {
        choice->names_source = true;
        files = count_files(choice, &paths);
    }
    if (files == 0 && condition->subject != OF_QUANTITY) {
        fail("%s: %s", condition->typed,
             condition->subject == OF_COLUMN
                 ? formatted("\"%s\" is neither a quantity nor a column of any file that is "
                             "compared; check its spelling",
                             condition->name)
             : choice->data->file_count ? "no file or source that is compared has that name"
                                        : "a grid has no files, sources or lines; name a quantity");
    }
    if (files > 1 && condition->subject == OF_LINE) {
        fail(
            "%s: there are several files; name one, as in --exclude data.csv:12,15-18. They are %s",
            condition->typed, paths.data);
    }
}

/* Returns how many points fail the condition, of which others may have left some out already. */
static size_t apply_to_dataset(struct choice *choice, size_t index) {
    const struct condition *condition = choice->condition;
    struct dataset *dataset = &choice->data->datasets[index];
    const bool is_of_whole = condition->subject == OF_SOURCE || condition->subject == OF_FILE;
    const bool holds_for_whole = condition->subject == OF_FILE
                                     ? holds_for_file(condition, dataset->file)
                                     : is_of_whole && holds_for_source(condition, dataset);
    struct line_reports lines = {0};
    size_t failing = 0;
    size_t count = 0;
    for (size_t i = 0; i < dataset->count; i++) {
        struct test_point *point = &dataset->points[i];
        const bool fails =
            (is_of_whole ? holds_for_whole : holds_at(choice, dataset, i)) == condition->excludes;
        failing += fails;
        if (fails && !point->left_out_by) {
            point->left_out_by = condition->typed;
            count++;
            report_line(&lines, point->line, NULL, "left out");
        }
    }
    if (count > 0) {
        enum { MOST_RANGES = 12 }; /* more would bury the other messages; left-out.csv has all */
        const bool lists_lines =
            dataset->file && count < dataset->count && lines.item->range_count <= MOST_RANGES;
        APPEND(choice->data->left_out.item, choice->data->left_out.count) =
            formatted("%s: %s leaves out %zu of %zu %s%s%s", source_and_file(dataset),
                      condition->typed, count, dataset->count, dataset->file ? "rows" : "points",
                      lists_lines ? ", on " : "", lists_lines ? lines_in_words(lines.item) : "");
        inform("%s", choice->data->left_out.item[choice->data->left_out.count - 1]);
    }
    return failing;
}

static void apply_condition(struct choice *choice) {
    const struct condition *condition = choice->condition;
    size_t failing = 0;
    require_subject(choice);
    for (size_t i = 0; i < choice->data->count; i++) {
        if (!repeats_rows(choice->data, i) && is_about(choice, &choice->data->datasets[i])) {
            failing += apply_to_dataset(choice, i);
        }
    }
    if (choice->has_asked_judge) {
        notify("%s: where a file has no %s, that of %s counts", condition->typed, condition->name,
               choice->judge->title);
    }
    if (choice->near_misses > 0) {
        notify("%s: %zu rows hold that among other text, and do not count as equal; ~ for = takes "
               "them too",
               condition->typed, choice->near_misses);
    }
    if (failing == 0) {
        notify("%s leaves nothing out", condition->typed);
    }
}

static size_t count_left_out(const struct dataset *dataset) {
    size_t count = 0;
    for (size_t i = 0; i < dataset->count; i++) {
        count += dataset->points[i].left_out_by != NULL;
    }
    return count;
}

void choose_points(struct measurements *data, const struct conditions *conditions,
                   const struct chosen_model *judge, bool shows_left_out) {
    size_t total = 0;
    size_t left_out = 0;
    struct text reasons = {0};
    for (size_t i = 0; i < conditions->count; i++) {
        apply_condition(&(struct choice){data, judge, &conditions->item[i], i});
        text_add_item(&reasons, "; ",
                      formatted("%s %s", conditions->item[i].excludes ? "dropped:" : "kept:",
                                conditions->item[i].text));
    }
    for (size_t i = 0; i < data->count; i++) {
        struct dataset *dataset = &data->datasets[i];
        dataset->shows_left_out = shows_left_out;
        for (size_t j = 0; repeats_rows(data, i) && j < dataset->count; j++) {
            dataset->points[j].left_out_by = dataset[-1].points[j].left_out_by;
        }
        total += repeats_rows(data, i) ? 0 : dataset->count;
        left_out += repeats_rows(data, i) ? 0 : count_left_out(dataset);
    }
    if (left_out == total) {
        fail("--where and --exclude leave no point; check their values and units");
    }
    data->choice = text_string(&reasons);
}

struct table left_out_table(const struct measurements *data, enum unit_set units) {
    const struct display place[3] = {display_of(AMMIX_T, units), display_of(AMMIX_P, units),
                                     display_of(AMMIX_X, units)};
    struct table table = {0};
    add_plain_columns(&table, "source,file,line,reason");
    for (int i = 0; i < 3; i++) {
        add_column(&table, place[i].name, place[i].unit_text, 0);
    }
    for (size_t i = 0; i < data->count; i++) {
        const struct dataset *dataset = &data->datasets[i];
        for (size_t j = 0; j < dataset->count && !repeats_rows(data, i); j++) {
            const struct test_point *point = &dataset->points[j];
            if (point->left_out_by) {
                add_text(&table, dataset->source);
                add_text(&table, dataset->file ? dataset->file : "");
                add_number(&table, dataset->file ? (double)point->line : (double)NAN);
                add_text(&table, point->left_out_by + strlen("--"));
                for (int k = 0; k < 3; k++) {
                    add_shown(&table, place[k], point->at[k]);
                }
            }
        }
    }
    return table;
}
