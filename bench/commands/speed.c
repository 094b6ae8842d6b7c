#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "inputs/models/model_answers.h"
#include "validation/checks/timing.h"

/* To three digits, which is all that a timing holds. */
static double rate_of(double seconds) {
    const double step = pow(10, floor(-log10(seconds)) - 2);
    return step * round(1 / (step * seconds));
}

int run_speed(const struct options *options) {
    const double seconds_for_each = 0.08;
    refuse_words_beyond(options, 0);
    refuse_assignments(options);
    const struct model_list models = chosen_models(options, "all");
    struct table table = {0};
    add_plain_columns(&table, "model,job");
    add_column(&table, "time", "us", 3);
    add_column(&table, "rate", "1/s", 3);
    add_column(&table, "slowest_in_1000", "us", 3);
    add_plain_columns(&table, "family");
    for (size_t i = 0; i < models.count; i++) {
        refuse_table(models.item[i], "ammix speed");
        for (size_t job = 0; job_at(job); job++) {
            const struct timing timing = time_job(models.item[i], job_at(job), seconds_for_each);
            const double seconds = timing.mean;
            if (!isnan(seconds)) {
                add_text(&table, models.item[i]->label);
                add_text(&table, job_at(job)->name);
                add_number(&table, 1e6 * seconds);
                add_number(&table, rate_of(seconds));
                add_number(&table, 1e6 * timing.slowest);
                add_text(&table, models.item[i]->family);
            }
        }
    }
    print_table(options, &table, FORMAT_TEXT);
    return 0;
}
