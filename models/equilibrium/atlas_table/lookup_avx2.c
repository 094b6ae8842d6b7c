#include "equilibrium/atlas_table/lookup.h"

bool look_up_bubble_avx2(const struct atlas *atlas, struct composition liquid,
                         struct atlas_level level, struct estimate *out) {
    return look_up_bubble(atlas, liquid, level, out);
}
