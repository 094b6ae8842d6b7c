#include "reports/page/latex_table.h"

#include "reports/page/latex_blocks.h"
#include "reports/page/print_style.h"
#include "tables/text/latex.h"
#include "tables/text/template.h"

#include <math.h>

#define TABLES(...) FILL("reports/page/tables.txt", __VA_ARGS__)

/* A table that takes more of the width that was asked for looks better spread over all of it. */
#define FILLING_SHARE 0.8

/* A page of article holds 55 lines of this size. A block's rules take about two. */
enum { MOST_LINES = 52, RULE_LINES = 2 };

/* At its largest, a caption is in 12 pt type on lines 14.5 pt apart, in a width of 390 pt. This
 * type takes as much room in a narrower one. */
static const struct font caption_type = {FACE_TEX, 10};
#define CAPTION_LEADING 1.45

/* LaTeX can keep only so many floats waiting for a page. */
enum { MOST_WAITING_FLOATS = 10 };

struct setter {
    const struct table *table;
    const char *star; /* of a float that may span two columns */
    const char *bold; /* what a float needs for bold cells */
    double room;
    struct text out;
    bool fills_width;     /* several blocks always do, so that their edges agree */
    bool has_block;       /* the open float has */
    size_t lines, floats; /* the first of the open float */
};

/* `place` is as tabular takes it: t or b, then l, c or r. `most` grows to the count of lines. */
static const char *stacked(struct words lines, bool is_markup, const char *place, size_t *most) {
    struct text out = {0};
    for (size_t i = 0; i < lines.count; i++) {
        text_add_item(&out, "\\\\",
                      (is_markup ? markup_in : text_in)(lines.item[i], LETTERING_LATEX));
    }
    *most = lines.count > *most ? lines.count : *most;
    return lines.count == 1 ? text_string(&out)
                            : formatted("\\begin{tabular}[%c]{@{}%c@{}}%s\\end{tabular}", place[0],
                                        place[1], out.data);
}

static const char *head_of(const struct block *block, size_t *lines) {
    struct text groups = {0};
    struct text rules = {0};
    struct text headings = {0};
    size_t counts[2] = {0};
    for (size_t i = 0, size = 0; i < block->count; i += size) {
        size = group_size(block->columns, i, block->count);
        text_add(&groups, i ? " & " : "");
        if (block->columns[i].group) {
            const struct words name = wrapped_text(block->columns[i].group, table_type,
                                                   span_of_columns(block->least, i, size));
            text_add_format(&groups, "\\multicolumn{%zu}{c%s}{%s}", size,
                            i + size == block->count ? "@{}" : "",
                            stacked(name, false, "bc", &counts[0]));
            text_add_format(&rules, "\\cmidrule(%s){%zu-%zu}",
                            i + size == block->count ? "l" : "lr", i + 1, i + size);
        }
    }
    for (size_t i = 0; i < block->count; i++) {
        const struct printed_column *column = &block->columns[i];
        text_add_format(&headings, "%s%s", i ? " & " : "",
                        stacked(heading_lines(column, block->least[i]), column->is_worded,
                                column->is_centred   ? "bc"
                                : column->is_numeric ? "br"
                                                     : "bl",
                                &counts[1]));
    }
    *lines = counts[0] + counts[1] + RULE_LINES;
    return formatted("%s%s \\\\\n",
                     rules.length ? formatted("%s \\\\\n%s\n", groups.data, rules.data) : "",
                     text_string(&headings));
}

static const char *row_of(const struct block *block, size_t row, size_t *lines) {
    struct text out = {0};
    *lines = 1;
    for (size_t i = 0; i < block->count; i++) {
        const struct printed_cell *cell = &block->columns[i].cells[row];
        text_add_format(&out, "%s%s%s", i ? " & " : "",
                        block->columns[i].is_numeric
                            ? cell_in(cell, LETTERING_LATEX)
                            : stacked(wrapped_text(cell->text, table_type, block->least[i]), false,
                                      "tl", lines),
                        cell->is_bold && block->columns[i].is_numeric
                            ? formatted("\\boldtail{%s}", tail_of(cell->text))
                            : "");
    }
    return formatted("%s \\\\\n", text_string(&out));
}

/* It defines the columns, so it includes the key. */
static const char *caption_in(const struct table *table, enum lettering lettering) {
    const char *own = table->caption ? table->caption : print_style()->caption;
    struct text caption = {0};
    text_add(&caption, own ? text_in(own, lettering) : "");
    if (table->key) {
        text_add_item(&caption, " ", markup_in(table->key, lettering));
    }
    return text_string(&caption);
}

/* A caption with its number and the space about it, and the note. */
static size_t lines_around(const struct setter *setter, const char *caption) {
    const char *note = setter->table->note;
    const size_t lines =
        wrapped_text(formatted("TABLE VIII: %s", caption), caption_type, setter->room).count;
    return 2 + (size_t)ceil((double)lines * CAPTION_LEADING) +
           (note ? wrapped_text(note, table_type, setter->room).count + 1 : 0);
}

static const char *float_opening(const struct setter *setter, const char *caption) {
    return FILL_LINE("reports/page/tables.txt", "latex_begin", "star", setter->star, "caption",
                     caption, "bold", setter->bold);
}

/* Unlike longtable, this also works in two columns. */
static void continue_in_next_float(struct setter *setter) {
    text_add(&setter->out, TABLES("latex_end", "star", setter->star));
    text_add(&setter->out, ++setter->floats % MOST_WAITING_FLOATS ? "" : "\\clearpage\n");
    text_add(&setter->out, float_opening(setter, TABLES("latex_continued", "part",
                                                        formatted("%zu", setter->floats))));
    setter->has_block = false;
    setter->lines = lines_around(setter, "");
}

static void add_tabular(struct setter *setter, const struct block *block, const char *head,
                        const struct text *rows) {
    struct text alignments = {0};
    for (size_t i = 0; i < block->count; i++) {
        text_add(&alignments, block->columns[i].is_centred   ? "c"
                              : block->columns[i].is_numeric ? "r"
                                                             : "l");
    }
    text_add(&setter->out, setter->has_block ? "\\par\\medskip\n" : "");
    setter->has_block = true;
    text_add(&setter->out,
             TABLES(setter->fills_width ? "latex_filling_block" : "latex_block", "alignments",
                    alignments.data, "head", head, "body", text_string(rows)));
}

static void add_block(struct setter *setter, const struct block *block) {
    const size_t count = row_count(setter->table);
    const char **texts = KEEP(const char *, count);
    size_t *heights = KEEP(size_t, count);
    size_t head_lines = 0;
    const char *head = head_of(block, &head_lines);
    size_t total = head_lines;
    for (size_t row = 0; row < count; row++) {
        texts[row] = row_of(block, row, &heights[row]);
        total += heights[row];
    }
    if (setter->has_block && setter->lines + total > MOST_LINES) {
        continue_in_next_float(setter);
    }
    struct text rows = {0};
    setter->lines += head_lines;
    for (size_t row = 0; row < count; row++) {
        if (rows.length > 0 && setter->lines + heights[row] > MOST_LINES) {
            add_tabular(setter, block, head, &rows);
            continue_in_next_float(setter);
            setter->lines += head_lines;
            rows = (struct text){0};
        }
        text_add(&rows, setter->table->ends_in_total && row + 1 == count ? "\\midrule\n" : "");
        text_add(&rows, texts[row]);
        setter->lines += heights[row];
    }
    add_tabular(setter, block, head, &rows);
}

/* All between the first caption and the note. */
static const char *blocks_within(struct setter setter, double room, int digits) {
    struct block all = measured_table(setter.table, digits, room);
    all.keys = count_keys(&all, row_count(setter.table));
    setter.room = room;
    setter.fills_width = end_of_block(&all, all.keys) < all.count ||
                         (print_style()->width != TABLE_ANY_WIDTH &&
                          span_of_columns(all.natural, 0, all.count) > FILLING_SHARE * room);
    setter.lines = lines_around(&setter, caption_in(setter.table, LETTERING_PLAIN));
    for (size_t first = all.keys, end = 0; end < all.count; first = end) {
        end = first == all.keys ? end_of_first_block(&all) : end_of_block(&all, first);
        const struct block block = block_of(&all, first, end);
        add_block(&setter, &block);
    }
    return text_string(&setter.out);
}

static bool has_bold(const struct table *table) {
    for (size_t i = 0; i < table->cell_count; i++) {
        if (table->cells[i].is_bold) {
            return true;
        }
    }
    return false;
}

/* Unless a width is asked for, a table spans two columns if it needs more than one. */
static enum table_width width_for(const struct table *table, int digits) {
    if (print_style()->width != TABLE_ANY_WIDTH) {
        return print_style()->width;
    }
    const struct block all = measured_table(table, digits, PAGE_WIDTH);
    return span_of_columns(all.natural, 0, all.count) <= COLUMN_WIDTH ? TABLE_SINGLE
                                                                      : TABLE_ANY_WIDTH;
}

static const char *one_table(const struct table *table, const char *label, int digits) {
    const enum table_width width = width_for(table, digits);
    const struct setter setter = {table, width == TABLE_SINGLE ? "" : "*",
                                  has_bold(table) ? TABLES("latex_bold") : ""};
    const char *blocks =
        blocks_within(setter, width == TABLE_SINGLE ? COLUMN_WIDTH : PAGE_WIDTH, digits);
    /* The same file must serve a journal's one-column preprint, so LaTeX is left to choose. */
    const char *wide = width == TABLE_DOUBLE ? blocks_within(setter, SPREAD_WIDTH, digits) : blocks;
    if (!is_same(wide, blocks)) {
        blocks = TABLES("latex_by_width", "width", formatted("%.0f", SPREAD_WIDTH), "wide", wide,
                        "narrow", blocks);
    }
    const char *caption =
        TABLES("latex_caption", "caption", caption_in(table, LETTERING_LATEX), "label", label);
    return formatted("%s%s%s%s%s", TABLES("latex_opening"), float_opening(&setter, caption), blocks,
                     table->note ? TABLES("latex_note", "note", escape_latex(table->note)) : "",
                     TABLES("latex_end", "star", setter.star));
}

/* Those after the last \clearpage. */
static size_t waiting_floats(const char *latex) {
    size_t count = 0;
    for (const char *at = latex; (at = strstr(at, "\n\\")); at++) {
        count = starts_with(at, "\n\\clearpage") ? 0 : count + starts_with(at, "\n\\end{table");
    }
    return count;
}

const char *tables_as_latex(const struct table *tables, size_t count, int digits) {
    struct text out = {0};
    for (size_t i = 0; i < count; i++) {
        size_t twins = 0;
        for (size_t j = 0; j < i; j++) {
            twins += is_same(table_label(&tables[j], 0), table_label(&tables[i], 0));
        }
        text_add_item(
            &out, waiting_floats(text_string(&out)) < MOST_WAITING_FLOATS ? "\n" : "\\clearpage\n",
            one_table(&tables[i], table_label(&tables[i], twins), digits));
    }
    return text_string(&out);
}
