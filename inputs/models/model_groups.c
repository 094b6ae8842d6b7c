#include "inputs/models/model_groups.h"

#include "tables/system/system.h"

#include <ctype.h>

#define EVERY_MODEL "all"

static const char *family_at(size_t index) {
    return ammix_model_text(ammix_model_name(index), AMMIX_TEXT_FAMILY);
}

static bool is_first_of_family(size_t index) {
    size_t first = 0;
    while (!is_same(family_at(first), family_at(index))) {
        first++;
    }
    return first == index;
}

static struct words members_of(const char *group, const char *options) {
    struct words texts = {0};
    for (size_t first = 0; ammix_model_name(first); first++) {
        const bool is_wanted = is_first_of_family(first) &&
                               (is_same(group, EVERY_MODEL) || is_same(group, family_at(first)));
        for (size_t i = first; is_wanted && ammix_model_name(i); i++) {
            if (is_same(family_at(i), family_at(first))) {
                APPEND(texts.item, texts.count) = formatted("%s%s", ammix_model_name(i), options);
            }
        }
    }
    return texts;
}

bool is_group(const char *name) {
    return members_of(name, "").count > 0;
}

/* A folder does not hide a family, since -o may well have made one of that name. */
static bool is_hidden_by_file(const char *group) {
    const enum file_kind kind = facts_of_path(group).kind;
    if (is_same(group, EVERY_MODEL) || (kind != FILE_REGULAR && kind != FILE_STREAM)) {
        return false;
    }
    const struct words members = members_of(group, "");
    struct text names = {0};
    for (size_t i = 0; i < members.count; i++) {
        text_add_item(&names, ",", members.item[i]);
    }
    notify("%s is read as the file of that name; for the family, write %s", group, names.data);
    return true;
}

struct words with_groups_expanded(struct words texts) {
    struct words expanded = {0};
    for (size_t i = 0; i < texts.count; i++) {
        const char *name = copy_of_bytes(texts.item[i], strcspn(texts.item[i], ":"));
        const struct words members = is_group(name) && !is_hidden_by_file(name)
                                         ? members_of(name, texts.item[i] + strlen(name))
                                         : (struct words){&texts.item[i], 1};
        for (size_t j = 0; j < members.count; j++) {
            APPEND(expanded.item, expanded.count) = members.item[j];
        }
    }
    return expanded;
}

struct model_list first_of_each_family(struct model_list models) {
    struct model_list firsts = {0};
    for (size_t i = 0; i < models.count; i++) {
        size_t first = 0;
        while (!is_same(models.item[first]->family, models.item[i]->family)) {
            first++;
        }
        if (first == i) {
            APPEND(firsts.item, firsts.count) = models.item[i];
        }
    }
    return firsts;
}

struct model_list by_family(struct model_list models) {
    const struct model_list firsts = first_of_each_family(models);
    struct model_list sorted = {0};
    for (size_t i = 0; i < firsts.count; i++) {
        for (size_t j = 0; j < models.count; j++) {
            if (is_same(models.item[j]->family, firsts.item[i]->family)) {
                APPEND(sorted.item, sorted.count) = models.item[j];
            }
        }
    }
    return sorted;
}

const char *family_title(const struct chosen_model *model) {
    return formatted("%c%s", toupper((unsigned char)*model->family), model->family + 1);
}
