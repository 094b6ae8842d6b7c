#include "bench/commands/commands.h"
#include "bench/options/chart_choices.h"
#include "plots/gnuplot/figure/adjustments.h"
#include "plots/gnuplot/layout/scale.h"
#include "plots/gnuplot/render.h"
#include "tables/files/side_files.h"
#include "tables/files/staging.h"

int run_plot(const struct options *options) {
    const char *path = option_text(options, OPT_OUTPUT);
    if (options->words.count == 0) {
        fail("ammix plot needs a kind of figure: " CHART_KINDS);
    }
    if (path && !terminal_for(path)) {
        fail("-o %s has no known ending; end it in .pdf, .svg, .png, .eps or .tex", path);
    }
    if (!path) {
        mention_no_effect(options, "width force", "without -o");
    }
    const char *name = path ? begin_output_beside(path, has_option(options, OPT_FORCE)) : NULL;
    struct figure figure = chosen_chart(options);
    if (!has_any_point(&figure)) {
        notify("there is nothing to draw: these states do not exist, or no model has that property "
               "in them; ammix state at one of them says which");
        return EXIT_NO_ANSWER;
    }
    const struct adjustments adjustments = {
        option_text(options, OPT_TITLE),
        option_text(options, OPT_XRANGE),
        option_text(options, OPT_YRANGE),
        option_text(options, OPT_ZRANGE),
        (enum log_axes)(1 + option_choice(options, OPT_LOG, "none,x,y,xy", -1)),
        option_choice(options, OPT_WIDTH, "single,double", 0) && path,
        !has_option(options, OPT_WIDTH)};
    adjust_figure(&figure, &adjustments);
    stretch_bands(&figure);
    if (!figure.z.label) {
        mention_no_effect(options, "zrange", "without a colour scale");
    }
    const bool is_drawn = path ? render_figure(&figure, name, true) : sketch_figure(&figure);
    if (path && !is_drawn && earlier_content(name).length > 0) {
        object_to_replacing(name, "cannot be redrawn, and would not match the new data and script");
    }
    if (path) {
        commit_output();
    }
    return is_drawn ? 0 : EXIT_BAD_INPUT;
}
