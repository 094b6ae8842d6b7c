#include "inputs/models/model_choice.h"

#include "inputs/formulas/file.h"
#include "inputs/formulas/unit_probe.h"
#include "inputs/measurements/renaming.h"
#include "inputs/models/model_groups.h"
#include "tables/files/files.h"
#include "tables/table.h"
#include "tables/text/escape.h"
#include "tables/text/number.h"

#include <math.h>
#include <unistd.h>

/* Global, because any layer may open a model, and each needs a name and a look that no other model
 * of the run has. */
static struct {
    struct model_list opened;
    struct chosen_model *files; /* as they were read, with no settings */
    size_t file_count;
    struct data_request table_request;
} this_run;

void read_tables_as(struct data_request request) {
    clear_at_end_of_run(&this_run, sizeof this_run);
    this_run.table_request = request;
}

bool has_any_table(void) {
    for (size_t i = 0; i < this_run.opened.count; i++) {
        if (this_run.opened.item[i]->table) {
            return true;
        }
    }
    return false;
}

static size_t built_in_count(void) {
    size_t count = 0;
    while (ammix_model_name(count)) {
        count++;
    }
    return count;
}

static const char *range_in_words(const struct formula *formula) {
    struct text words = {0};
    for (size_t i = 0; i < formula->bound_count; i++) {
        const struct formula_bounds *bounds = &formula->bounds[i];
        const struct display display = formula->displays[bounds->quantity];
        text_add_item(&words, ", ",
                      formatted("%s from %s to %s", display.name,
                                shown_value(display, bounds->lowest, 6),
                                shown_value(display, bounds->highest, 6)));
        text_add(&words, bounds->function ? formatted(" for %s", bounds->function) : "");
    }
    if (formula->is_equation) {
        text_add_item(&words, "; otherwise ", ammix_model_text(DEFAULT_MODEL, AMMIX_TEXT_RANGE));
    }
    return words.length ? words.data : "none stated";
}

static void describe_own_model(struct chosen_model *model) {
    const struct formula *formula = model->formula;
    model->title = formula && formula->title ? formula->title : on_one_line(stem_of(model->name));
    model->family = "own";
    const char *form = formula ? "formula file" : "table";
    model->kind = is_own_equation(model) ? "equation of state in a formula file" : form;
    model->source = formula && formula->source
                        ? formula->source
                        : formatted("the %s %s", form, on_one_line(model->path));
    model->range = formula ? range_in_words(formula)
                           : formatted("its %zu rows", model->table->content.rows->count);
}

/* Each file is read once. */
static struct chosen_model own_model(const char *path) {
    for (size_t i = 0; i < this_run.file_count; i++) {
        if (is_same(this_run.files[i].path, path)) {
            return this_run.files[i];
        }
    }
    struct chosen_model model = {
        .name = name_of(path), .path = path, .is_datum_mentioned = KEEP(bool, 1)};
    if (has_ending(path, ".lua")) {
        model.formula = read_formula_file(path);
        model.checksum = model.formula->checksum;
    } else {
        this_run.table_request.rules =
            this_run.table_request.rules ? this_run.table_request.rules
                                         : new_file_rules((struct words){0}, MARK_UNKNOWN,
                                                          NO_UNIT_SET, KEEP(struct atmosphere, 1));
        model.table = open_value_table(path, &this_run.table_request);
        model.checksum = model.table->content.checksum;
    }
    model.index = built_in_count() + this_run.file_count;
    describe_own_model(&model);
    APPEND(this_run.files, this_run.file_count) = model;
    return model;
}

/* Not yet opened, and with no settings. */
static struct chosen_model named_model(const char *name) {
    clear_at_end_of_run(&this_run, sizeof this_run);
    struct text names = {0};
    for (size_t i = 0; ammix_model_name(i); i++) {
        if (is_same(ammix_model_name(i), name)) {
            return (struct chosen_model){.name = ammix_model_name(i),
                                         .title = ammix_model_text(name, AMMIX_TEXT_TITLE),
                                         .kind = ammix_model_text(name, AMMIX_TEXT_KIND),
                                         .source = ammix_model_text(name, AMMIX_TEXT_SOURCE),
                                         .range = ammix_model_text(name, AMMIX_TEXT_RANGE),
                                         .family = ammix_model_text(name, AMMIX_TEXT_FAMILY),
                                         .index = i};
        }
        text_add_item(&names, ", ", ammix_model_name(i));
    }
    if (!strpbrk(name, "./") && !is_same(name, "-") && access(name, F_OK) != 0) {
        if (is_group(name)) {
            fail("%s is a group, and one model is needed here; ammix models --models %s lists them",
                 name, name);
        }
        fail("there is no model \"%s\"; choose from %s, or name a formula file (.lua) or a table, "
             "in whose path a colon or comma is written \\: or \\,",
             name, text_string(&names));
    }
    if (has_ending(name, ".lua.txt")) {
        fail("%s would be read as a table; rename it so that it ends in .lua", name);
    }
    return own_model(name);
}

/* The settings from `first` on were typed. */
static void mention_repeated_option(const struct chosen_model *model, size_t first) {
    const char *last = model->settings.names[model->settings.count - 1];
    size_t times = 0;
    for (size_t i = first; i < model->settings.count; i++) {
        times += is_same(model->settings.names[i], last);
    }
    if (times == 2) {
        notify("%s: %s is given more than once, and the last one counts", model->label, last);
    }
}

static void read_settings(struct chosen_model *model, struct words parts) {
    if (model->table && parts.count > 1) {
        fail("%s: a table has no options; in a path, write a colon or comma as \\: or \\,",
             model->label);
    }
    /* A file comes first, so that an option typed beside it wins. */
    for (int pass = 0; pass < 2; pass++) {
        const size_t first = model->settings.count;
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
                read_parameter_file(equals + 1, owner_of(model), &model->settings);
            } else {
                add_setting(&model->settings, owner_of(model),
                            copy_of_bytes(part, (size_t)(equals - part)), equals + 1, model->label);
                mention_repeated_option(model, first);
            }
        }
    }
}

static double parameter_value(const struct chosen_model *model, size_t index) {
    const struct formula_parameter *parameter = &model->formula->parameters[index];
    for (size_t i = model->settings.count; i-- > 0;) {
        if (is_same(model->settings.names[i], parameter->name)) {
            return model->settings.values[i];
        }
    }
    return parameter->value;
}

static struct formula_model *open_formula(struct chosen_model *model, bool is_trial) {
    double *values = KEEP(double, model->formula->parameter_count);
    for (size_t i = 0; i < model->formula->parameter_count; i++) {
        values[i] = parameter_value(model, i);
    }
    struct formula_model *running =
        open_formula_model(model->formula, values, model->datum, is_trial);
    model->handle = handle_of(running);
    return running;
}

static ammix_status open_built_in(struct chosen_model *model) {
    const struct model_settings *settings = &model->settings;
    return ammix_open_with(model->name, model->datum, settings->count, settings->names,
                           settings->values, settings->table_size, settings->table, &model->handle);
}

/* The library does not say what it refuses, so each setting is dropped that it is refused without.
 */
static const char *refusal_in_words(const struct chosen_model *model) {
    const struct model_settings *all = &model->settings;
    bool *is_dropped = KEEP(bool, all->count);
    struct text culprits = {0};
    size_t count = 0;
    for (size_t i = all->count; i-- > 0;) {
        struct chosen_model without = *model;
        without.settings.names = KEEP(const char *, all->count);
        without.settings.values = KEEP(double, all->count);
        without.settings.count = 0;
        for (size_t j = 0; j < all->count; j++) {
            if (j != i && !is_dropped[j]) {
                without.settings.names[without.settings.count] = all->names[j];
                without.settings.values[without.settings.count++] = all->values[j];
            }
        }
        is_dropped[i] = open_built_in(&without) == AMMIX_INVALID;
        ammix_close(without.handle);
    }
    for (size_t i = 0; i < all->count; i++) {
        if (!is_dropped[i]) {
            const size_t option = option_index(owner_of(model), all->names[i], model->label);
            text_add_item(&culprits, " and ",
                          formatted("%s=%s%s", all->names[i],
                                    setting_text(owner_of(model), option, all->values[i], 6),
                                    i < all->count_in_file ? formatted(" in %s", all->file) : ""));
            count++;
        }
    }
    return count > 1 ? formatted("%s contradict each other; leave one out", culprits.data)
           : count ? formatted("%s does not suit the model's other values; its page in the manual "
                               "gives them",
                               culprits.data)
                   : "the model cannot use this table of coefficients; ammix fit writes a file to "
                     "start from";
}

static bool is_first_of_its_file(const struct chosen_model *model) {
    for (size_t i = 0; i < this_run.opened.count; i++) {
        if (this_run.opened.item[i]->index == model->index) {
            return false;
        }
    }
    return true;
}

static size_t guest_number(const char *typed) {
    size_t highest = 0;
    for (size_t i = 0; i < this_run.opened.count; i++) {
        if (is_same(this_run.opened.item[i]->typed, typed)) {
            return this_run.opened.item[i]->guest;
        }
        highest =
            this_run.opened.item[i]->guest > highest ? this_run.opened.item[i]->guest : highest;
    }
    return highest + 1;
}

static void name_for_readers(struct chosen_model *model) {
    const bool is_plain_file = is_own_model(model) && is_same(model->typed, model->path);
    const char *label = label_for((const char *const[]){model->typed, model->title,
                                                        is_plain_file ? model->name : NULL,
                                                        stem_of(model->name), NULL});
    for (size_t i = 0; i < this_run.opened.count; i++) {
        const struct chosen_model *other = this_run.opened.item[i];
        /* Two models must not go by one name in a legend. */
        if (!is_same(other->typed, model->typed) && is_same(other->title, model->title)) {
            model->title = formatted("%s (%zu)", model->title, model->guest);
            if (!label && other->datum == model->datum) {
                notify("%s and %s both have the title \"%s\", so the second goes by \"%s\"; "
                       "--label gives it another",
                       other->typed, model->typed, other->title, model->title);
            }
        }
    }
    model->title = label ? label : model->title;
    model->label = label ? label : model->label;
    for (size_t i = 0; i < this_run.opened.count; i++) {
        const struct chosen_model *other = this_run.opened.item[i];
        if (!is_same(other->typed, model->typed) && other->datum == model->datum &&
            (is_same(other->label, model->label) || is_same(other->title, model->title))) {
            notify("%s and %s both go by the label \"%s\", so tables and figures cannot tell them "
                   "apart; give each its own with --label",
                   other->typed, model->typed, model->title);
            break;
        }
    }
}

/* The options as typed, but a parameter file by its bare name. */
static const char *variant_in_words(struct words parts) {
    struct text words = {0};
    for (size_t i = 1; i < parts.count; i++) {
        const char *part = unescaped(parts.item[i]);
        text_add_item(&words, ", ",
                      starts_with(part, "params=") ? stem_of(part + strlen("params=")) : part);
    }
    return text_string(&words);
}

/* `variant` says what sets it apart from the model of that name, or is empty. */
static struct chosen_model *open_described(struct chosen_model described, const char *variant) {
    struct chosen_model *model = KEEP(struct chosen_model, 1);
    *model = described;
    model->title = *variant ? formatted("%s, %s", model->title, variant) : model->title;
    model->guest = *variant || is_own_model(model) ? guest_number(model->typed) : 0;
    name_for_readers(model);
    const ammix_status status = is_own_model(model) ? AMMIX_OK : open_built_in(model);
    if (status == AMMIX_INVALID) {
        fail("%s: %s", model->label, refusal_in_words(model));
    }
    if (status != AMMIX_OK) {
        fail("%s: %s; the model's page in the manual gives the bounds", model->label,
             status == AMMIX_NO_SOLUTION ? "with these values the saturation curve of a pure fluid "
                                           "cannot be followed from its critical point"
                                         : ammix_status_name(status));
    }
    if (model->formula) {
        struct formula_model *running = open_formula(model, false);
        if (is_first_of_its_file(model)) {
            mention_unlikely_units(model->formula, running);
        }
    } else {
        release_at_end_of_run(release_model, model->handle);
    }
    APPEND(this_run.opened.item, this_run.opened.count) = model;
    return model;
}

struct chosen_model *adopt_model(const struct chosen_model *model, const char *label,
                                 const struct model_settings *settings) {
    struct chosen_model adopted = named_model(is_own_model(model) ? model->path : model->name);
    adopted.label = adopted.typed = label;
    adopted.settings = *settings;
    adopted.datum = model->datum;
    return open_described(adopted, label);
}

struct chosen_model *open_model(const char *text, ammix_datum datum) {
    const struct words parts = split_escaped(text, ':');
    const char *label = unescaped(text);
    const char *name = unescaped(parts.item[0]);
    for (size_t i = 0; i < this_run.opened.count; i++) {
        if (is_same(this_run.opened.item[i]->typed, label) &&
            this_run.opened.item[i]->datum == datum) {
            return this_run.opened.item[i];
        }
    }
    struct chosen_model model = named_model(name);
    model.label = model.typed = label;
    model.datum = datum;
    read_settings(&model, parts);
    return open_described(model, variant_in_words(parts));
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

struct trial_model open_trial(const struct chosen_model *model,
                              const struct model_settings *settings) {
    struct trial_model trial = {*model, NULL};
    trial.model.settings = *settings;
    if (model->formula) {
        trial.running = open_formula(&trial.model, true);
    } else {
        (void)open_built_in(&trial.model);
    }
    return trial;
}

bool close_trial(struct trial_model *trial) {
    if (!trial->running) {
        ammix_close(trial->model.handle);
        return true;
    }
    close_formula_model(trial->running);
    return !has_run_away(trial->running);
}

static double option_value(const struct chosen_model *model, size_t option) {
    return model->formula ? parameter_value(model, option)
                          : ammix_option_value(model->handle, option);
}

double option_in_force(const struct chosen_model *model, const char *name) {
    return option_value(model, option_index(owner_of(model), name, model->label));
}

const char *options_in_force(const struct chosen_model *model) {
    struct text text = {0};
    for (size_t i = 0; !model->table && option_name(owner_of(model), i); i++) {
        const double value = option_value(model, i);
        if (!isnan(value)) {
            text_add_item(&text, " ",
                          formatted("%s=%s", option_name(owner_of(model), i),
                                    setting_text(owner_of(model), i, value, DEFAULT_DIGITS)));
        }
    }
    return text_string(&text);
}
