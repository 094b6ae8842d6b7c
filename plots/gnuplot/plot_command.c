#include "plots/gnuplot/plot_command.h"

#include "plots/gnuplot/quoting.h"
#include "tables/text/escape.h"
#include "tables/text/number.h"

const char *line_options(struct pen pen) {
    return formatted("lc '%s' lw %g dt %s", pen.colour, pen.width, pen.dash);
}

/* A bold symbol is larger too. */
static const char *shape_options(struct pen pen) {
    return formatted("lw %g pt %d ps %s", pen.width, pen.symbol,
                     pen.width > 1  ? "1"
                     : pen.is_small ? "0.55*symbol_size"
                                    : "symbol_size");
}

const char *symbol_options(struct pen pen) {
    return formatted("lc '%s' %s", pen.colour, shape_options(pen));
}

const char *arrow_options(const struct layout *layout) {
    return formatted("head filled size screen %.4f,22 fixed lw 0.7",
                     0.5 * ARROW_LENGTH / layout->width);
}

bool reads_by_rows(const struct figure_data *data) {
    const double rows_in_a_fifth_of_a_second = 1e5;
    return (double)data->parts * (double)row_count(&data->table) > rows_in_a_fifth_of_a_second;
}

static const char *rows_of(const struct plot_request *request, const struct placement *place) {
    return reads_by_rows(request->data)
               ? formatted("data skip %zu every ::0::%zu", place->first_row + 1,
                           place->end_row - place->first_row - 1)
               : "data skip 1";
}

static bool takes_palette(const struct plot_request *request, const struct series *series) {
    return series->is_coloured_by_z && !request->is_sketch;
}

static const char *style_of(const struct plot_request *request, const struct series *series,
                            bool has_bars) {
    const struct pen pen = series->pen;
    const char *line = request->is_sketch ? "" : line_options(pen);
    switch (series->kind) {
    case MARK_LINE:
        return !pen.symbol ? formatted("lines %s", line)
               : request->is_sketch
                   ? "linespoints pointnumber 6"
                   : formatted("linespoints pointnumber 6 %s pt %d", line, pen.symbol);
    case MARK_POINTS:
        return formatted("%s %s", has_bars ? "yerrorbars" : "points",
                         request->is_sketch         ? ""
                         : series->is_coloured_by_z ? formatted("lc palette %s", shape_options(pen))
                                                    : symbol_options(pen));
    case MARK_BAND:
        return formatted("filledcurves fc '%s' fs solid noborder", pen.colour);
    case MARK_CELLS:
        return "boxxyerror lc palette lw 0.4 fs solid";
    default:
        return formatted("vectors nohead %s", line);
    }
}

static const char *columns_of(const struct plot_request *request, const struct series *series,
                              const struct placement *place, const char *part) {
    const struct figure_data *data = request->data;
    const size_t x_span = data->x_span_column;
    const size_t y_span = data->y_span_column;
    const char *x = series->x_is_measured ? formatted("(%.3g)", series->points[0].x)
                                          : formatted("%zu", place->x_column);
    const char *y = formatted("(at(%s,%zu))", part, place->y_column);
    switch (series->kind) {
    case MARK_BAND:
        return formatted("%s:(at(%s,%zu)):%zu", x, part, y_span, y_span + 1);
    case MARK_CELLS:
        return formatted("%s:%s:%zu:%zu:%zu:%zu:%zu", x, y, x_span, x_span + 1, y_span, y_span + 1,
                         data->z_column);
    case MARK_SEGMENTS:
        return formatted("%zu:(at(%s,%zu)):($%zu-$%zu):($%zu-$%zu)", x_span, part, y_span,
                         x_span + 1, x_span, y_span + 1, y_span);
    default:
        return formatted("%s:%s%s%s", x, y,
                         place->has_bars ? formatted(":%zu:%zu", y_span, y_span + 1) : "",
                         takes_palette(request, series) ? formatted(":%zu", data->z_column) : "");
    }
}

/* A terminal has no colours: there a map shows the sign and size of each cell as a letter. */
static const char *sketch_of_cells(const struct plot_request *request,
                                   const struct placement *place) {
    return formatted(
        "data skip 1 using 2:(at(%zu,3)):(z = $%zu / %s, z < -0.5 ? '=' : z < -0.1 ? "
        "'-' : z < 0.1 ? '.' : z < 0.5 ? '+' : '#') "
        "with labels title '= - . + #  from -%s to %s'",
        place->first_part, request->data->z_column, formatted("%#.6g", request->figure->z.high),
        number_text(request->figure->z.high, 8), number_text(request->figure->z.high, 8));
}

static const char *plot_of(const struct plot_request *request, const struct series *series,
                           const struct placement *place, size_t index) {
    if (request->is_sketch && series->kind == MARK_CELLS) {
        return sketch_of_cells(request, place);
    }
    const bool is_broken = place->last_part > place->first_part;
    const char *loop =
        is_broken ? formatted("for [part=%zu:%zu] ", place->first_part, place->last_part) : "";
    const char *name = gnuplot_string(on_one_line(series->name));
    const char *title = !request->is_sketch ? "notitle"
                        : is_broken ? formatted("lt %zu title (part > %zu ? '' : %s)", index + 1,
                                                place->first_part, name)
                                    : formatted("lt %zu title %s", index + 1, name);
    return formatted("%s%s using %s with %s %s", loop, rows_of(request, place),
                     columns_of(request, series, place,
                                is_broken ? "part" : formatted("%zu", place->first_part)),
                     style_of(request, series, place->has_bars), title);
}

/* gnuplot leaves out a point beyond the range. An arrow at that side of the frame stands for it. */
static const char *outliers_at_end(const struct plot_request *request, size_t panel, size_t index,
                                   bool is_top) {
    const struct series *series = request->figure->panels[panel]->series[index];
    const struct placement *place = &request->data->placements[panel][index];
    const struct scale y = request->layout->y[panel].scale;
    const double inside = 0.002;
    const double one_line = 0.07; /* of a sketch, whose frame would hide a mark on it */
    const double length =
        request->is_sketch ? one_line : ARROW_LENGTH / request->layout->panel_height;
    const double tip = value_along(y, is_top ? 1 - inside : inside);
    const double tail = value_along(y, is_top ? 1 - length : length);
    const char *where =
        formatted("%s using %zu:(at(%zu,%zu) %s %s ? %s : NaN)", rows_of(request, place),
                  place->x_column, place->first_part, place->y_column, is_top ? ">" : "<",
                  number_text(is_top ? y.high : y.low, 8), number_text(tail, 6));
    if (request->is_sketch) {
        return formatted("%s:('%s') with labels notitle", where, is_top ? "^" : "v");
    }
    return formatted("%s:(0):(%s)%s with vectors %s lc %s notitle", where,
                     number_text(tip - tail, 6),
                     series->is_coloured_by_z ? formatted(":%zu", request->data->z_column) : "",
                     arrow_options(request->layout),
                     series->is_coloured_by_z ? "palette" : formatted("'%s'", series->pen.colour));
}

const char *plot_command(const struct plot_request *request, size_t panel) {
    struct text plots = {0};
    if (request->figure->has_diagonal && !request->is_sketch) {
        text_add(&plots, "x with lines linecolor '#888888' linewidth 0.6 notitle");
    }
    for (size_t i = 0; i < request->figure->panels[panel]->series_count; i++) {
        const struct series *series = request->figure->panels[panel]->series[i];
        const struct placement *place = &request->data->placements[panel][i];
        const bool needs_colour = series->kind == MARK_BAND || series->kind == MARK_SEGMENTS;
        if (place->last_part >= place->first_part && !(request->is_sketch && needs_colour)) {
            text_add_item(&plots, ", \\\n     ", plot_of(request, series, place, i));
        }
        const struct outliers off =
            outliers_of(request->figure, request->figure->panels[panel], series);
        for (int is_top = 0;
             is_top < 2 && request->figure->marks_outliers && series->kind == MARK_POINTS;
             is_top++) {
            if (is_top ? off.above : off.below) {
                text_add_item(&plots, ", \\\n     ", outliers_at_end(request, panel, i, is_top));
            }
        }
    }
    return formatted("plot %s\n", plots.length ? plots.data : "NaN notitle");
}
