#include "equilibrium/newton/newton.h"

#include "helmholtz/helmholtz.h"

#ifdef AMMIX_X86_KERNELS

enum { AVX2_LANES = 4, AVX512_LANES = 8 };

static bool are_alike(const struct newton_task *a, const struct newton_task *b) {
    return a->kind == b->kind && a->given.first.quantity == b->given.first.quantity &&
           a->given.second.quantity == b->given.second.quantity;
}

/* Takes the first task and as many like it as a register holds. */
static void run_group(const ammix_model *model, enum instruction_set set,
                      struct newton_task *const *tasks, int count) {
    struct newton_task *group[AVX512_LANES];
    int size = 0;
    for (int i = 0; i < count && size < (set == AVX512 ? AVX512_LANES : AVX2_LANES); i++) {
        group[size] = tasks[i];
        size += tasks[i]->is_waiting && are_alike(tasks[i], tasks[0]);
    }
    (size == 1     ? newton_avx2
     : set == AVX2 ? newton_block_avx2
                   : newton_block_avx512)(model, group, size);
}

#endif

void run_newton(const ammix_model *model, struct newton_task *const *tasks, int count) {
    for (int i = 0; i < count; i++) {
        if (!tasks[i]->is_waiting) {
            continue;
        }
#ifdef AMMIX_X86_KERNELS
        const enum instruction_set set = instruction_set_of(model);
        if (set != PORTABLE) {
            run_group(model, set, tasks + i, count - i);
            continue;
        }
#endif
        newton_portable(model, tasks + i, 1);
    }
}
