#include "validation/compare/two_phase_rows.h"

#include "tables/memory.h"

/* A state is well inside when its equilibrium value lies this far from that of either phase alone.
 * Nearer, the error of the model or of the measurement could account for the difference: the
 * guideline allows 2 % in density and 200 J/mol in enthalpy, and more near the critical locus. */
#define CLEAR_GAP_IN_DENSITY 0.1 /* of its logarithm */
#define CLEAR_GAP_IN_ENERGY 500  /* J/mol; and T times this in entropy */

/* A value this much nearer to the equilibrium than to a root was computed, not measured. */
#define COMPUTED_MATCH 1e-3

struct evidence {
    ammix_quantity quantity;
    double value;
};

/* The best value that a two-phase state has too. A density may be among the inputs. */
static struct evidence evidence_of(const struct dataset *dataset, size_t index) {
    static const ammix_quantity telling[] = {AMMIX_RHO, AMMIX_V, AMMIX_H, AMMIX_U, AMMIX_S};
    const struct inputs *inputs = &dataset->points[index].inputs;
    const double *measured = dataset->reference.values + index * dataset->property_count;
    for (size_t i = 0; i < COUNT_OF(telling); i++) {
        if ((inputs->given[1] & ~AMMIX_PER_MASS) == telling[i]) {
            return (struct evidence){inputs->given[1], inputs->values[1]};
        }
        for (size_t j = 0; j < dataset->property_count; j++) {
            if ((dataset->properties[j] & ~AMMIX_PER_MASS) == telling[i] && !isnan(measured[j])) {
                return (struct evidence){dataset->properties[j], measured[j]};
            }
        }
    }
    return (struct evidence){AMMIX_NO_QUANTITY, (double)NAN};
}

/* In units of the clear gap. Infinite if either is missing. */
static double distance(const struct test_point *point, ammix_quantity quantity, double a,
                       double b) {
    const ammix_quantity base = quantity & ~AMMIX_PER_MASS;
    const double to_energy = (quantity & AMMIX_PER_MASS ? ammix_molar_mass(point->at[AT_X]) : 1) *
                             (base == AMMIX_S ? point->at[AT_T] : 1);
    const double found = base == AMMIX_RHO || base == AMMIX_V
                             ? fabs(log(a / b)) / CLEAR_GAP_IN_DENSITY
                             : fabs(a - b) * to_energy / CLEAR_GAP_IN_ENERGY;
    return isnan(found) ? (double)INFINITY : found;
}

static void mark_row(struct dataset *dataset, size_t index, const ammix_model *model,
                     bool is_judge) {
    struct test_point *point = &dataset->points[index];
    const struct evidence evidence = evidence_of(dataset, index);
    const struct inputs at =
        with_x(AMMIX_T, point->at[AT_T], AMMIX_P, point->at[AT_P], point->at[AT_X]);
    if (ask(model, at, AMMIX_PHASE) != AMMIX_TWO_PHASE) {
        return;
    }
    const double equilibrium = ask(model, at, evidence.quantity);
    double from_root = (double)INFINITY;
    double gap = (double)INFINITY;
    for (unsigned root = AMMIX_LIQUID_ROOT; root <= AMMIX_VAPOUR_ROOT; root++) {
        const double alone = ask(model, as_root(at, root | AMMIX_ASSUME_STABLE), evidence.quantity);
        from_root = fmin(from_root, distance(point, evidence.quantity, evidence.value, alone));
        gap = fmin(gap, distance(point, evidence.quantity, equilibrium, alone));
    }
    const double from_equilibrium = distance(point, evidence.quantity, evidence.value, equilibrium);
    const bool is_computed = from_equilibrium < COMPUTED_MATCH * fmin(from_root, 1);
    if (is_computed || (is_judge && gap > 1 && from_equilibrium < from_root)) {
        point->kind = POINT_AS_GIVEN;
        point->inputs.flags = 0;
        point->phases = TWO_PHASES;
    } else if (is_judge) {
        point->phases = ONE_PHASE_INSIDE;
    }
}

static void mark_rows(struct dataset *dataset, const ammix_model *model, bool is_judge) {
#pragma omp parallel for schedule(dynamic, 64) if (dataset->count > 128)
    for (size_t i = 0; i < dataset->count; i++) {
        if (dataset->points[i].phases == ONE_PHASE ||
            dataset->points[i].phases == ONE_PHASE_INSIDE) {
            mark_row(dataset, i, model, is_judge);
        }
    }
}

void mark_two_phase_rows(struct dataset *dataset, const ammix_model *judge) {
    mark_rows(dataset, judge, true);
}

void mark_own_two_phase_rows(struct dataset *dataset, const ammix_model *model) {
    mark_rows(dataset, model, false);
}
