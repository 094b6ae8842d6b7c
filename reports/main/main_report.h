/* `ammix report`: verification, and the full comparison. */
#ifndef AMMIX_MAIN_REPORT_H
#define AMMIX_MAIN_REPORT_H

#include "reports/provenance/provenance.h"
#include "validation/compare/comparison.h"

struct main_report_request {
    const char *title; /* or NULL */
    struct provenance provenance;
    struct comparison settings; /* its units and convention */
    const struct chosen_model *reference;
    struct model_list front;    /* in the figures */
    struct model_list ranked;   /* in the tables */
    struct words ranked_texts;  /* the same by name, to open on the guideline's datum */
    struct comparison measured; /* of the ranked models with measurements, if there are any */
};

/* Into the open output folder. False if a published value was missed. */
bool write_main_report(const struct main_report_request *request);

#endif
