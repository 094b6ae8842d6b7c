#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "bench/sweep/row_sources.h"

int run_critical(const struct options *options) {
    const enum unit_set units = chosen_units(options, OPT_UNITS, UNITS_MOLAR);
    refuse_words_beyond(options, 0);
    const struct grid grid =
        options->assignments.count ? chosen_grid(options) : grid_from_text("x=0..1:21");
    if (grid.axis_count != 1 || family_of(grid.axes[0].quantity) != AMMIX_X) {
        fail("a critical point takes only a composition; give x or w, as in x=0..1:21");
    }
    struct row_stream stream = {.is_critical = true,
                                .model = chosen_single_model(options, chosen_datum(options))};
    refuse_table(stream.model, "ammix critical");
    feed_from_grid(&stream, &grid);
    stream.columns = chosen_columns(options, "x,w,T,p,rho,h,s,status", units, &stream.column_count);
    stream_rows(&stream, options);
    return 0;
}
