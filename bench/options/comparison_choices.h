/* What the options ask of a comparison, and of its page. */
#ifndef AMMIX_COMPARISON_CHOICES_H
#define AMMIX_COMPARISON_CHOICES_H

#include "bench/options/choices.h"
#include "reports/comparison/comparison_report.h"

/* Units, convention and which points count, with nothing yet to compare. */
struct comparison comparison_settings(const struct options *options);

/* Applies --where, --exclude and --by to the points that it has. */
void choose_and_group(struct comparison *comparison, const struct options *options);

/* From --data, or else from the grid and --reference. */
void use_command_line(struct comparison *comparison, const struct options *options,
                      struct model_list models, struct words properties);

/* Those of --models; else the core models, less the reference. */
struct model_list models_to_compare(const struct options *options,
                                    const struct chosen_model *reference);

/* For a comparison that has its points. */
struct chart_look chosen_chart_look(const struct options *options,
                                    const struct comparison *comparison);

struct provenance chosen_provenance(const struct options *options);
struct comparison_look chosen_look(const struct options *options,
                                   const struct comparison *comparison);

#endif
