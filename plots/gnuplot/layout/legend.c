#include "plots/gnuplot/layout/legend.h"

#include <math.h>

/* A line's sample must show a whole period of its dashes. */
#define LINE_SAMPLE 0.85
#define SYMBOL_SAMPLE 0.3
#define BAND_SAMPLE 0.5
#define COLUMN_GAP 0.3

/* Each wrapped line counts as this much more height, so that names stay whole where it costs
 * little. */
#define WRAP_PENALTY 0.3

enum { MOST_COLUMNS = 8 };

struct column {
    size_t first, end;
    double sample, text;
};

static struct column measured_column(const struct legend_entry *entries, size_t first, size_t end,
                                     struct font font) {
    struct column column = {first, end, 0, 0};
    for (size_t i = first; i < end; i++) {
        const enum mark_kind kind = entries[i].kind;
        column.sample =
            fmax(column.sample, kind == MARK_NONE                               ? 0
                                : kind == MARK_POINTS || kind == MARK_OFF_SCALE ? SYMBOL_SAMPLE
                                : kind == MARK_BAND                             ? BAND_SAMPLE
                                                                                : LINE_SAMPLE);
        column.text = fmax(column.text, text_width(entries[i].text, font));
    }
    return column;
}

/* The width at which to wrap, so that only the widest columns do. */
static double wrapping_width(const struct column *columns, size_t count, double width) {
    double room = width + COLUMN_GAP;
    for (size_t i = 0; i < count; i++) {
        room -= columns[i].sample + SAMPLE_GAP + COLUMN_GAP;
    }
    double limit = room / (double)count;
    for (size_t round = 0; round < count; round++) {
        double left = room;
        size_t wide = 0;
        for (size_t i = 0; i < count; i++) {
            left -= columns[i].text <= limit ? columns[i].text : 0;
            wide += columns[i].text > limit;
        }
        limit = wide ? left / (double)wide : limit;
    }
    return limit;
}

/* Returns what it costs in height; infinite if a word would be broken that need not be. */
static double arrange_in(struct legend *legend, const struct legend_entry *entries, size_t rows,
                         double width) {
    const size_t count = (legend->count + rows - 1) / rows;
    struct column columns[MOST_COLUMNS];
    for (size_t i = 0; i < count; i++) {
        columns[i] = measured_column(entries, i * rows,
                                     i + 1 < count ? (i + 1) * rows : legend->count, legend->font);
    }
    const double limit = wrapping_width(columns, count, width);
    double penalty = 0;
    legend->width = -COLUMN_GAP;
    for (size_t i = 0; i < count; i++) {
        const double left = legend->width + COLUMN_GAP;
        double top = 0;
        for (size_t j = columns[i].first; j < columns[i].end; j++) {
            if (count > 1 && widest_word(entries[j].text, legend->font) > limit) {
                return (double)INFINITY;
            }
            const double sample = entries[j].kind == MARK_NONE ? -SAMPLE_GAP : columns[i].sample;
            const struct words lines = wrapped_text(entries[j].text, legend->font, limit);
            legend->entries[j] = (struct placed_entry){entries[j], lines, left, top, sample};
            legend->width =
                fmax(legend->width, left + sample + SAMPLE_GAP + widest_line(lines, legend->font));
            top += (double)lines.count * line_height(legend->font);
            penalty += WRAP_PENALTY * (double)(lines.count - 1);
        }
        legend->height = fmax(legend->height, top);
    }
    return legend->height + penalty;
}

struct legend legend_in_columns(const struct legend_entry *entries, size_t count, size_t columns,
                                struct font font) {
    const double wider_than_any_page = 1000;
    struct legend legend = {KEEP(struct placed_entry, count), count, font};
    (void)arrange_in(&legend, entries, (count + columns - 1) / columns, wider_than_any_page);
    return legend;
}

struct legend arrange_legend(const struct legend_entry *entries, size_t count, double width,
                             struct font font) {
    struct legend best = {.font = font};
    double least = (double)INFINITY;
    for (size_t columns = 1; columns <= MOST_COLUMNS && columns <= count; columns++) {
        struct legend legend = {KEEP(struct placed_entry, count), count, font};
        const double cost = arrange_in(&legend, entries, (count + columns - 1) / columns, width);
        if (cost < least) {
            least = cost;
            best = legend;
        }
    }
    return best;
}
