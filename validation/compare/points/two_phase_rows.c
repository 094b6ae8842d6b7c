#include "validation/compare/points/two_phase_rows.h"

#include "tables/process/memory.h"

/* A state is well inside when its equilibrium value lies this far from that of either phase alone.
 * Nearer, the error of the model or of the measurement could account for the difference: the
 * guideline allows 2 % in density and 200 J/mol in enthalpy, and more near the critical locus. */
#define CLEAR_GAP_IN_DENSITY 0.1 /* of its logarithm */
#define CLEAR_GAP_IN_ENERGY 500  /* J/mol; and T times this in entropy */

/* A value this much nearer to the equilibrium than to a root was computed, not measured. */
#define COMPUTED_MATCH 1e-3

/* With less of the other component than this, a rounded T and p fix no vapour fraction. */
#define NEARLY_PURE 0.01
/* Relative. A pressure this near is the vapour pressure; within the second it was computed, and so
 * was the row's value, which may then lie nearer to that of a phase. */
#define SAME_PRESSURE 0.03
#define COMPUTED_PRESSURE 1e-3
#define GAP_OF_COMPUTED 0.2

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

/* It is wet if its value lies well between those of the two phases, at the vapour pressure. */
static bool is_wet_pure_fluid(const struct test_point *point, const ammix_model *model,
                              struct evidence evidence) {
    const double x = point->at[AT_X];
    if (!(fmin(x, 1 - x) < NEARLY_PURE) || evidence.quantity == AMMIX_NO_QUANTITY) {
        return false;
    }
    const ammix_quantity wanted[] = {AMMIX_P, evidence.quantity | AMMIX_OF_LIQUID,
                                     evidence.quantity | AMMIX_OF_VAPOUR};
    double found[COUNT_OF(wanted)];
    const bool is_pure = x == 0 || x == 1;
    (void)ask_for(model,
                  is_pure ? with_x(AMMIX_T, point->at[AT_T], AMMIX_Q, 0, x)
                          : with_x(AMMIX_T, point->at[AT_T], evidence.quantity, evidence.value, x),
                  COUNT_OF(wanted), wanted, found);
    const double off = fabs(point->at[AT_P] / found[0] - 1);
    const double gap = fmin(distance(point, evidence.quantity, evidence.value, found[1]),
                            distance(point, evidence.quantity, evidence.value, found[2]));
    return (evidence.value - found[1]) * (evidence.value - found[2]) < 0 && off < SAME_PRESSURE &&
           gap > (off < COMPUTED_PRESSURE ? GAP_OF_COMPUTED : 1);
}

/* The value takes the place of p among the inputs, and is then no longer compared. */
static void mark_wet_pure_fluid(struct dataset *dataset, size_t index, struct evidence evidence) {
    struct test_point *point = &dataset->points[index];
    double *measured = dataset->reference.values + index * dataset->property_count;
    point->phases = TWO_PHASES;
    point->inputs.flags = 0;
    for (size_t i = 0; i < dataset->property_count && point->kind == POINT_NEAREST_ROOT; i++) {
        if (dataset->properties[i] == evidence.quantity) {
            point->inputs = with_x(AMMIX_T, point->at[AT_T], evidence.quantity, evidence.value,
                                   point->at[AT_X]);
            point->phases = TWO_PHASES_OF_PURE;
            measured[i] = (double)NAN;
        }
    }
    point->kind = POINT_AS_GIVEN;
}

static void mark_row(struct dataset *dataset, size_t index, const ammix_model *model,
                     bool is_judge) {
    struct test_point *point = &dataset->points[index];
    const struct evidence evidence = evidence_of(dataset, index);
    const struct inputs at =
        with_x(AMMIX_T, point->at[AT_T], AMMIX_P, point->at[AT_P], point->at[AT_X]);
    if (is_judge && is_wet_pure_fluid(point, model, evidence)) {
        mark_wet_pure_fluid(dataset, index, evidence);
        return;
    }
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
