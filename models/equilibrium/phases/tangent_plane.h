/* The tangent-plane test: Michelsen, Fluid Phase Equilib. 9, 1 (1982). At one T and p, the Gibbs
 * energy of a binary mixture is a curve in x for the liquid and another for the vapour, and a state
 * is stable if neither dips below its tangent. Each curve is descended from its pure ends. */
#ifndef AMMIX_TANGENT_PLANE_H
#define AMMIX_TANGENT_PLANE_H

#include "core/model.h"

/* A phase, and the branch of the isotherm on which it was found. */
struct trial {
    struct phase phase;
    ammix_phase side;
    double height; /* of its Gibbs energy over the plane, in RT */
};

/* ln(f / RT) of each component. */
struct plane {
    double T, p, mu[2];
};

struct plane tangent_of(const struct phase *phase);

/* Moves a trial downhill to the nearest least height. */
void descend(const ammix_model *model, const struct plane *plane, struct trial *trial);

/* The phase that lies deepest below the plane, if any does; among the liquids alone, if that is
 * asked. `touching` is a phase on the plane, which need not be found again. */
bool find_rival(const ammix_model *model, const struct plane *plane, const struct phase *touching,
                bool liquids_only, struct trial *rival);

#endif
