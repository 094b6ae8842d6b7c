#include "equilibrium/fast_path/verdict.h"

#include "core/freezing.h"
#include "equilibrium/phases/density.h"
#include "equilibrium/phases/fold.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/stability.h"
#include "equilibrium/phases/tie_lines.h"

/* A result this near to an estimate, in T and in rho, is on the same branch of the model. */
#define NEAR_IN_T 2e-3
#define NEAR_IN_RHO 0.02

/* Above this, a liquid's isotherm may turn down and up again. */
#define HIGHEST_PLAIN_P 1e8

/* A liquid that is thinner than this part of a state cannot have its volume when colder. */
#define THINNEST_COLD_LIQUID 0.8

/* The density of a liquid that freezes below this T, and has less ammonia than this x, may fall and
 * rise again as it warms: by this part at most, and by the second between the temperatures that are
 * tried. */
#define WAVY_BELOW_T 268
#define LEAST_SMOOTH_X 0.55
#define GREATEST_WAVE 0.06
#define GREATEST_RIPPLE 0.008

/* In K: a liquid that may be unphysical still exists this far down. */
#define FAILING_MARGIN 5

/* A composition beyond the vapour of nearly every tie line, so that a search meets them all. */
#define NEARLY_PURE_AMMONIA 0.999

/* Relative. Within it, a liquid's pressure is noise. */
#define LIQUID_DENSITY_NOISE 1e-11

static bool is_near(double value, double estimate, double tolerance) {
    return fabs(value - estimate) < tolerance * estimate;
}

/* A Gibbs model has false equilibria beyond its range. */
static bool is_plain_tie(const ammix_model *model, const struct attempt *attempt,
                         const struct state *tie) {
    const struct outlook *outlook = &attempt->outlook;
    const struct phase *liquid = &tie->phase[AMMIX_LIQUID];
    if (!is_equation(model)) {
        return tie->p <= model->descriptor->range.highest_p &&
               tie->T >= model->descriptor->range.lowest_T / 2 && tie->ln_alpha > 0 &&
               is_near(tie->T, 1 / outlook->estimate.field[ATLAS_INVERSE_T], 10 * NEAR_IN_T) &&
               liquid->cp > 0;
    }
    const bool has_stayed =
        is_near(liquid->rho / tie->phase[AMMIX_VAPOUR].rho, attempt->density_ratio, NEAR_IN_RHO) &&
        fabs(tie->T * outlook->estimate.field[ATLAS_INVERSE_T] - 1) < NEAR_IN_T &&
        outlook->estimate.is_sound;
    return liquid->rho >= tie->phase[AMMIX_VAPOUR].rho && tie->T >= COLDEST_T &&
           (has_stayed || is_on_mapped_surface(model, tie));
}

/* The exact tie line of an attempt, whose Q may lie outside [0, 1]. */
static bool take_tie(const ammix_model *model, const struct attempt *attempt, struct state *out) {
    if (!attempt->task.is_stable) {
        return false;
    }
    take_result(model, &attempt->task, out);
    return out->p > 0 && is_plain_tie(model, attempt, out);
}

/* Of the answers of (p, v), the coldest is first. It is this state, unless a liquid that expands as
 * it cools has the same volume above its freezing line. */
static bool is_coldest_of_its_volume(const ammix_model *model, const struct request *request,
                                     const struct state *state) {
    const double rho = 1 / request->second.value;
    const struct equation_of_state *eos = model->descriptor->eos;
    const double T =
        at_least(at_least(freezing_temperature_from_x(request->z.nh3), TRIPLE_T_AMMONIA),
                 eos && eos->liquid_fails_below_T
                     ? eos->liquid_fails_below_T(request->z.nh3) - FAILING_MARGIN
                     : 0);
    if (state->kind == AMMIX_VAPOUR ||
        (state->kind == AMMIX_TWO_PHASE &&
         rho < THINNEST_COLD_LIQUID * state->phase[AMMIX_LIQUID].rho)) {
        return true;
    }
    static const double warmings[] = {0, 5, 12, 22}; /* K */
    const bool is_wavy = T < WAVY_BELOW_T;
    for (int i = 0; i < (is_wavy ? COUNT_OF(warmings) : 1); i++) {
        struct phase cold;
        if (!homogeneous_phase(model, T + warmings[i], request->first.value, request->z,
                               AMMIX_LIQUID, &cold) ||
            !(cold.rho > rho * (1 + is_wavy * GREATEST_RIPPLE))) {
            return false;
        }
        if (cold.rho > rho * (1 + GREATEST_WAVE) || (i == 0 && request->z.nh3 > LEAST_SMOOTH_X)) {
            break;
        }
    }
    return true;
}

/* Along an isotherm, h and s fall as p rises until they turn in the liquid. */
static bool is_first_answer(const ammix_model *model, const struct request *request,
                            const struct state *state, const struct newton_task *task) {
    const ammix_quantity target = request->second.quantity;
    if (!may_have_several_answers(model, request) || is_quality(target)) {
        return true;
    }
    const bool is_overheated = !is_equation(model) && state->kind == AMMIX_LIQUID &&
                               state->T > model->descriptor->range.highest_T;
    if (holds_frozen_liquid(state) || is_overheated) {
        return false;
    }
    if (request->first.quantity == AMMIX_T) {
        return state->kind == AMMIX_TWO_PHASE || task->expansion > (target == AMMIX_H ? 1 : 0);
    }
    return target == AMMIX_V ? is_coldest_of_its_volume(model, request, state)
                             : state->kind == AMMIX_TWO_PHASE || task->cv > 0;
}

static enum finding judge_split(const ammix_model *model, const struct request *request,
                                const struct attempt *attempt, struct state *out) {
    const struct outlook *outlook = &attempt->outlook;
    const bool has_crossed_over =
        outlook->is_retrograde && logit(out->z) - logit(request->z) > outlook->top;
    out->z = request->z;
    out->answers = outlook->is_retrograde ? 2 : 1;
    return !has_crossed_over && is_first_answer(model, request, out, &attempt->task)
               ? FOUND_ANSWER
               : FOUND_NOTHING;
}

/* `boundary` is NULL, or the phase of an exact tie line beyond which the state is known to lie. */
static enum finding judge_root(const ammix_model *model, const struct request *request,
                               const struct attempt *attempt, const struct phase *boundary,
                               struct state *out) {
    const struct newton_task *task = &attempt->task;
    const struct outlook *outlook = &attempt->outlook;
    const struct phase *phase = &out->phase[0];
    take_result(model, task, out);
    if (boundary && task->kind == AMMIX_LIQUID && request->first.quantity != AMMIX_P &&
        request->second.quantity != AMMIX_P &&
        is_near(phase->rho, boundary->rho, LIQUID_DENSITY_NOISE)) {
        out->p = out->phase[0].p =
            at_least(phase->p, boundary->p); /* its noise may exceed a cold liquid's pressure */
    }

    const bool is_liquid = task->kind == AMMIX_LIQUID;
    if (!(out->p >= LOWEST_P && out->p < HIGHEST_PLAIN_P && out->T >= COLDEST_T &&
          out->T <= HOTTEST_T) ||
        (is_liquid && may_lack_liquid(model, out->T, out->z)) ||
        !is_first_answer(model, request, out, task)) {
        return FOUND_NOTHING;
    }
    if (boundary && is_near(out->T, boundary->T, 10 * NEAR_IN_T) &&
        is_near(phase->rho, boundary->rho, is_liquid ? NEAR_IN_RHO : 10 * NEAR_IN_RHO)) {
        return FOUND_ANSWER;
    }
    /* On the outer branch, a liquid is denser than at its boundary, and a vapour thinner. */
    const struct estimate *estimate = &outlook->estimate;
    const double compression = log(phase->rho) - estimate->field[ATLAS_LN_RHO];
    const double warming = out->T * estimate->field[ATLAS_INVERSE_T] - 1;
    const bool is_outward =
        is_liquid ? compression > -ATLAS_LN_RHO_MARGIN && warming < NEAR_IN_T
                  : compression < ATLAS_LN_RHO_MARGIN - estimate->gap && warming > -NEAR_IN_T;
    if (outlook->is_sure &&
        (request->second.quantity == AMMIX_P && estimate->gap == 0 && warming > ATLAS_LN_T_MARGIN
             ? true
             : is_outward && estimate->gap > LEAST_PLAIN_GAP)) {
        return FOUND_ANSWER;
    }
    return is_clearly_stable(model, phase, task->kind) ? FOUND_ANSWER : FOUND_ROOT;
}

static enum finding settle_split(const ammix_model *model, const struct request *request,
                                 struct attempt *attempt, struct state *out) {
    run_task(model, &attempt->task);
    if (!take_tie(model, attempt, out) || isnan(out->Q) || is_in_fold(model, out->T, out->p)) {
        return FOUND_NOTHING;
    }
    const bool is_at_T_p = request->second.quantity == AMMIX_P;
    if (is_at_T_p ? out->Q > 0 && out->Q < 1 : out->Q >= 0 && out->Q <= 1) {
        return judge_split(model, request, attempt, out);
    }
    const ammix_phase side = out->Q < 0.5 ? AMMIX_LIQUID : AMMIX_VAPOUR;
    const struct phase boundary = out->phase[side];
    if (!is_at_T_p && snaps_to_boundary(request, side, out)) {
        return judge_split(model, request, attempt, out);
    }
    restart_beside(model, request, &boundary, side, attempt);
    attempt->outlook.is_sure = false;
    run_task(model, &attempt->task);
    return attempt->task.is_stable && !is_quality(request->second.quantity)
               ? judge_root(model, request, attempt, &boundary, out)
               : FOUND_NOTHING;
}

static enum finding settle_root(const ammix_model *model, const struct request *request,
                                struct attempt *attempt, struct state *out) {
    run_task(model, &attempt->task);
    return attempt->task.is_stable ? judge_root(model, request, attempt, NULL, out) : FOUND_NOTHING;
}

enum finding judge_attempt(const ammix_model *model, const struct request *request,
                           struct attempt *attempt, struct state *out) {
    const enum region region = attempt->outlook.region;
    const ammix_quantity target = request->second.quantity;
    enum finding finding = region == REGION_TWO_PHASE  ? settle_split(model, request, attempt, out)
                           : region < REGION_TWO_PHASE ? settle_root(model, request, attempt, out)
                                                       : FOUND_NOTHING;
    if ((region == REGION_TWO_PHASE || model->kind == GIBBS_ENERGY) && finding == FOUND_NOTHING &&
        !is_quality(target) && target != AMMIX_P) {
        restart_as_root(model, request, attempt);
        finding = settle_root(model, request, attempt, out);
    }
    if (finding != FOUND_NOTHING && may_be_irregular(model, out->T, request->z)) {
        /* The atlas proves nothing here, not even on which side a root lies. */
        if (out->kind != AMMIX_TWO_PHASE) {
            out->kind = is_dense(model, out->phase) ? AMMIX_LIQUID : AMMIX_VAPOUR;
        }
        add_derivatives(model, out);
        return !(out->kind == AMMIX_TWO_PHASE ? !is_second_liquid(model, &out->phase[AMMIX_VAPOUR])
                                              : is_on_outer_branches(model, out))
                   ? FOUND_NOTHING
               : proves_stable(model, out) ? FOUND_ANSWER
                                           : FOUND_CANDIDATE;
    }
    if (finding != FOUND_NOTHING && !request->omits_derivatives) {
        add_derivatives(model, out);
    }
    return finding;
}

enum finding fast_flash(const ammix_model *model, const struct request *request,
                        struct state *out) {
    struct attempt attempt;
    start_attempt(model, request, &attempt);
    return judge_attempt(model, request, &attempt, out);
}

bool fast_tie_line(const ammix_model *model, double T, double p, struct state *out) {
    const struct request request = {
        composition_from_x(NEARLY_PURE_AMMONIA), {AMMIX_T, T}, {AMMIX_P, p}};
    if (!has_gibbs_energy(model)) {
        return false;
    }
    struct attempt attempt = {outlook_at_T_p(model->atlas, T, p, request.z)};
    if (isnan(attempt.outlook.shift)) {
        return false;
    }
    restart_as_split(model, &request, &attempt);
    run_task(model, &attempt.task);
    if (!take_tie(model, &attempt, out)) {
        return false;
    }
    out->Q = 0;
    add_derivatives(model, out);
    return true;
}
