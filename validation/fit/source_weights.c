#include "validation/fit/source_weights.h"

#include "inputs/measurements/renaming.h"
#include "tables/files/files.h"
#include "tables/text/number.h"

#include <strings.h>

/* Beyond this ratio the lighter source is lost in rounding; 0 leaves one out. */
#define GREATEST_WEIGHT 1e6

static bool is_source(const struct dataset *dataset, const char *name) {
    return strcasecmp(name, dataset->source) == 0 || strcasecmp(name, dataset->title) == 0 ||
           (dataset->own_rows && strcasecmp(name, dataset->own_rows->name) == 0);
}

/* A published set goes by published:NAME, and by NAME. */
static bool is_file(const struct dataset *dataset, const char *name) {
    const char *path = dataset->reading ? dataset->reading->path : NULL;
    return path &&
           (is_same(name, path) || is_same(name, name_of(path)) || is_same(name, stem_of(path)) ||
            (dataset->published && is_same(name, strchr(path, ':') + 1)));
}

static bool is_first_of_source(const struct measurements *data, size_t index) {
    for (size_t i = 0; i < index; i++) {
        if (is_same(data->datasets[i].source, data->datasets[index].source)) {
            return false;
        }
    }
    return true;
}

static void apply_weight(const struct measurements *data, const char *given, double *weights) {
    const char *equals = strrchr(given, '=');
    double weight = 0;
    if (!equals || !parse_number(trimmed_copy(equals + 1, strlen(equals + 1)), &weight) ||
        !(weight == 0 || (weight >= 1 / GREATEST_WEIGHT && weight <= GREATEST_WEIGHT))) {
        fail("--weight '%s' needs a source and a number, as in --weight 'vle.csv=2'; the number is "
             "0, or from %g to %g",
             given, 1 / GREATEST_WEIGHT, GREATEST_WEIGHT);
    }
    const char *name = trimmed_copy(given, (size_t)(equals - given));
    struct text known = {0};
    bool is_found = false;
    for (int by_file = 0; by_file < 2 && !is_found; by_file++) {
        for (size_t i = 0; i < data->count; i++) {
            if ((by_file ? is_file : is_source)(&data->datasets[i], name)) {
                weights[i] = weight;
                is_found = true;
            }
            if (by_file && is_first_of_source(data, i)) {
                text_add_item(&known, "; ", data->datasets[i].source);
            }
        }
    }
    if (!is_found) {
        fail("--weight '%s': no source or file has that name; the sources are %s", given,
             text_string(&known));
    }
}

const double *source_weights(const struct measurements *data, struct words given) {
    if (given.count == 0) {
        return NULL;
    }
    double *weights = KEEP(double, data->count);
    for (size_t i = 0; i < data->count; i++) {
        weights[i] = 1;
    }
    for (size_t i = 0; i < given.count; i++) {
        apply_weight(data, given.item[i], weights);
    }
    bool are_equal = true;
    for (size_t i = 0; i < data->count; i++) {
        are_equal = are_equal && weights[i] == weights[0];
    }
    if (are_equal && weights[0] == 0) {
        fail("--weight gives every source 0, which leaves nothing to fit");
    }
    if (are_equal) {
        notify("--weight has no effect where all sources have the same");
    }
    return weights;
}

const char *weights_in_words(const struct measurements *data, const double *weights) {
    struct text text = {0};
    for (size_t i = 0; weights && i < data->count; i++) {
        bool is_said = weights[i] == 1;
        for (size_t j = 0; j < i; j++) {
            is_said = is_said || (weights[j] == weights[i] &&
                                  is_same(data->datasets[j].source, data->datasets[i].source));
        }
        if (!is_said) {
            text_add_item(&text, ", ", formatted("%s = %g", data->datasets[i].source, weights[i]));
        }
    }
    return text_string(&text);
}
