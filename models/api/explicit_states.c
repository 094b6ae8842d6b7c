#include "api/explicit_states.h"

#include "core/freezing.h"
#include "equilibrium/atlas_table/table.h"
#include "equilibrium/flash/classify.h"
#include "equilibrium/phases/phase_names.h"
#include "quantities/vocabulary.h"

/* The fields of one state, `stride` apart. */
struct evaluated {
    const double *fields;
    size_t stride;
    struct composition z;
};

/* Checks and converts one state's inputs. A refused state gets harmless ones. */
static inline ammix_status load(const struct job *job, const double values[3],
                                struct block_input *in, size_t lane) {
    const struct input_set *set = &job->set;
    const ammix_quantity density = set->given[set->second];
    const double fraction = values[set->third];
    const struct composition z = set->given[set->third] == AMMIX_X && fraction > 0 && fraction <= 1
                                     ? composition_from_x(fraction)
                                     : composition_from(set->given[set->third], fraction);
    const double T = values[set->first];
    double rho = values[set->second];
    if (density != AMMIX_RHO) {
        rho = (base_of(density) == AMMIX_RHO ? rho : 1 / rho) /
              (density & AMMIX_PER_MASS ? molar_mass(z) : 1);
    }
    const bool is_usable =
        T >= COLDEST_T && T <= HOTTEST_T && rho >= 1e-100 && rho <= HIGHEST_RHO && !isnan(z.nh3);
    in->T[lane] = is_usable ? T : 500;
    in->rho[lane] = is_usable ? rho : 1;
    in->h2o[lane] = is_usable ? z.h2o : 1;
    in->nh3[lane] = is_usable ? z.nh3 : 0;
    return is_usable ? AMMIX_OK
                     : worse_status(check_inputs(job->model, set, values), AMMIX_NO_SOLUTION);
}

static inline double field_of(struct evaluated one, int field) {
    return one.fields[(size_t)field * one.stride];
}

/* Every field is then finite, and the state is not past a spinodal. */
static inline bool is_ordinary(struct evaluated one) {
    const double cp = field_of(one, AMMIX_CP);
    const double cv = field_of(one, AMMIX_CV);
    return field_of(one, AMMIX_P) > 0 && cv > 0 && cp >= cv && cp < 1e9 &&
           fabs(field_of(one, FIELD_LN_ZPHI + WATER)) +
                   fabs(field_of(one, FIELD_LN_ZPHI + AMMONIA)) <
               200;
}

/* The status of an ordinary state whose stability is taken on trust. */
static inline ammix_status trusted_status(const ammix_model *model, struct evaluated one) {
    const struct model_range *range = &model->descriptor->range;
    const double T = field_of(one, AMMIX_T);
    const double p = field_of(one, AMMIX_P);
    const bool is_inside =
        (T >= TRIPLE_T_WATER) & (T <= range->highest_T) & (p <= range->highest_p);
    if (is_inside & ((T < model->atlas->least_critical_T) | (p < model->atlas->least_critical_p))) {
        return AMMIX_OK;
    }
    struct state state;
    state.phase[0].T = T;
    state.phase[0].p = p;
    state.phase[0].rho = field_of(one, AMMIX_RHO);
    state.phase[0].cp = field_of(one, AMMIX_CP);
    state.phase[0].z = one.z;
    state_as_single(&state, AMMIX_LIQUID);
    name_phase(model, &state);
    return range_status(model, &state);
}

static ammix_status finish_in_full(const struct job *job, const double values[3],
                                   struct evaluated one, ammix_status status, double *results) {
    struct state state;
    if (status == AMMIX_OK) {
        phase_from_fields(&job->model->datum, one.fields, one.stride, one.z, &state.phase[0]);
        status = classify_evaluated(job->model, job->flags, &state);
    }
    return finish_state(job, values, &state, status, results);
}

static inline ammix_status finish(const struct job *job, const double values[3],
                                  struct evaluated one, ammix_status status, double *results) {
    const bool has_fields = status == AMMIX_OK && is_ordinary(one);
    const size_t count = job->outputs.count;
    const ammix_quantity *wanted = job->outputs.quantities;
    if (has_fields && job->outputs.are_all_fields && (job->flags & AMMIX_ASSUME_STABLE)) {
        for (size_t i = 0; i < count; i++) {
            results[i] = field_of(one, wanted[i]);
        }
        return trusted_status(job->model, one);
    }
    status = finish_in_full(job, values, one, status, results);
    /* So that no digit of a result depends on what else was asked for. */
    for (size_t i = 0; i < count && has_fields && status <= AMMIX_METASTABLE; i++) {
        if (is_public_field(wanted[i]) && wanted[i] != AMMIX_V) {
            results[i] = field_of(one, wanted[i]);
        }
    }
    return status;
}

static ammix_status one_state(const struct job *job, const double values[3], double *results) {
    const ammix_model *model = job->model;
    struct block_input in;
    const ammix_status status = load(job, values, &in, 0);
    const struct composition z = {in.h2o[0], in.nh3[0]};
    double fields[FIELD_COUNT];
    if (model->kernel->fields) {
        model->kernel->fields(&model->datum, in.T[0], in.rho[0], z, fields);
    } else {
        fields_from_T_rho(model, in.T[0], in.rho[0], z, fields);
    }
    return finish(job, values, (struct evaluated){fields, 1, z}, status, results);
}

static void one_block(const struct job *job, const double *values, double *results,
                      ammix_status statuses[BLOCK_SIZE]) {
    struct block_input in;
    _Alignas(64) double fields[FIELD_COUNT * BLOCK_SIZE];
    for (size_t i = 0; i < BLOCK_SIZE; i++) {
        statuses[i] = load(job, values + 3 * i, &in, i);
    }
    job->model->kernel->block(&job->model->datum, &in, fields);
    for (size_t i = 0; i < BLOCK_SIZE; i++) {
        const struct evaluated one = {fields + i, BLOCK_SIZE, {in.h2o[i], in.nh3[i]}};
        statuses[i] =
            finish(job, values + 3 * i, one, statuses[i], results + i * job->outputs.count);
    }
}

ammix_status explicit_states(const struct job *job, size_t count, const double *values,
                             double *results, ammix_status *statuses) {
    ammix_status worst = AMMIX_OK;
    for (size_t done = 0; done < count;) {
        ammix_status block[BLOCK_SIZE];
        const bool is_block = job->model->kernel->block && count - done >= BLOCK_SIZE;
        if (is_block) {
            one_block(job, values + 3 * done, results + done * job->outputs.count, block);
        } else {
            block[0] = one_state(job, values + 3 * done, results + done * job->outputs.count);
        }
        for (int i = 0; i < (is_block ? BLOCK_SIZE : 1); i++, done++) {
            worst = worse_status(worst, block[i]);
            if (statuses) {
                statuses[done] = block[i];
            }
        }
    }
    return worst;
}
