#include "validation/tests/support/support.h"

#include "tables/files/files.h"

#include <stdio.h>
#include <stdlib.h>

static char current_case[256];

void set_case(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(current_case, sizeof current_case, format, arguments);
    va_end(arguments);
}

void check_near(double value, double expected, double tolerance, const char *what, const char *file,
                int line) {
    if (!(fabs(value - expected) <= tolerance)) {
        print_error("%s is %.15g, not %.15g within %.2g (%s)\n", what, value, expected, tolerance,
                    current_case);
        _fail(file, line);
    }
}

/* A number, or the place of a word among the option's choices. */
static double option_value(const char *model, const char *option, const char *word) {
    for (size_t i = 0; ammix_option_name(model, i); i++) {
        for (size_t k = 0;
             is_same(ammix_option_name(model, i), option) && ammix_option_choice(model, i, k);
             k++) {
            if (is_same(ammix_option_choice(model, i, k), word)) {
                return (double)k;
            }
        }
    }
    return strtod(word, NULL);
}

/* Through the public header alone, so that the library's tests run where the command is not built.
 */
const ammix_model *model_on_datum(const char *text, ammix_datum datum) {
    static struct {
        const char *key;
        ammix_model *handle;
    } * opened;
    static size_t count;
    char key[256];
    (void)snprintf(key, sizeof key, "%d %s", (int)datum, text);
    for (size_t i = 0; i < count; i++) {
        if (is_same(opened[i].key, key)) {
            return opened[i].handle;
        }
    }
    const struct words parts = split_escaped(text, ':');
    const char **names = KEEP(const char *, parts.count);
    double *values = KEEP(double, parts.count);
    for (size_t i = 1; i < parts.count; i++) {
        const struct words setting = split_escaped(parts.item[i], '=');
        names[i - 1] = setting.item[0];
        values[i - 1] = option_value(parts.item[0], setting.item[0], setting.item[1]);
    }
    APPEND(opened, count).key = formatted("%s", key);
    assert_int_equal(ammix_open_with(parts.item[0], datum, parts.count - 1, names, values, 0, NULL,
                                     &opened[count - 1].handle),
                     AMMIX_OK);
    return opened[count - 1].handle;
}

const ammix_model *model_named(const char *text) {
    return model_on_datum(text, AMMIX_DATUM_IAPWS);
}

ammix_status status_of(const ammix_model *model, struct inputs inputs) {
    return ask_for(model, inputs, 0, NULL, NULL);
}

struct reference_rows read_reference(const char *name) {
    struct text content = {0};
    struct reference_rows rows = {0};
    bool has_header = false;
    assert_true(read_whole_file(formatted("%s/%s", TEST_DATA, name), &content));
    const struct words lines = split_escaped(text_string(&content), '\n');
    for (size_t line = 0; line < lines.count; line++) {
        if (!*lines.item[line]) {
            continue;
        }
        if (*lines.item[line] == '#' || !has_header) {
            has_header = has_header || *lines.item[line] != '#';
            continue;
        }
        const struct words cells = split_escaped(lines.item[line], ',');
        rows.cell = keep_one_more(rows.cell, rows.count, sizeof *rows.cell);
        for (size_t i = 0; i < COUNT_OF(*rows.cell); i++) {
            const char *cell = i < cells.count ? cells.item[i] : "";
            char *end = NULL;
            const double value = strtod(cell, &end);
            rows.cell[rows.count][i] = end > cell && !*end ? value : (double)NAN;
        }
        APPEND(rows.first_cell, rows.count) = cells.item[0];
    }
    assert_true(rows.count > 0);
    return rows;
}
