#include "reports/page/table_markup.h"

#include "tables/escape.h"
#include "tables/template.h"

#define TABLES(...) FILL("reports/page/tables.txt", __VA_ARGS__)

/* What stands around the cells of a row, and before a cell of text or of numbers. */
struct row_syntax {
    const char *start, *before[2], *between, *end;
    const char *(*escape)(const char *text);
};

static const char *rows_in(const struct table *table, bool is_header,
                           const struct row_syntax *syntax) {
    bool *is_numeric = KEEP(bool, table->column_count);
    for (size_t column = 0; column < table->column_count; column++) {
        is_numeric[column] = is_numeric_column(table, column);
    }
    struct text out = {0};
    for (size_t row = 0; row < (is_header ? 1 : row_count(table)); row++) {
        for (size_t column = 0; column < table->column_count; column++) {
            const char *cell = is_header ? column_heading(&table->columns[column])
                                         : cell_text(table, row, column, 0);
            const bool is_negative = !is_header && is_numeric[column] && *cell == '-';
            text_add_format(&out, "%s%s%s", column ? syntax->between : syntax->start,
                            syntax->before[is_numeric[column]],
                            syntax->escape(is_negative ? formatted("−%s", cell + 1) : cell));
        }
        text_add(&out, syntax->end);
    }
    return text_string(&out);
}

static const char *alignments(const struct table *table, const char *of_text,
                              const char *of_numbers) {
    struct text out = {0};
    for (size_t column = 0; column < table->column_count; column++) {
        text_add(&out, is_numeric_column(table, column) ? of_numbers : of_text);
    }
    return text_string(&out);
}

const char *table_as_html_rows(const struct table *table) {
    static const struct row_syntax head = {
        "<tr>", {"<th>", "<th class=\"number\">"}, "</th>", "</th></tr>\n", escape_html};
    static const struct row_syntax body = {
        "<tr>", {"<td>", "<td class=\"number\">"}, "</td>", "</td></tr>\n", escape_html};
    return TABLES("html", "head", rows_in(table, true, &head), "body",
                  rows_in(table, false, &body));
}

const char *table_as_markdown(const struct table *table, const char *caption) {
    static const struct row_syntax row = {"| ", {"", ""}, " | ", " |\n", escape_markdown};
    return TABLES("markdown", "caption", escape_markdown(caption), "head",
                  rows_in(table, true, &row), "alignments", alignments(table, "---|", "--:|"),
                  "body", rows_in(table, false, &row));
}

const char *table_as_latex(const struct table *table, const char *caption) {
    static const struct row_syntax row = {"", {"", ""}, " & ", " \\\\\n", escape_latex};
    return TABLES("latex", "caption", escape_latex(caption), "head", rows_in(table, true, &row),
                  "alignments", alignments(table, "l", "r"), "body", rows_in(table, false, &row));
}
