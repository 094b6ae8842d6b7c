/* From a solved state to the name of its phase and its status. */
#ifndef AMMIX_CLASSIFY_H
#define AMMIX_CLASSIFY_H

#include "equilibrium/flash/flash.h"

/* AMMIX_OK or AMMIX_EXTRAPOLATED, for a state with a named phase. */
ammix_status range_status(const ammix_model *model, const struct state *state);

/* Names the phase, and adds range and stability to the status of a flash. */
ammix_status classify(const ammix_model *model, ammix_status status, struct state *state);

/* The homogeneous root that `flags` asks for, classified. */
ammix_status imposed_root(const ammix_model *model, const struct request *request, unsigned flags,
                          struct state *out);

/* The same from a phase that was evaluated at a given T and rho, for AMMIX_SINGLE_ROOT. */
ammix_status classify_evaluated(const ammix_model *model, unsigned flags, struct state *state);

/* A pure fluid in that phase, metastable if need be; for AMMIX_SUPERCRITICAL, in its stable one. */
bool pure_fluid(const ammix_model *model, double T, double p, ammix_phase kind,
                enum component which, struct phase *out);

/* The same at the T and p of a mixture's phase, which is its own reference if it is that fluid. */
bool pure_reference(const ammix_model *model, const struct phase *mixture, ammix_phase kind,
                    enum component which, struct phase *out);

/* Whether two phases are so nearly the same that how much there is of each is lost in rounding. */
bool are_phases_alike(const ammix_model *model, const struct state *state);

#endif
