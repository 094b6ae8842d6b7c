/* The section that says how a report was made. */
#ifndef AMMIX_PROVENANCE_H
#define AMMIX_PROVENANCE_H

#include "inputs/measurements/measurements.h"
#include "inputs/models/model_choice.h"
#include "reports/page/page.h"

struct provenance {
    const char *command_line; /* as a shell would take it */
    const char *datum;
};

/* The version, the command, each model's parameters and each input's checksum. `reference` and
 * `data` may be NULL. */
void add_provenance(struct page *page, const struct provenance *provenance,
                    struct model_list models, const struct chosen_model *reference,
                    const struct measurements *data);

#endif
