#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "bench/options/idle_options.h"
#include "bench/sweep/row_sources.h"

#define USUAL_COLUMNS "T,p,x,w,Q,rho,h,s,u,cv,cp,sound,x_liq,x_vap,rho_liq,rho_vap,h_liq,h_vap"

/* An input that is not among the usual columns joins them. */
static const char *usual_columns(const ammix_quantity given[3]) {
    struct text names = {0};
    text_add(&names, USUAL_COLUMNS);
    for (int i = 0; i < 3; i++) {
        if (!strstr("," USUAL_COLUMNS ",", formatted(",%s,", quantity_name(given[i])))) {
            text_add_item(&names, ",", quantity_name(given[i]));
        }
    }
    return formatted("%s,phase,status", names.data);
}

int run_sweep(const struct options *options) {
    const enum unit_set units = chosen_units(options, OPT_UNITS, UNITS_MOLAR);
    refuse_words_beyond(options, 0);
    const struct grid grid = chosen_grid(options);
    struct row_stream stream = {.model = chosen_single_model(options, chosen_datum(options)),
                                .flags = chosen_flags(options)};
    if (has_option(options, OPT_INPUT)) {
        feed_from_file(&stream, options, &grid);
    } else {
        mention_no_effect(options, has_any_table() ? "" : FILE_OPTIONS, "without --input");
        require_state_grid(&grid, stream.flags);
        feed_from_grid(&stream, &grid);
    }
    mention_idle_branch(options, stream.given);
    stream.columns =
        chosen_columns(options, usual_columns(stream.given), units, &stream.column_count);

    stream_rows(&stream, options);
    return 0;
}
