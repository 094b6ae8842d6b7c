/* What the reports have in common. */
#ifndef AMMIX_REPORT_PARTS_H
#define AMMIX_REPORT_PARTS_H

#include "reports/page/page.h"
#include "validation/compare/comparison.h"

/* PREFIXstatistics, PREFIXdeviations.csv, and a deviation figure of each property. */
void add_comparison(struct page *page, const struct comparison *comparison,
                    const struct options *options, const char *prefix);

/* The version, the command, each model's parameters and each input's checksum. `reference` and
 * `data` may be NULL. */
void add_provenance(struct page *page, const struct options *options, struct model_list models,
                    const struct chosen_model *reference, const struct measurements *data);

/* Such as "density of the liquid". */
const char *property_in_words(ammix_quantity quantity);

#endif
