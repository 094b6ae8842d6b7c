/* "all", and the families of the built-in models. */
#ifndef AMMIX_MODEL_GROUPS_H
#define AMMIX_MODEL_GROUPS_H

#include "inputs/models/model_choice.h"

/* More models than this are shown by family: their curves, lying close together, cannot be followed
 * by their colours, and their columns do not fit a page. */
enum { MOST_MODELS_TOGETHER = 7 };

bool is_group(const char *name);

/* Each group is replaced by its models, family by family, and the options that follow it go to
 * each. A file that is called after a family stays that file. */
struct words with_groups_expanded(struct words texts);

struct model_list first_of_each_family(struct model_list models);

/* Those of a family together, in the order of the first of each. */
struct model_list by_family(struct model_list models);

/* For readers, such as "Cubic". */
const char *family_title(const struct chosen_model *model);

#endif
