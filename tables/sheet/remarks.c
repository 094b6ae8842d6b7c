#include "tables/sheet/remarks.h"

/* In the sheet, which may be a range of the workbook's; or past its last column. */
static size_t own_column(const struct sheet *sheet, const struct cell_remark *remark) {
    const size_t first = sheet->request.cells.first_column;
    return remark->column < first ? sheet->column_count : remark->column - first;
}

void apply_column_remarks(struct sheet *sheet) {
    const struct cell_remarks *remarks = &sheet->request.remarks;
    sheet->is_left_out = KEEP(bool, sheet->column_count);
    for (size_t i = 0; i < remarks->count && remarks->item[i].row == WHOLE_COLUMN; i++) {
        const size_t column = own_column(sheet, &remarks->item[i]);
        if (column >= sheet->column_count) {
            continue;
        }
        if (sheet->roles[column] != COLUMN_UNKNOWN) {
            report_line(&sheet->reports, sheet->header_line, NULL, "column %zu (\"%s\") is %s",
                        column + 1, sheet->as_written[column], remarks->item[i].reason);
        }
        if (remarks->item[i].is_left_out) {
            sheet->number_columns -= holds_numbers(sheet, column);
            sheet->roles[column] = COLUMN_UNKNOWN;
            sheet->headings[column] = formatted("hidden column %zu", column + 1);
            sheet->is_left_out[column] = true;
        }
    }
}

void report_remarks_to(struct sheet *sheet, long line) {
    const struct cell_remarks *remarks = &sheet->request.remarks;
    const struct cell_range *cells = &sheet->request.cells;
    for (; sheet->remarks_met < remarks->count && remarks->item[sheet->remarks_met].row <= line;
         sheet->remarks_met++) {
        const struct cell_remark *remark = &remarks->item[sheet->remarks_met];
        const size_t column = own_column(sheet, remark);
        const bool is_in_table = remark->row > sheet->header_line &&
                                 (is_whole_sheet(*cells) || remark->row <= cells->last_row);
        if (remark->column == WHOLE_ROW &&
            (remark->is_left_out ? is_in_table : remark->row == line)) {
            report_line(&sheet->reports, remark->row, NULL, "%s", remark->reason);
        } else if (remark->row == line && holds_numbers(sheet, column)) {
            report_line(&sheet->reports, line, NULL, "\"%s\" %s", sheet->as_written[column],
                        remark->reason);
        }
    }
}
