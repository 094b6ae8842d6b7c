#include "tables/sheet/titles.h"

#include "tables/sheet/line_kinds.h"
#include "tables/sheet/title_items.h"

#include <strings.h>

enum { INPUTS_OF_A_STATE = 3 };

/* A row may have a remark such as "repeated at 300 K", and is no title for that. */
static struct title_items items_on(const struct sheet *sheet, const char *line) {
    const char *text = comment_in(line) ? comment_in(line) : line;
    const struct record *cells = cells_of(sheet, text);
    const size_t values = values_in(sheet, cells);
    const bool is_row =
        has_row_shape(sheet, cells, 0) ||
        (values > 1 && cells->delimiter != ' ' && count_headings(&sheet->request, cells) == 0 &&
         !strchr(cell_at(cells, 0), '='));
    return items_in_title(&sheet->request, cells->delimiter, is_row ? "" : text);
}

struct census {
    size_t titles[PART_OTHER];
    struct title_item first[PART_OTHER];
    bool precedes_rows[PART_OTHER];
};

static struct census take_census(const struct sheet *sheet, size_t first_row) {
    struct census census = {{0}};
    bool has_met_row = false;
    const char *line = NULL;
    for (size_t index = 0; (line = preview_line(sheet->lines, index)); index++) {
        const struct title_items items = items_on(sheet, line);
        has_met_row = has_met_row || (index >= first_row && !comment_in(line) &&
                                      has_row_shape(sheet, cells_of(sheet, line), 0));
        for (size_t i = 0; i < items.count; i++) {
            const enum state_part part = items.item[i].part;
            /* Of the lines before the first row, only the last can be its title. */
            census.titles[part] = has_met_row ? census.titles[part] + 1 : 1;
            if (!has_met_row) {
                census.first[part] = items.item[i];
                census.precedes_rows[part] = true;
            }
        }
    }
    return census;
}

static void add_column(struct sheet *sheet, const struct title_item *item) {
    const size_t count = ++sheet->column_count;
    sheet->headings = keep_resized(sheet->headings, count * sizeof *sheet->headings);
    sheet->as_written = keep_resized(sheet->as_written, count * sizeof *sheet->as_written);
    sheet->roles = keep_resized(sheet->roles, count * sizeof *sheet->roles);
    sheet->headings[count - 1] = sheet->as_written[count - 1] = formatted("%s", item->heading);
    sheet->roles[count - 1] = COLUMN_OF_NUMBERS;
    sheet->title_count++;
}

void add_title_columns(struct sheet *sheet, size_t first_row) {
    bool is_in_header[PART_OTHER + 1] = {false};
    size_t inputs = 0;
    for (size_t i = 0; i < sheet->column_count; i++) {
        const enum state_part part =
            sheet->request.part_of(sheet->headings[i], i, sheet->request.context);
        inputs += part != PART_NONE && !is_in_header[part];
        is_in_header[part] = true;
    }
    if ((is_in_header[PART_T] && is_in_header[PART_P] && is_in_header[PART_COMPOSITION]) ||
        sheet->column_count + PART_OTHER > MOST_COLUMNS) {
        return;
    }
    const struct census census = take_census(sheet, first_row);
    for (enum state_part part = PART_T; part < PART_OTHER; part++) {
        const bool is_needed = inputs < INPUTS_OF_A_STATE && census.first[part].is_named;
        if (!is_in_header[part] && census.precedes_rows[part] &&
            (census.titles[part] > 1 || is_needed)) {
            add_column(sheet, &census.first[part]);
            text_add(&sheet->title_cells[part], census.first[part].cell);
        }
    }
    if (sheet->title_count > 0) {
        report_line(&sheet->reports, sheet->header_line, NULL,
                    "the last %zu of the columns that are named come%s from the titles of blocks",
                    sheet->title_count, sheet->title_count == 1 ? "s" : "");
    }
}

static size_t title_column(const struct sheet *sheet, enum state_part part) {
    size_t column = written_columns(sheet);
    for (enum state_part earlier = PART_T; earlier < part; earlier++) {
        column += sheet->title_cells[earlier].length > 0;
    }
    return column;
}

bool take_title(struct sheet *sheet, const char *line, long number) {
    if (sheet->title_count == 0) {
        return false;
    }
    const struct title_items items = items_on(sheet, line);
    bool is_title = false;
    for (size_t i = 0; i < items.count; i++) {
        const struct title_item *item = &items.item[i];
        struct text *cell = &sheet->title_cells[item->part];
        if (cell->length == 0) {
            continue;
        }
        const char *heading = sheet->as_written[title_column(sheet, item->part)];
        if (strcasecmp(heading, item->heading) != 0) {
            fail("%s, line %ld: this title gives \"%s\", and the first gave \"%s\"; write them "
                 "alike",
                 sheet->name, number, item->heading, heading);
        }
        cell->length = 0;
        text_add(cell, item->cell);
        is_title = true;
    }
    if (is_title) {
        report_line(&sheet->reports, number, NULL, "read as the title of the rows below");
    } else if (strchr(line, '=') && strpbrk(line, "0123456789") && !comment_in(line) &&
               !has_row_shape(sheet, cells_of(sheet, line), 0)) {
        fail("%s, line %ld, looks like the title of a block, and cannot be read; write it like the "
             "first, or put # before it",
             sheet->name, number);
    }
    return is_title;
}

void add_title_cells(struct sheet *sheet) {
    struct record *row = sheet->row;
    for (enum state_part part = PART_T; part < PART_OTHER; part++) {
        if (sheet->title_cells[part].length > 0) {
            while (row->count < written_columns(sheet)) {
                row->cell[row->count++] = "";
            }
            row->cell[row->count++] = sheet->title_cells[part].data;
        }
    }
}
