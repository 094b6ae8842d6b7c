/* What to ask a model about the rows of a reading, and the points that this makes of them. */
#ifndef AMMIX_QUESTIONS_H
#define AMMIX_QUESTIONS_H

#include "inputs/measurements/dataset.h"
#include "inputs/measurements/reading.h"

/* What is found, and the two columns that it is found from beside the composition or Q. */
struct question {
    column_ref from[2];
    bool is_possible; /* false if the reading lacks one of those */
    column_ref properties[MOST_PROPERTIES];
    size_t property_count;
};

/* `properties` is empty for all that were measured. */
struct question *gather_questions(const struct reading *reading, struct words properties,
                                  size_t *count);

/* Whether `properties` asks for this column. */
bool is_named(const struct reading *reading, column_ref column, struct words properties);

/* What a column's values are compared as. */
ammix_quantity compared_quantity(const struct reading *reading, column_ref column);

/* What turns a value per mole into one per mass, or the reverse, at this mole fraction. */
double basis_factor(ammix_quantity from, ammix_quantity to, double x);

/* It has no name yet. */
struct dataset points_for(const struct reading *reading, const struct question *question,
                          const struct source_rows *source);

#endif
