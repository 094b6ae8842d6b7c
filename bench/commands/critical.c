#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "bench/sweep/row_stream.h"

int run_critical(const struct options *options) {

    refuse_words_beyond(options, 0);
    const struct grid grid =
        options->assignments.count ? chosen_grid(options) : grid_from_text("x=0..1:21");
    if (grid.axis_count != 1 || family_of(grid.axes[0].quantity) != AMMIX_X) {
        fail("a critical point takes only a composition; give x or w, as in x=0..1:21");
    }
    struct row_stream stream =
        stream_of_grid(chosen_single_model(options, chosen_datum(options)), &grid, 0);
    refuse_table(stream.model, "ammix critical");
    stream.is_critical = true;
    stream.columns = chosen_sweep_columns(options, "x,w,T,p,rho,h,s,status", NULL);
    stream_rows(&stream, options);
    return 0;
}
