/* Maps the saturation surface by continuation: along the critical locus from pure water, and
 * from each critical point down to the coldest liquid. */
#ifndef AMMIX_BUILD_H
#define AMMIX_BUILD_H

#include "equilibrium/atlas_table/table.h"

/* Also decides the equation's kind. False if a pure fluid has no saturation curve.
 */
bool atlas_build(ammix_model *model);

/* The same for a model with a Gibbs energy, from its bubble points. False if it has too few. */
bool atlas_build_from_bubble_points(const ammix_model *model);

#endif
