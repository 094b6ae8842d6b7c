#include "inputs/published/listings.h"

#include "inputs/published/cache.h"
#include "inputs/published/download.h"
#include "inputs/published/points.h"

#include <math.h>

static const char *const presence_names[] = {"yes", "no", "damaged"};

static const char *left_out_in_words(const struct published_set *set) {
    struct line_reports reports = {0};
    report_lines_left_out(set, &reports);
    return reports.count > 0 ? report_in_words(reports.item) : "";
}

struct table table_of_sets(struct published_sets sets, bool has_details) {
    struct table table = {0};
    add_plain_columns(&table, "set,kind,property,origin,points");
    add_column(&table, "T_min", "K", 0);
    add_column(&table, "T_max", "K", 0);
    add_plain_columns(&table, has_details ? "here,citation,doi,remark,left_out" : "here,citation");
    for (size_t i = 0; i < sets.count; i++) {
        const struct published_set *set = sets.item[i];
        add_text(&table, set->name);
        add_text(&table, set->kind);
        add_text(&table, set->property);
        add_text(&table, origin_name(set->origin));
        add_count(&table, set->points);
        add_number(&table, set->T_min);
        add_number(&table, set->T_max);
        add_text(&table, presence_names[presence_of(set)]);
        add_text(&table, set->citation);
        if (has_details) {
            add_text(&table, set->doi);
            add_text(&table, set->remark);
            add_text(&table, left_out_in_words(set));
        }
    }
    return table;
}

struct table table_of_files(struct published_files files) {
    struct table table = {0};
    add_plain_columns(&table, "here,bytes,sha256,address,licence");
    for (size_t i = 0; i < files.count; i++) {
        add_text(&table, presence_names[load_from_cache(files.item[i])]);
        add_count(&table, files.item[i]->bytes);
        add_text(&table, files.item[i]->sha256);
        add_text(&table, address_of(files.item[i]));
        add_text(&table, files.item[i]->licence);
    }
    return table;
}

/* Or the count of its columns. */
static size_t place_of(const struct table *table, const struct table_column *column) {
    size_t place = 0;
    while (place < table->column_count && !(is_same(table->columns[place].name, column->name) &&
                                            is_same(table->columns[place].unit, column->unit))) {
        place++;
    }
    return place;
}

static void add_rows(struct table *all, const struct table *part) {
    for (size_t row = 0; row < row_count(part); row++) {
        add_text(all, table_cell(part, row, 0)->text);
        for (size_t i = 1; i < all->column_count; i++) {
            const size_t place = place_of(part, &all->columns[i]);
            add_number(all, place < part->column_count ? table_cell(part, row, place)->number
                                                       : (double)NAN);
        }
    }
}

struct table table_of_points(struct published_sets sets) {
    struct table all = {0};
    struct table *parts = KEEP(struct table, sets.count);
    for (size_t i = 0; i < sets.count; i++) {
        if (!is_same(sets.item[i]->kind, sets.item[0]->kind)) {
            fail("one table holds one kind of point, and these sets are of several; export each "
                 "kind by itself, as in ammix data export %s",
                 sets.item[0]->kind);
        }
    }
    require_in_cache(sets);
    for (size_t i = 0; i < sets.count; i++) {
        parts[i] = points_of_set(sets.item[i]).table;
        for (size_t j = 0; j < parts[i].column_count; j++) {
            if (place_of(&all, &parts[i].columns[j]) == all.column_count) {
                add_column(&all, parts[i].columns[j].name, parts[i].columns[j].unit, 0);
            }
        }
    }
    for (size_t i = 0; i < sets.count; i++) {
        add_rows(&all, &parts[i]);
    }
    return all;
}

const char *bibliography_of(struct published_sets sets) {
    struct text entries = {0};
    for (size_t i = 0; i < sets.count; i++) {
        if (!strstr(text_string(&entries), bibtex_of(sets.item[i]))) {
            text_add_item(&entries, "\n", bibtex_of(sets.item[i]));
        }
    }
    return text_string(&entries);
}

void mention_details(const struct published_set *set) {
    inform("%s: %s%s%s. %s", set->name, set->citation, *set->doi ? ", doi:" : "", set->doi,
           set->remark);
    if (set->first_left_out > 0) {
        inform("%s, %s", set->name, left_out_in_words(set));
    }
}
