#include "equilibrium/flash/request.h"

#include "core/freezing.h"
#include "equilibrium/phases/fold.h"
#include "equilibrium/phases/tie_lines.h"

/* Two searches that end on one state agree to this, relative. A liquid's p is only good to 0.01 Pa.
 */
#define SAME_T 1e-9
#define SAME_P 1e-7
#define LIQUID_P_NOISE 0.01

bool meets_dome_once(const ammix_model *model, const struct request *request) {
    if (!model->atlas) {
        return true;
    }
    /* Above water's critical point, any tie lines form a closed loop. */
    const double *water = model->atlas->node[0][0];
    const double held = request->first.value;
    const bool may_loop = !is_pure(request->z) &&
                          (request->first.quantity == AMMIX_P ? log(held) >= water[ATLAS_LN_P]
                                                              : held * water[ATLAS_INVERSE_T] >= 1);
    return !may_loop && !crosses_fold(model, request->first, request->z) &&
           is_below_critical(model, request->z, request->first);
}

/* A second answer beyond this lies far outside every model's range, and is not counted. */
#define HIGHEST_SECOND_P 1e8

static bool are_alike(const struct state *a, const struct state *b) {
    return fabs(a->T / b->T - 1) < SAME_T &&
           fabs(a->p - b->p) <
               SAME_P * a->p +
                   (a->kind == AMMIX_LIQUID || b->kind == AMMIX_LIQUID ? LIQUID_P_NOISE : 0);
}

ammix_status pick_branch(const struct request *request, const struct state *answers, int count,
                         struct state *out) {
    if (count == 0) {
        return AMMIX_NO_SOLUTION;
    }
    *out = answers[count > 1 && request->upper_branch];
    out->answers = count;
    return AMMIX_OK;
}

/* Frozen, or where an untidy correlation was not meant to be used. */
static bool is_unlikely(const ammix_model *model, const struct state *state) {
    const struct model_range *likely =
        is_untidy(model) ? model->descriptor->correlation->untidy_within : NULL;
    return holds_frozen_liquid(state) ||
           (likely && (state->T < likely->lowest_T || state->T > likely->highest_T ||
                       state->p < likely->lowest_p || state->p > likely->highest_p));
}

ammix_status choose_answer(const ammix_model *model, const struct request *request,
                           struct state *answers, int count, struct state *out) {
    const ammix_quantity order = other_of_T_p(request->first.quantity);
    bool any_likely = false;
    for (int i = 0; i < count; i++) {
        any_likely = any_likely || !is_unlikely(model, &answers[i]);
        for (int j = i;
             j > 0 && state_value(&answers[j], order) < state_value(&answers[j - 1], order); j--) {
            const struct state lower = answers[j];
            answers[j] = answers[j - 1];
            answers[j - 1] = lower;
        }
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const bool adds_nothing =
            kept > 0 && (are_alike(&answers[kept - 1], &answers[i]) ||
                         (order == AMMIX_P && answers[i].p > HIGHEST_SECOND_P));
        if (!adds_nothing && !(any_likely && is_unlikely(model, &answers[i]))) {
            answers[kept++] = answers[i];
        }
    }
    return pick_branch(request, answers, kept, out);
}
