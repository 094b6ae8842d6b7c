/* A row may have more inputs than the three that fix its state. They must not contradict it. */
#ifndef AMMIX_SURPLUS_INPUTS_H
#define AMMIX_SURPLUS_INPUTS_H

#include "inputs/quantities/display.h"
#include "tables/cells/line_reports.h"

/* One of each family: T, p, rho, v, h, s, u, sound, x and Q; and a little room. */
enum { MOST_INPUTS = 12 };

/* The columns of a table that could be inputs. It is empty unless there is one too many. */
struct surplus {
    ammix_quantity quantities[MOST_INPUTS];
    size_t columns[MOST_INPUTS];
    struct display displays[MOST_INPUTS];
    size_t count;
    ammix_model *judge; /* IAPWS-2001, opened at the first doubt */
    size_t described;   /* rows so far */
};

/* Whether any of the values that a row gives lies too far from what was found for it. Both arrays
 * follow the quantities, and may hold NaN. Any thread may ask. */
bool is_contradicted(const struct surplus *surplus, const double *given, const double *found);

/* Reports such a row, unless only the model is to blame and IAPWS-2001 meets all its values. */
void report_contradiction(struct surplus *surplus, const ammix_model *model,
                          const struct inputs *used, const double *given, long line,
                          struct line_reports *reports);

/* Such as "T, p and w". Rows are many, so it allocates nothing. */
enum { NAMES_SIZE = 160 };
const char *names_of(const ammix_quantity *quantities, size_t count, char names[NAMES_SIZE]);

#endif
