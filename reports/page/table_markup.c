#include "reports/page/table_markup.h"

#include "reports/page/latex_table.h"
#include "reports/page/printed_table.h"
#include "tables/text/escape.h"
#include "tables/text/template.h"

static const char *html_class(const struct printed_column *column) {
    return column->is_centred ? " class=\"range\"" : column->is_numeric ? " class=\"number\"" : "";
}

static const char *html_head(const struct printed_column *columns, size_t count) {
    struct text groups = {0};
    struct text headings = {0};
    bool has_group = false;
    for (size_t i = 0; i < count; i += group_size(columns, i, count)) {
        has_group = has_group || columns[i].group;
        text_add(&groups,
                 !columns[i].group
                     ? "<td></td>"
                     : formatted("<th class=\"group\" colspan=\"%zu\">%s</th>",
                                 group_size(columns, i, count), escape_html(columns[i].group)));
    }
    for (size_t i = 0; i < count; i++) {
        text_add_format(&headings, "<th%s>%s</th>", html_class(&columns[i]),
                        heading_in(&columns[i], LETTERING_HTML));
    }
    return formatted("%s<tr>%s</tr>\n", has_group ? formatted("<tr>%s</tr>\n", groups.data) : "",
                     text_string(&headings));
}

const char *table_as_html_rows(const struct table *table) {
    const struct printed_column *columns = printed_columns(table, 0, false);
    struct text body = {0};
    for (size_t row = 0; row < row_count(table); row++) {
        text_add(&body, table->ends_in_total && row + 1 == row_count(table) ? "<tr class=\"total\">"
                                                                            : "<tr>");
        for (size_t i = 0; i < table->column_count; i++) {
            const struct printed_cell *cell = &columns[i].cells[row];
            text_add_format(&body, "<td%s>%s</td>", html_class(&columns[i]),
                            cell_in(cell, LETTERING_HTML));
        }
        text_add(&body, "</tr>\n");
    }
    return FILL("reports/page/tables.txt", "html", "head", html_head(columns, table->column_count),
                "body", text_string(&body));
}

/* Markdown has one row of headings, so each names its group. */
static const char *table_as_markdown(const struct table *table, int digits) {
    const struct printed_column *columns = printed_columns(table, digits, false);
    struct text out = {0};
    struct text alignments = {0};
    text_add(&out, table->caption ? formatted("%s\n\n|", escape_markdown(table->caption)) : "|");
    for (size_t i = 0; i < table->column_count; i++) {
        text_add_format(&out, " %s%s%s |",
                        columns[i].group ? escape_markdown(columns[i].group) : "",
                        columns[i].group ? ": " : "", heading_in(&columns[i], LETTERING_MARKDOWN));
        text_add(&alignments, columns[i].is_centred   ? ":-:|"
                              : columns[i].is_numeric ? "--:|"
                                                      : "---|");
    }
    text_add_format(&out, "\n|%s\n", text_string(&alignments));
    for (size_t row = 0; row < row_count(table); row++) {
        for (size_t i = 0; i < table->column_count; i++) {
            text_add_format(&out, "| %s ", cell_in(&columns[i].cells[row], LETTERING_MARKDOWN));
        }
        text_add(&out, "|\n");
    }
    const char *note = note_in(table, LETTERING_MARKDOWN);
    text_add(&out, *note ? formatted("\n%s\n", note) : "");
    return out.data;
}

const char *table_in(const struct table *table, enum table_format format, int digits) {
    return format == FORMAT_LATEX      ? tables_as_latex(table, 1, digits)
           : format == FORMAT_MARKDOWN ? table_as_markdown(table, digits)
                                       : table_as(table, format, digits);
}

const char *tables_in(struct tables tables, enum table_format format, int digits) {
    if (format == FORMAT_LATEX) {
        return tables_as_latex(tables.item, tables.count, digits);
    }
    struct text out = {0};
    for (size_t i = 0; i < tables.count; i++) {
        text_add_item(&out, "\n", table_in(&tables.item[i], format, digits));
    }
    return text_string(&out);
}
