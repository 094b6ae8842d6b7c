/* The state of a mixture under two conditions: this chooses the flash for the pair. */
#ifndef AMMIX_FLASH_H
#define AMMIX_FLASH_H

#include "equilibrium/fast_path/verdict.h"
#include "equilibrium/request.h"

/* The stable state. */
ammix_status flash(const ammix_model *model, const struct request *request, struct state *out);

/* The same, from what the fast path has found. */
ammix_status finish_flash(const ammix_model *model, const struct request *request,
                          enum finding finding, struct state *out);

/* The same without the fast path, by searches that need no estimate. */
ammix_status flash_by_search(const ammix_model *model, const struct request *request,
                             struct state *out);

/* Replaces a split by its saturated phase, if that meets the inputs as well as ten printed digits
 * do. From outside the boundary this would not do: a liquid's tenth digit of density is a pascal.
 */
void drop_trace_of_phase(const ammix_model *model, const struct request *request,
                         struct state *split);

/* For a flash that has found nothing. A liquid's density on an isobar, its energy on an isochore
 * and its enthalpy on an isotherm can turn at the bubble point. Rounding may put the inputs beyond
 * that. */
bool touches_bubble_point(const ammix_model *model, const struct request *request,
                          struct state *out);

/* The homogeneous state of one side, stable or not. */
ammix_status flash_homogeneous(const ammix_model *model, const struct request *request,
                               ammix_phase side, struct state *out);

#endif
