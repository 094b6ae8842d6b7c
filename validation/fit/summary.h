/* The results of a fit, as tables and sentences. */
#ifndef AMMIX_FIT_SUMMARY_H
#define AMMIX_FIT_SUMMARY_H

#include "validation/fit/parameter_fit.h"

struct table parameter_table(const struct fit *fit);

/* It has no columns where the table of parameters already says it all. */
struct table correlation_table(const struct fit *fit);

/* `compared` has the model before and after. The cross-validated rows follow those. */
struct comparison fit_results(const struct fit *fit, const struct comparison *compared);

/* What was minimised, and what the statistics are. */
const char *method_in_words(const struct fit *fit);

/* "converged", "stalled" or "out of iterations". */
const char *outcome_name(enum fit_outcome outcome);

/* What the reader must know before any number: points with no answer, a search that failed, and a
 * model that cannot meet the data. */
struct words fit_shortfalls(const struct fit *fit);

/* Those and all others. Each is a clause, such as "the data do not determine a and b; ...". */
struct words fit_warnings(const struct fit *fit);

/* The text of the parameter file. */
const char *saved_parameters(const struct fit *fit, const char *command_line);

#endif
