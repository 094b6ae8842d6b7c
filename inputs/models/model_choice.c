#include "inputs/models/model_choice.h"

#include "tables/number.h"
#include "tables/table.h"

#include <math.h>
#include <stdlib.h>

/* Never closed: when one thread meets bad input and exits, others may still be computing. */
static struct model_list opened;

static size_t registry_index(const char *name) {
    struct text names = {0};
    for (size_t i = 0; ammix_model_name(i); i++) {
        if (is_same(ammix_model_name(i), name)) {
            return i;
        }
        text_add_item(&names, ", ", ammix_model_name(i));
    }
    fail("there is no model \"%s\"; choose from %s", name, text_string(&names));
}

ammix_status open_with_settings(const char *name, const struct model_settings *settings,
                                ammix_datum datum, ammix_model **handle) {
    return ammix_open_with(name, datum, settings->count, settings->names, settings->values,
                           settings->table_size, settings->table, handle);
}

static void read_settings(struct chosen_model *model, struct words parts) {
    /* A file comes first, so that an option typed beside it wins. */
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 1; i < parts.count; i++) {
            const char *part = unescaped(parts.item[i]);
            const char *equals = strchr(part, '=');
            if (!equals) {
                fail(
                    "%s: \"%s\" is not NAME=VALUE; in a path, write a colon or comma as \\: or \\,",
                    model->label, part);
            }
            if (starts_with(part, "params=") != (pass == 0)) {
                continue;
            }
            if (pass == 0) {
                read_parameter_file(equals + 1, model->name, &model->settings);
            } else {
                add_setting(&model->settings, model->name,
                            copy_of_bytes(part, (size_t)(equals - part)), equals + 1, model->label);
            }
        }
    }
}

struct chosen_model *adopt_model(const char *name, const char *label,
                                 const struct model_settings *settings, ammix_datum datum) {
    struct chosen_model *model = KEEP(struct chosen_model, 1);
    const bool is_variant = !is_same(name, label);
    const char *title = ammix_model_text(name, AMMIX_TEXT_TITLE);
    *model = (struct chosen_model){
        label,
        name,
        is_variant ? formatted("%s, %s", title,
                               starts_with(label, name) ? label + strlen(name) + 1 : label)
                   : title,
        registry_index(name),
        is_variant,
        *settings,
        datum,
        NULL};
    for (size_t i = 0; i < opened.count && is_variant; i++) {
        model->variant += opened.item[i]->variant && opened.item[i]->index == model->index;
    }
    const ammix_status status = open_with_settings(name, settings, datum, &model->handle);
    if (status != AMMIX_OK) {
        fail("%s: %s; the model's page in the manual gives the bounds", label,
             status == AMMIX_NO_SOLUTION ? "with these values no critical locus joins water to "
                                           "ammonia, so its phase equilibrium cannot be mapped"
             : status == AMMIX_INVALID
                 ? "a value is out of bounds, or two options contradict each other"
                 : ammix_status_name(status));
    }
    APPEND(opened.item, opened.count) = model;
    return model;
}

struct chosen_model *open_model(const char *text, ammix_datum datum) {
    const struct words parts = split_escaped(text, ':');
    struct chosen_model typed = {.label = unescaped(text),
                                 .name = ammix_model_name(registry_index(parts.item[0]))};
    for (size_t i = 0; i < opened.count; i++) {
        if (is_same(opened.item[i]->label, typed.label) && opened.item[i]->datum == datum) {
            return opened.item[i];
        }
    }
    read_settings(&typed, parts);
    return adopt_model(typed.name, typed.label, &typed.settings, datum);
}

struct model_list open_models(struct words texts, ammix_datum datum) {
    struct model_list models = {0};
    for (size_t i = 0; i < texts.count; i++) {
        struct chosen_model *model = open_model(texts.item[i], datum);
        size_t place = 0;
        while (place < models.count && models.item[place] != model) {
            place++;
        }
        if (place == models.count) {
            APPEND(models.item, models.count) = model;
        }
    }
    return models;
}

struct model_list without_model(struct model_list models, const struct chosen_model *left_out) {
    struct model_list others = {0};
    for (size_t i = 0; i < models.count; i++) {
        if (models.item[i] != left_out) {
            APPEND(others.item, others.count) = models.item[i];
        }
    }
    return others;
}

double option_in_force(const struct chosen_model *model, const char *name) {
    size_t option = 0;
    while (!is_same(ammix_option_name(model->name, option), name)) {
        option++;
    }
    return ammix_option_value(model->handle, option);
}

const char *options_in_force(const struct chosen_model *model) {
    struct text text = {0};
    for (size_t i = 0; ammix_option_name(model->name, i); i++) {
        const double value = ammix_option_value(model->handle, i);
        if (!isnan(value)) {
            text_add_item(&text, " ",
                          formatted("%s=%s", ammix_option_name(model->name, i),
                                    setting_text(model->name, i, value, DEFAULT_DIGITS)));
        }
    }
    return text_string(&text);
}
