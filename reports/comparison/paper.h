/* What one table for a paper holds, while it is being made. */
#ifndef AMMIX_PAPER_H
#define AMMIX_PAPER_H

#include "reports/page/print_style.h"
#include "tables/text/template.h"
#include "validation/compare/bounds.h"
#include "validation/compare/pooling.h"

#define PAPER_LINE(...) FILL_LINE("reports/comparison/comparison.html", __VA_ARGS__)

struct source_row {
    const char *title;
    size_t count;
    double low[3], high[3];        /* T, p and x */
    struct statistics *statistics; /* by model */
};

struct paper {
    const struct comparison *comparison;
    struct topic topic;
    struct display display;          /* of the deviations */
    const struct comparison *groups; /* one for each row, unless the rows are sources */
    const struct chosen_model **models;
    size_t model_count;
    bool *gives_it; /* by model */
    struct source_row *rows;
    size_t row_count;
    struct source_row overall;
    struct table table;
};

static inline double bound_of(const struct paper *paper) {
    return bound_for(paper->comparison->bounds, paper->topic.quantity, paper->comparison->units);
}

static inline bool has_normalised(const struct paper *paper, size_t model) {
    return paper->overall.statistics[model].normalised > 0;
}

/* A model has a count of its own only if it has not answered at every point. */
static inline bool needs_count(const struct paper *paper, size_t model) {
    return paper->overall.statistics[model].n != paper->overall.count;
}

/* NaN unless it is asked for, and there are models to choose from. */
static inline double best_aad(const struct paper *paper, const struct source_row *row) {
    double best = (double)NAN;
    size_t rivals = 0;
    for (size_t i = 0; i < paper->model_count; i++) {
        best = fmin(best, row->statistics[i].aad);
        rivals += row->statistics[i].n > 0;
    }
    return print_style()->bolds_best && rivals > 1 ? best : (double)NAN;
}

/* They define its statistics and their sign, and say which points it leaves out. */
void add_caption_and_notes(struct paper *paper, bool shows_rms);

#endif
