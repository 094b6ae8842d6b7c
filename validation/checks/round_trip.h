/* The round-trip run: seeded states, weighted toward the edges, are made from (T, p, x) or
 * (T, Q, x) and recovered from other inputs. */
#ifndef AMMIX_ROUND_TRIP_H
#define AMMIX_ROUND_TRIP_H

#include "inputs/quantities/ask.h"

enum { TRIP_T, TRIP_P, TRIP_RHO, TRIP_H, TRIP_Q, TRIP_MEASURES };
enum { LISTED_FAILURES = 10 };

struct trip_plan {
    long states;
    unsigned long seed;
    bool uses_every_input_set;                    /* else (p, h, x), (p, s, x) and (rho, u, x) */
    void (*show_progress)(long done, long total); /* or NULL; one thread at a time calls it */
};

struct trip_case {
    long index;
    struct inputs made_from, recovered_from;
    ammix_status status;
};

struct trip_outcome {
    long states, flashes, not_converged, wrong;
    double worst[TRIP_MEASURES]; /* as a fraction of the tolerance */
    struct trip_case worst_case[TRIP_MEASURES];
    int listed;
    struct trip_case failures[LISTED_FAILURES]; /* the first, by index */
};

/* T, p and rho are relative; h is in J/mol. In one phase p may also be within 1 Pa. */
extern const double trip_tolerances[TRIP_MEASURES];

/* Of an equation of state. Else the fluids never mix in full, and a mixture need not have a bubble
 * point. */
bool has_whole_locus(const ammix_model *model);

/* The outcome does not depend on the number of threads. */
void run_round_trips(const ammix_model *model, const struct trip_plan *plan,
                     struct trip_outcome *outcome);

#endif
