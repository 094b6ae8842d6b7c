#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "bench/options/idle_options.h"
#include "bench/sweep/row_stream.h"

#define USUAL_COLUMNS "T,p,x,w,Q,rho,h,s,u,cv,cp,sound,x_liq,x_vap,rho_liq,rho_vap,h_liq,h_vap"

/* Such a table is held in memory. */
enum { MOST_REFERRING_ROWS = 1000000 };

/* An input that is not among the usual columns joins them. */
static const char *usual_columns(const ammix_quantity given[3], enum unit_set units) {
    struct text names = {0};
    text_add(&names, USUAL_COLUMNS);
    for (int i = 0; i < 3; i++) {
        if (!strstr("," USUAL_COLUMNS ",", formatted(",%s,", quantity_name(given[i])))) {
            text_add_item(&names, ",", quantity_name(given[i]));
        }
    }
    text_add(&names, ",phase,status");
    if (is_mass_set(units)) {
        text_add(&names, strstr(names.data, "Q_mass") ? ",w_liq,w_vap" : ",w_liq,w_vap,Q_mass");
    }
    return names.data;
}

int run_sweep(const struct options *options) {
    refuse_words_beyond(options, 0);
    const struct grid grid = chosen_grid(options);
    struct row_stream stream = {chosen_single_model(options, chosen_datum(options))};
    if (has_option(options, OPT_INPUT)) {
        const struct state_request request =
            chosen_states(options, option_text(options, OPT_INPUT), &grid);
        stream.table = open_state_table(&request, NULL);
        stream.usual = stream.table->usual;
        mention_unused_rules(request.rules);
    } else {
        mention_no_effect(options, has_any_table() ? "keep" : FILE_OPTIONS "keep",
                          "without --input");
        require_inputs_of_columns(options, &grid, stream.model);
        stream = stream_of_grid(stream.model, &grid, chosen_flags(options));
    }
    stream.columns = chosen_sweep_columns(
        options, usual_columns(stream.usual.given, chosen_units(options, OPT_UNITS, UNITS_MOLAR)),
        stream.table ? &stream.table->file : NULL);
    if (stream.table && stream.table->file.sheet->has_references) {
        stream.rows = read_state_rows(stream.table, MOST_REFERRING_ROWS);
        stream.solved = rows_by_model(stream.rows, stream.model);
        report_faults_of_rows(stream.rows, stream.model, stream.solved);
    }
    stream_rows(&stream, options);
    if (!stream.table || !stream.table->has_other_inputs) {
        mention_idle_branch(options, stream.usual.given);
    }
    return 0;
}
