#include "inputs/models/parameter_file.h"

#include "tables/cells/record.h"
#include "tables/files/lines.h"
#include "tables/text/escape.h"
#include "tables/text/number.h"

#include <ammix/ammix.h>

#include <math.h>
#include <strings.h>

/* A later format gets a higher number, and this one stays readable. */
#define FORMAT_VERSION "1"

const char *option_name(struct option_owner model, size_t option) {
    if (!model.formula) {
        return ammix_option_name(model.name, option);
    }
    return option < model.formula->parameter_count ? model.formula->parameters[option].name : NULL;
}

size_t option_index(struct option_owner model, const char *name, const char *where) {
    struct text names = {0};
    for (size_t i = 0; option_name(model, i); i++) {
        /* A formula may have both a and A. */
        if ((model.formula ? strcmp : strcasecmp)(option_name(model, i), name) == 0) {
            return i;
        }
        text_add_item(&names, ", ", option_name(model, i));
    }
    if (strstr(formatted(" %s", text_string(&names)), formatted(" %s[1]", name))) {
        fail("%s: %s is a list; give each of its numbers on its own, as in %s[1]", where, name,
             name);
    }
    fail("%s: %s has no %s \"%s\"; %s%s", where, model.name, model.formula ? "parameter" : "option",
         name,
         !names.length   ? "give it none"
         : model.formula ? "it has "
                         : "it has params, ",
         text_string(&names));
}

static double number_or_fail(const char *text, const char *where) {
    const struct cell_reading reading = read_cell(text, MARK_UNKNOWN);
    if (reading.kind != CELL_NUMBER || reading.is_percent || !isfinite(reading.value)) {
        fail("%s: \"%s\" is not a plain number; write one such as -0.35 or 2.4e-4", where, text);
    }
    return reading.value;
}

static double option_value(struct option_owner model, size_t option, const char *value,
                           const char *where) {
    struct text words = {0};
    for (size_t i = 0; ammix_option_choice(model.name, option, i); i++) {
        if (strcasecmp(ammix_option_choice(model.name, option, i), value) == 0 ||
            is_same(formatted("%zu", i), value)) {
            return (double)i;
        }
        text_add_item(&words, " or ", ammix_option_choice(model.name, option, i));
    }
    if (words.length) {
        fail("%s: %s cannot be \"%s\"; choose %s", where, option_name(model, option), value,
             words.data);
    }
    const double number = number_or_fail(value, where);
    double low = 0;
    double high = 0;
    if (!model.formula && ammix_option_bounds(model.name, option, &low, &high) == AMMIX_OK &&
        (number < low || number > high)) {
        const char *unit = ammix_option_unit(model.name, option);
        fail("%s: %s cannot be %s; its bounds are %s to %s%s%s", where, option_name(model, option),
             value, number_text(low, 6), number_text(high, 6), *unit ? " " : "", unit);
    }
    return number;
}

void add_setting(struct model_settings *settings, struct option_owner model, const char *name,
                 const char *value, const char *where) {
    const size_t option = option_index(model, name, where);
    size_t count = settings->count;
    APPEND(settings->names, count) = option_name(model, option);
    APPEND(settings->values, settings->count) = option_value(model, option, value, where);
}

const char *setting_text(struct option_owner model, size_t option, double value, int digits) {
    return ammix_option_choice(model.name, option, 0)
               ? ammix_option_choice(model.name, option, (size_t)value)
               : number_text(value, digits);
}

struct table_field {
    const char *name;
    struct words choices;
};

static struct table_field *table_fields(struct option_owner model, size_t *count) {
    const char *text = model.formula ? "" : ammix_model_text(model.name, AMMIX_TEXT_TABLE_COLUMNS);
    const struct words columns = split_escaped(text, ',');
    struct table_field *fields = KEEP(struct table_field, columns.count);
    for (size_t i = 0; i < columns.count; i++) {
        const struct words halves = split_escaped(columns.item[i], '=');
        fields[i] = (struct table_field){halves.item[0], halves.count > 1
                                                             ? split_escaped(halves.item[1], '|')
                                                             : (struct words){0}};
    }
    *count = *text ? columns.count : 0;
    return fields;
}

struct reader {
    struct option_owner model;
    struct model_settings *settings;
    struct table_field *fields;
    size_t field_count;
    size_t *column_of; /* once the table's header has been read */
    const char *where;
    size_t first_setting; /* of this file */
};

static bool read_table_header(struct reader *reader, const struct record *row) {
    size_t *column_of = KEEP(size_t, reader->field_count);
    for (size_t i = 0; i < reader->field_count; i++) {
        while (column_of[i] < row->count &&
               strcasecmp(cell_at(row, column_of[i]), reader->fields[i].name) != 0) {
            column_of[i]++;
        }
        if (column_of[i] == row->count) {
            return false;
        }
    }
    reader->column_of = reader->field_count ? column_of : NULL;
    return reader->field_count > 0;
}

static void read_table_row(const struct reader *reader, const struct record *row) {
    for (size_t i = 0; i < reader->field_count; i++) {
        const struct words *choices = &reader->fields[i].choices;
        const char *cell = cell_at(row, reader->column_of[i]);
        size_t choice = 0;
        while (choice < choices->count && strcasecmp(choices->item[choice], cell) != 0) {
            choice++;
        }
        if (choices->count > 0 && choice == choices->count) {
            fail("%s: %s cannot be \"%s\"; write %s or %s", reader->where, reader->fields[i].name,
                 cell, choices->item[0], choices->item[choices->count - 1]);
        }
        APPEND(reader->settings->table, reader->settings->table_size) =
            choices->count ? (double)choice : number_or_fail(cell, reader->where);
    }
}

/* A formula file may have been renamed since the fit. */
static void check_model(const struct reader *reader, const char *named) {
    if (strcasecmp(without_formula_guard(named), reader->model.name) == 0) {
        return;
    }
    if (!reader->model.formula || ammix_model_text(named, AMMIX_TEXT_TITLE)) {
        fail("%s: these are parameters of %s, not of %s; use that model", reader->where, named,
             reader->model.name);
    }
    notify("%s: these parameters were fitted for %s, and are now used in %s", reader->where, named,
           reader->model.name);
}

static void mention_repeated(const struct reader *reader) {
    const struct model_settings *settings = reader->settings;
    const size_t last = settings->count - 1;
    for (size_t i = reader->first_setting; i < last; i++) {
        if (settings->names[i] == settings->names[last] &&
            settings->values[i] != settings->values[last]) {
            notify("%s: %s has another value above; this one counts", reader->where,
                   settings->names[last]);
            return;
        }
    }
}

static void read_row(struct reader *reader, const struct record *row) {
    const char *name = cell_at(row, 0);
    const char *value = cell_at(row, 1);
    if (reader->column_of && row->count > 2) {
        read_table_row(reader, row);
    } else if (read_table_header(reader, row) ||
               (strcasecmp(name, "name") == 0 && strcasecmp(value, "value") == 0)) {
        return;
    } else if (row->count != 2) {
        fail("%s is neither NAME,VALUE nor a row of the model's table; ammix fit writes a file to "
             "start from",
             reader->where);
    } else if (strcasecmp(name, "format") == 0) {
        if (!is_same(value, FORMAT_VERSION)) {
            fail("%s: this ammix reads format " FORMAT_VERSION ", not %s; use a newer ammix",
                 reader->where, value);
        }
    } else if (strcasecmp(name, "model") == 0) {
        check_model(reader, value);
    } else {
        add_setting(reader->settings, reader->model, name, value, reader->where);
        mention_repeated(reader);
    }
}

void read_parameter_file(const char *path, struct option_owner model,
                         struct model_settings *settings) {
    struct reader reader = {.model = model, .settings = settings, .first_setting = settings->count};
    reader.fields = table_fields(model, &reader.field_count);
    settings->file = path;
    settings->checksum = start_checksum();
    struct line_reader *lines = open_lines(path, settings->checksum);
    struct record *row = NULL;
    for (const char *line = NULL; (line = next_line(lines));) {
        const char *start = line + strspn(line, " \t\"");
        if (*start == '#' || start[strspn(start, ",; \t")] == '\0') {
            continue;
        }
        reader.where = formatted("%s, line %ld", path, line_number(lines));
        const char *delimiter = strpbrk(line, ";\t,");
        row = row ? row : new_record(*(delimiter ? delimiter : " "));
        if (!record_add_line(row, line)) {
            fail("%s: a quotation mark is not closed; remove it", reader.where);
        }
        read_row(&reader, row);
    }
    settings->count_in_file = settings->count;
    if (settings->count + settings->table_size == 0 ||
        (reader.column_of && settings->table_size == 0)) {
        fail("%s holds no parameters; ammix fit writes a file to start from", path);
    }
}

const char *parameter_file_text(struct option_owner model, const struct model_settings *settings,
                                const char *const *comments) {
    struct text out = {0};
    for (; *comments; comments++) {
        text_add_format(&out, "# %s\n", on_one_line(*comments));
    }
    text_add_format(&out, "format," FORMAT_VERSION "\nmodel,%s\n",
                    quote_csv(on_one_line(model.name)));
    for (size_t i = 0; i < settings->count; i++) {
        text_add_format(&out, "%s,%s\n", settings->names[i],
                        setting_text(model, option_index(model, settings->names[i], model.name),
                                     settings->values[i], 15));
    }
    size_t width = 0;
    const struct table_field *fields = table_fields(model, &width);
    for (size_t i = 0; width > 0 && settings->table_size > 0 && i < width + settings->table_size;
         i++) {
        const struct table_field *field = &fields[i % width];
        const double value = i < width ? 0 : settings->table[i - width];
        text_add(&out, i < width              ? field->name
                       : field->choices.count ? field->choices.item[(size_t)value]
                                              : number_text(value, 15));
        text_add(&out, (i + 1) % width ? "," : "\n");
    }
    return out.data;
}
