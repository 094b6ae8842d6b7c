#include "tables/workbook/writer.h"

#include "tables/files/files.h"
#include "tables/files/source_date.h"
#include "tables/files/staging.h"
#include "tables/text/escape.h"
#include "tables/text/number.h"
#include "tables/workbook/strings.h"

#include <math.h>
#include <xlsxwriter.h>

/* In digits: ten of them, a sign, a point and an exponent. */
#define NUMBER_WIDTH 14.0

/* A workbook must have a date. This is 1980-01-01, as on the files inside it. */
enum { FIXED_DATE = 315532800 };

struct workbook_writer {
    const char *path, *staged;
    lxw_workbook *workbook;
    lxw_format *heading;
    lxw_worksheet *sheet;
    size_t columns, cells; /* the second counts those of the header too */
    struct text escaped;
};

static void require_done(const struct workbook_writer *writer, lxw_error error) {
    if (error == LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE) {
        fail("%s would pass a sheet's limit of %d rows, so nothing was written; write CSV instead",
             writer->path, LXW_ROW_MAX);
    }
    if (error != LXW_NO_ERROR) {
        fail("cannot write %s, so nothing was written: %s", writer->path, lxw_strerror(error));
    }
}

static void abandon_workbook(void *thing) {
    const struct workbook_writer *writer = thing;
    lxw_workbook_free(writer->workbook);
}

struct workbook_writer *start_workbook(const char *path) {
    struct workbook_writer *writer = KEEP(struct workbook_writer, 1);
    time_t date = FIXED_DATE;
    (void)source_date(&date);
    const char *target = link_target(path);
    if (!target) {
        fail_to_write(path);
    }
    writer->path = path;
    writer->staged = staged_path(begin_output_beside(target, false));
    /* Each row goes to a temporary file as it is finished. */
    writer->workbook =
        workbook_new_opt(writer->staged, &(lxw_workbook_options){.constant_memory = LXW_TRUE});
    release_at_end_of_run(abandon_workbook, writer);
    writer->heading = writer->workbook ? workbook_add_format(writer->workbook) : NULL;
    require_done(writer, writer->heading ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED);
    format_set_bold(writer->heading);
    /* The library takes 0 to mean now. */
    require_done(writer, workbook_set_properties(
                             writer->workbook, &(lxw_doc_properties){.created = date ? date : 1}));
    return writer;
}

static void write_string(struct workbook_writer *writer, const char *text, lxw_format *format) {
    const size_t place = writer->cells++;
    if (*text) {
        writer->escaped.length = 0;
        add_escaped(&writer->escaped, is_utf8(text) ? text : as_valid_utf8(text));
        require_done(writer,
                     worksheet_write_string(writer->sheet, (lxw_row_t)(place / writer->columns),
                                            (lxw_col_t)(place % writer->columns),
                                            writer->escaped.data, format));
    }
}

void start_worksheet(struct workbook_writer *writer, const char *name, const struct table *table) {
    writer->sheet = workbook_add_worksheet(writer->workbook, name);
    require_done(writer, writer->sheet ? LXW_NO_ERROR : LXW_ERROR_CREATING_TMPFILE);
    writer->columns = table->column_count;
    writer->cells = 0;
    worksheet_freeze_panes(writer->sheet, 1, 0);
    for (size_t i = 0; i < table->column_count; i++) {
        const char *heading = column_heading(&table->columns[i]);
        (void)worksheet_set_column(writer->sheet, (lxw_col_t)i, (lxw_col_t)i,
                                   fmax(NUMBER_WIDTH, (double)display_width(heading) + 2), NULL);
        write_string(writer, heading, writer->heading);
    }
}

void write_text_cell(struct workbook_writer *writer, const char *text) {
    write_string(writer, text, NULL);
}

void write_number_cell(struct workbook_writer *writer, double value) {
    const size_t place = writer->cells++;
    if (isfinite(value)) {
        require_done(writer,
                     worksheet_write_number(writer->sheet, (lxw_row_t)(place / writer->columns),
                                            (lxw_col_t)(place % writer->columns), value, NULL));
    }
}

void write_worksheet(struct workbook_writer *writer, const char *name, const struct table *table,
                     int digits) {
    start_worksheet(writer, name, table);
    for (size_t i = 0; i < table->cell_count; i++) {
        const struct table_cell *cell = &table->cells[i];
        char printed[NUMBER_TEXT_SIZE];
        double value = 0;
        (void)format_number(cell->number, digits ? digits : DEFAULT_DIGITS, printed);
        if ((!cell->text || cell->is_verbatim) &&
            parse_number(cell->text ? cell->text : printed, &value)) {
            write_number_cell(writer, value);
        } else {
            write_text_cell(writer, cell->text ? cell->text : "");
        }
    }
}

void finish_workbook(struct workbook_writer *writer) {
    lxw_workbook *workbook = writer->workbook;
    writer->workbook = NULL;
    require_done(writer, workbook_close(workbook));
    commit_output();
}
