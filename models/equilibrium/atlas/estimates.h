/* Where the atlas places a state: on which tie line, or beyond which. It calls no model, and
 * nothing that it finds is exact. */
#ifndef AMMIX_ESTIMATES_H
#define AMMIX_ESTIMATES_H

#include "equilibrium/atlas_table/table.h"
#include "equilibrium/phases/tie_search.h"

struct outlook {
    enum region region; /* REGION_TWO_PHASE means "perhaps" */
    bool is_sure;       /* of one phase: it lies beyond the atlas's margins */
    bool is_retrograde; /* the isotherm has a second answer, at a shift above `top` */
    /* The tie line; for one phase, that of the nearest boundary. */
    struct estimate estimate;
    double shift, Q, top;
};

/* With REGION_UNKNOWN it may still have placed a tie line. */
struct outlook outlook_at_T_p(const struct atlas *atlas, double T, double p, struct composition z);

/* For a target v, h, s or vapour fraction, below the critical T or p of z; or, for a vapour
 * fraction above the critical T, the answer at lower pressure. */
void outlook_on_level(const struct atlas *atlas, struct condition held, struct condition target,
                      struct composition z, struct outlook *out);

/* For any two conditions but a vapour fraction, also near the critical locus. It takes several
 * times as long. */
struct outlook outlook_by_gap(const struct atlas *atlas, struct condition first,
                              struct condition second, struct composition z);

/* Whether a homogeneous state is beyond doubt the stable one. It reads T, p, rho and z. */
bool is_clearly_stable(const ammix_model *model, const struct phase *phase, ammix_phase side);

#endif
