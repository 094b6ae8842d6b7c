#include "inputs/files/measurements.h"

#include "inputs/files/column_hints.h"
#include "inputs/files/renaming.h"
#include "tables/files.h"

enum content { SATURATED, SINGLE_PHASE, WITH_QUALITY, CRITICAL, AS_GIVEN };

typedef const struct measured_column *column_ref;

struct reading {
    const struct data_request *request;
    const char *path, *title;

    struct checksum *checksum;
    struct measured_rows rows;
    enum unit_set units;
    enum content content;
    bool is_critical, is_named_critical;
    column_ref T, p, quality, x, y; /* x is the liquid's or the whole's */
    column_ref given[3];
    size_t given_count;
};

/* What is found, and the two columns that it is found from beside the composition or Q. */
struct question {
    column_ref from[2];
    column_ref properties[MOST_PROPERTIES];
    size_t property_count;
};

static column_ref required(const struct reading *reading, ammix_quantity quantity) {
    const column_ref column = measured_column_of(&reading->rows, quantity);
    if (!column) {
        const size_t empty = require_column(&reading->rows.file, quantity);
        fail("%s is empty in every row; fill it in",
             sheet_place(reading->rows.file.sheet, reading->rows.file.sheet->header_line, empty));
    }
    return column;
}

/* Such as a partial pressure, which says that there are two phases. */
static bool is_of_equilibrium(ammix_quantity quantity) {
    const ammix_quantity base = base_quantity(quantity);
    return base == AMMIX_H_LATENT || base == AMMIX_S_LATENT ||
           (base >= AMMIX_P_H2O && base <= AMMIX_GLIDE);
}

static bool is_condition(const struct reading *reading, column_ref column) {
    return column == reading->T || column == reading->p || column == reading->quality ||
           column == reading->x;
}

/* A column that would make these single-phase measurements must not be passed over in silence:
 * they would be taken for bubble points. */
static void refuse_doubtful_properties(const struct reading *reading, bool has_property) {
    static const ammix_quantity telling[] = {AMMIX_RHO, AMMIX_CP, AMMIX_H, AMMIX_SOUND,
                                             AMMIX_X | AMMIX_OF_VAPOUR};
    const struct data_file *file = &reading->rows.file;
    for (size_t i = 0; i < COUNT_OF(telling); i++) {
        refuse_doubtful_column(file, telling[i]);
    }
    for (size_t i = 0; i < file->sheet->column_count && !has_property; i++) {
        if (file->headings[i].kind == HEADING_UNNAMED) {
            fail("%s has the unit of a property but no name that is known; say what it is with %s. "
                 "Only if the rows are bubble or dew points, leave it out with --map "
                 "'NUMBER=ignore'",
                 sheet_place(file->sheet, file->sheet->header_line, i), map_hint(file, i));
        }
        if ((file->headings[i].kind == HEADING_LACKS_UNIT ||
             file->headings[i].kind == HEADING_BAD_UNIT) &&
            !is_of_equilibrium(file->headings[i].quantity)) {
            refuse_doubtful_column(file, file->headings[i].quantity);
        }
    }
}

static void read_given(struct reading *reading) {
    const struct words names = reading->request->given;
    ammix_quantity given[3] = {AMMIX_Q, AMMIX_Q, AMMIX_Q};
    if (names.count < 2 || names.count > 3) {
        fail("--given takes three columns, such as T,p,x, or two for a bubble or dew point, such "
             "as p,x");
    }
    for (size_t i = 0; i < names.count; i++) {
        const ammix_quantity quantity = named_quantity(names.item[i], "--given");
        const bool is_implied = family_of(quantity) == AMMIX_Q && !reading->quality;
        const column_ref liquid =
            family_of(quantity) == AMMIX_X && !reading->x ? reading->y : reading->x;
        if (!is_implied) {
            reading->given[reading->given_count++] =
                family_of(quantity) == AMMIX_X && liquid ? liquid : required(reading, quantity);
        }
        given[i] = base_quantity(quantity);
    }
    require_input_set(given, 3, reading->request->flags);
}

static void recognise_content(struct reading *reading) {
    const struct measured_rows *rows = &reading->rows;
    const column_ref whole = measured_column_of(rows, AMMIX_X);
    const column_ref liquid = measured_column_of(rows, AMMIX_X | AMMIX_OF_LIQUID);
    reading->T = measured_column_of(rows, AMMIX_T);
    reading->p = measured_column_of(rows, AMMIX_P);
    reading->quality = measured_column_of(rows, AMMIX_Q);
    reading->y = measured_column_of(rows, AMMIX_X | AMMIX_OF_VAPOUR);
    reading->x = liquid && !(whole && reading->quality) ? liquid : whole;
    if (reading->request->given.count > 0 && !reading->is_named_critical) {
        reading->content = AS_GIVEN;
        read_given(reading);
        return;
    }
    bool has_side = false;
    bool has_property = false;
    for (size_t i = 0; i < rows->column_count; i++) {
        const column_ref column = &rows->columns[i];
        has_side = has_side || (column->has_any &&
                                (column->quantity & (AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR) ||
                                 is_of_equilibrium(column->quantity)) &&
                                column != liquid);
        has_property =
            has_property || (column->has_any && !is_condition(reading, column) && column != whole);
    }
    reading->content = reading->is_critical        ? CRITICAL
                       : reading->quality          ? WITH_QUALITY
                       : has_property && !has_side ? SINGLE_PHASE
                                                   : SATURATED;
    refuse_doubtful_column(&rows->file, AMMIX_T);
    refuse_doubtful_column(&rows->file, AMMIX_P);
    if (!reading->x) {
        refuse_doubtful_column(&rows->file, AMMIX_X | AMMIX_OF_LIQUID);
        refuse_doubtful_column(&rows->file, AMMIX_X);
    }
    if (!reading->x && (reading->content != SATURATED || !reading->y)) {
        (void)required(reading, AMMIX_X);
    }
    refuse_doubtful_column(&rows->file, AMMIX_Q);
    refuse_doubtful_properties(reading, has_property);
    const column_ref density = measured_column_of(rows, AMMIX_RHO);
    if (reading->content == SINGLE_PHASE && !reading->p && reading->T && density &&
        rows->column_count > 3) {
        /* As a calorimeter of fixed volume measures. */
        reading->content = AS_GIVEN;
        reading->given_count = 3;
        memcpy(reading->given, (column_ref[]){reading->T, density, reading->x},
               sizeof reading->given);
    }
    if (reading->content == SINGLE_PHASE ||
        (reading->content == SATURATED &&
         !(has_side && reading->x && (reading->T || reading->p)))) {
        (void)required(reading, AMMIX_T);
        (void)required(reading, AMMIX_P);
    }
}

static bool is_found_by_default(const struct reading *reading, column_ref column) {
    if (!column->has_any || column->column == NO_COLUMN) {
        return false;
    }
    if (reading->content == AS_GIVEN) {
        return column != reading->given[0] && column != reading->given[1] &&
               column != reading->given[2];
    }
    if (column == reading->T || column == reading->p) {
        return reading->content == CRITICAL ||
               (column == reading->p && reading->T && reading->content != SINGLE_PHASE);
    }
    return !is_condition(reading, column) && family_of(column->quantity) != AMMIX_X &&
           (column != reading->y || reading->x);
}

/* The question whose answer includes this column. */
static struct question question_for(const struct reading *reading, column_ref property) {
    if (reading->content == AS_GIVEN || reading->content == CRITICAL) {
        return (struct question){.from = {NULL, NULL}};
    }
    if (reading->content == SINGLE_PHASE) {
        const bool is_inverse = property == reading->T || property == reading->p;
        return (struct question){.from = {property == reading->T ? reading->p : reading->T,
                                          is_inverse ? required(reading, AMMIX_RHO) : reading->p}};
    }
    if (property == reading->x || (property == reading->y && !reading->x)) {
        return (struct question){.from = {required(reading, AMMIX_T), required(reading, AMMIX_P)}};
    }
    return (struct question){
        .from = {property == reading->T || !reading->T ? required(reading, AMMIX_P) : reading->T,
                 NULL}};
}

static double value_at(column_ref column, size_t row) {
    return column ? column->values[row] : (double)NAN;
}

static void set_input(struct inputs *inputs, int place, column_ref column, size_t row) {
    inputs->given[place] = column->quantity & ~(AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR);
    inputs->values[place] = column->values[row];
}

/* `used` receives the columns that became inputs. */
static void fill_inputs(const struct reading *reading, const struct question *question, size_t row,
                        column_ref used[3], struct test_point *point) {
    const bool is_dew =
        !reading->x || (reading->content == SATURATED && isnan(value_at(reading->x, row)) &&
                        !isnan(value_at(reading->y, row)));
    const column_ref composition = is_dew ? reading->y : reading->x;
    double implied_quality = is_dew;
    used[0] = question->from[0];
    used[1] = question->from[1];
    used[2] = reading->content != SINGLE_PHASE && used[1] ? NULL : composition;
    if (reading->content == AS_GIVEN) {
        memcpy(used, reading->given, 3 * sizeof(column_ref));
        implied_quality = used[0] == reading->y || used[1] == reading->y || (is_dew && reading->y);
    } else if (reading->content == WITH_QUALITY) {
        const bool has_quality =
            !isnan(value_at(reading->quality, row)) || !reading->T || !reading->p;
        used[used[1] ? 2 : 1] = has_quality             ? reading->quality
                                : used[1]               ? NULL
                                : used[0] == reading->T ? reading->p
                                                        : reading->T;
    }
    for (int i = 0; i < 3; i++) {
        point->inputs.given[i] = AMMIX_Q;
        point->inputs.values[i] = implied_quality;
        if (used[i]) {
            set_input(&point->inputs, i, used[i], row);
        }
    }
}

static enum point_kind kind_of(const struct reading *reading, struct test_point *point) {
    struct inputs *inputs = &point->inputs;
    unsigned roles = 0;
    for (int i = 0; i < 3; i++) {
        roles |= 1U << family_of(inputs->given[i]);
    }
    inputs->flags = reading->request->flags;
    if (reading->content == CRITICAL) {
        return POINT_CRITICAL;
    }
    if (roles & 1U << AMMIX_Q) {
        inputs->flags &= ANY_BRANCH_FLAGS;
        return reading->request->has_branch || !(roles & 1U << AMMIX_X) ? POINT_AS_GIVEN
                                                                        : POINT_NEAREST_BRANCH;
    }
    if (!(roles & 1U << AMMIX_X)) {
        return reading->request->has_branch || inputs->flags ? POINT_AS_GIVEN
                                                             : POINT_NEAREST_BRANCH;
    }
    if (inputs->flags || reading->content == WITH_QUALITY || reading->quality) {
        return POINT_AS_GIVEN;
    }
    if (roles == (1U << AMMIX_T | 1U << AMMIX_RHO | 1U << AMMIX_X) &&
        reading->content == SINGLE_PHASE) {
        inputs->flags = AMMIX_SINGLE_ROOT;
    }
    return (roles & 1U << AMMIX_T) && (roles & 1U << AMMIX_P) && !reading->y ? POINT_NEAREST_ROOT
                                                                             : POINT_AS_GIVEN;
}

/* A property of the whole moves to the chosen set's basis, since its composition is known. */
static ammix_quantity compared_quantity(const struct reading *reading, column_ref column) {
    const ammix_quantity quantity = column->quantity;
    if (column == reading->x && reading->content == SATURATED) {
        return quantity | AMMIX_OF_LIQUID;
    }
    const bool has_power_one =
        base_quantity(quantity) <= AMMIX_G || base_quantity(quantity) == AMMIX_CP ||
        base_quantity(quantity) == AMMIX_CV || base_quantity(quantity) == AMMIX_H_EXCESS;
    return has_power_one && quantity == (base_quantity(quantity) | (quantity & AMMIX_PER_MASS))
               ? display_of(quantity, reading->units).quantity
               : quantity;
}

static double basis_factor(ammix_quantity from, ammix_quantity to, double x) {
    if ((from & AMMIX_PER_MASS) == (to & AMMIX_PER_MASS)) {
        return 1;
    }
    return ((to & AMMIX_PER_MASS) != 0) == (base_quantity(to) == AMMIX_RHO)
               ? ammix_molar_mass(x)
               : 1 / ammix_molar_mass(x);
}

/* A file's name also stands for its source, if it has only one. */
static const char *label_of(const struct reading *reading, const struct source_rows *source) {
    const bool is_whole_file = source->is_named_for_file || reading->rows.source_count == 1;
    return label_for((const char *const[]){source->name, is_whole_file ? reading->path : NULL,
                                           name_of(reading->path), stem_of(reading->path), NULL});
}

static struct dataset make_dataset(const struct reading *reading, const struct question *question,
                                   const struct source_rows *source) {
    const size_t width = question->property_count;
    const char *label = label_of(reading, source);
    struct dataset dataset = {.source = label ? label : source->name,
                              .title = label                       ? label
                                       : source->is_named_for_file ? reading->title
                                                                   : source->name,
                              .rows = &reading->rows,
                              .own_rows = source,
                              .file = reading->rows.file.sheet->name,
                              .count = source->count,
                              .points = KEEP(struct test_point, source->count),
                              .property_count = width};
    dataset.reference = allocate_answers(&dataset);
    for (size_t j = 0; j < width; j++) {
        dataset.properties[j] = compared_quantity(reading, question->properties[j]);
        if (question->properties[j]->uncertainties && !dataset.uncertainties) {
            dataset.uncertainties = KEEP(double, source->count *width);
        }
    }
    for (size_t i = 0; i < source->count; i++) {
        const size_t row = source->rows[i];
        struct test_point *point = &dataset.points[i];
        column_ref used[3];
        fill_inputs(reading, question, row, used, point);
        point->kind = kind_of(reading, point);
        point->phases =
            point->kind == POINT_NEAREST_ROOT || (point->inputs.flags & ~reading->request->flags)
                ? ONE_PHASE
                : PHASES_STATED;
        point->line = reading->rows.lines[row];
        point->at[AT_T] = value_at(reading->T, row);
        point->at[AT_P] = value_at(reading->p, row);
        const column_ref composition = isnan(value_at(reading->x, row)) ? reading->y : reading->x;
        point->at[AT_X] = composition
                              ? mole_fraction_of(composition->quantity, composition->values[row])
                              : (double)NAN;
        for (size_t j = 0; j < width; j++) {
            const column_ref column = question->properties[j];
            const double factor = basis_factor(column->quantity, dataset.properties[j],
                                               isnan(point->at[AT_X]) ? 0 : point->at[AT_X]);
            const bool is_input = column == used[0] || column == used[1] || column == used[2];
            dataset.reference.values[i * width + j] =
                is_input ? (double)NAN : factor * column->values[row];
            if (dataset.uncertainties) {
                dataset.uncertainties[i * width + j] =
                    column->uncertainties ? factor * column->uncertainties[row] : (double)NAN;
            }
        }
    }
    return dataset;
}

static void report_rows_without_points(const struct reading *reading,
                                       const struct dataset *datasets, size_t questions) {
    const struct measured_rows *rows = &reading->rows;
    bool *has_point = KEEP(bool, rows->count);
    for (size_t i = 0; i < rows->source_count * questions; i++) {
        const struct dataset *dataset = &datasets[i];
        for (size_t j = 0; j < dataset->count * dataset->property_count; j++) {
            has_point[rows->sources[i / questions].rows[j / dataset->property_count]] |=
                !isnan(dataset->reference.values[j]);
        }
    }
    for (size_t row = 0; row < rows->count; row++) {
        if (!has_point[row]) {
            report_line(&rows->file.sheet->reports, rows->lines[row], NULL, "no value to compare");
        }
    }
}

static bool is_named(const struct reading *reading, column_ref column, struct words properties) {
    for (size_t i = 0; i < properties.count; i++) {
        const ammix_quantity family = family_of(named_quantity(properties.item[i], "--property"));
        const bool means_liquid = column == reading->x && reading->content == SATURATED &&
                                  base_quantity(family) == AMMIX_X && !(family & AMMIX_OF_VAPOUR);
        if (column->has_any && (family == family_of(column->quantity) || means_liquid)) {
            return true;
        }
    }
    return false;
}

static struct question *gather_questions(const struct reading *reading, struct words properties,
                                         size_t *count) {
    struct question *questions = NULL;
    for (size_t i = 0; i < reading->rows.column_count; i++) {
        const column_ref column = &reading->rows.columns[i];
        if (!(properties.count ? is_named(reading, column, properties)
                               : is_found_by_default(reading, column))) {
            continue;
        }
        const struct question question = question_for(reading, column);
        size_t place = 0;
        while (place < *count && (questions[place].from[0] != question.from[0] ||
                                  questions[place].from[1] != question.from[1] ||
                                  questions[place].property_count == MOST_PROPERTIES)) {
            place++;
        }
        if (place == *count) {
            APPEND(questions, *count) = question;
        }
        questions[place].properties[questions[place].property_count++] = column;
    }
    return questions;
}

static const char *content_in_words(const struct reading *reading) {
    static const char *const contents[] = {"bubble points", "single-phase or wet states",
                                           "states with a vapour fraction", "critical points",
                                           "the states that --given fixes"};
    if (reading->content == AS_GIVEN && reading->request->given.count == 0) {
        return "states at a given temperature and density";
    }
    return reading->content == SATURATED && !reading->x ? "dew points" : contents[reading->content];
}

static const char *describe(const struct reading *reading, const struct question *questions,
                            size_t count) {
    const struct measured_rows *rows = &reading->rows;
    const struct data_file *file = &rows->file;
    struct text columns = {0};
    struct text found = {0};
    struct text unused = {0};
    for (size_t i = 0; i < rows->column_count; i++) {
        if (rows->columns[i].has_any) {
            text_add_item(&columns, ", ", rows->columns[i].description);
        }
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < questions[i].property_count; j++) {
            text_add_item(&found, ", ",
                          quantity_name(compared_quantity(reading, questions[i].properties[j])));
        }
    }
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        const struct heading *heading = &file->headings[i];
        const bool is_used =
            heading->kind == HEADING_SOURCE ||
            (heading->kind == HEADING_QUANTITY &&
             (heading->is_uncertainty || find_column(file, family_of(heading->quantity)) == i));
        if (!is_used && *file->sheet->as_written[i]) {
            text_add_item(&unused, ", ", formatted("\"%s\"", file->sheet->as_written[i]));
        }
    }
    return formatted("%zu rows read as %s: %s; comparing %s%s%s", rows->count,
                     content_in_words(reading), text_string(&columns),
                     found.length ? found.data : "nothing", unused.length ? "; not used: " : "",
                     text_string(&unused));
}

/* The file's name, or its path where two files have the same name. */
static const char *source_name(const struct words *paths, size_t index) {
    const char *path = paths->item[index];
    const char *name = name_of(path);
    for (size_t i = 0; i < paths->count; i++) {
        if (i != index && is_same(name_of(paths->item[i]), name)) {
            return path;
        }
    }
    return is_same(path, "-") ? "standard input" : name;
}

/* Without its ending, unless only that or its folder sets it apart from another. */
static const char *source_title(const struct words *paths, size_t index) {
    for (size_t i = 0; i < paths->count; i++) {
        if (i != index && is_same(stem_of(paths->item[i]), stem_of(paths->item[index]))) {
            return source_name(paths, index);
        }
    }
    return stem_of(source_name(paths, index));
}

static struct reading *read_part(const struct data_request *request, size_t index,
                                 const struct file_part *part, struct checksum *checksum,
                                 const struct grid *constants) {
    struct reading *reading = KEEP(struct reading, 1);
    const char *sheet = part->sheet_name ? formatted(", %s", part->sheet_name) : "";
    reading->request = request;
    reading->path = request->paths.item[index];
    reading->title = part->source ? part->source
                                  : formatted("%s%s", source_title(&request->paths, index), sheet);
    reading->is_named_critical =
        part->is_critical || index + request->critical_files >= request->paths.count;
    reading->is_critical = request->is_critical || reading->is_named_critical;
    reading->checksum = checksum;
    reading->rows = read_measured_rows(
        open_data_file(part, request->rules), constants,
        part->source ? part->source
                     : formatted("%s%s", source_name(&request->paths, index), sheet));
    return reading;
}

struct reading *read_and_recognise(const struct data_request *request) {
    struct checksum *checksum = start_checksum();
    const char *path = request->paths.item[0];
    const struct file_part part = only_part(path, tables_of_file(path, request->rules, checksum));
    struct reading *reading = read_part(request, 0, &part, checksum, NULL);
    recognise_content(reading);
    return reading;
}

struct file_content content_of(const struct reading *reading) {
    const bool is_saturated = reading->content == SATURATED ||
                              (reading->content == AS_GIVEN && reading->given_count == 2);
    return (struct file_content){&reading->rows, reading->checksum, content_in_words(reading),
                                 !is_saturated ? 0
                                 : reading->x  ? AMMIX_OF_LIQUID
                                               : AMMIX_OF_VAPOUR,
                                 reading->content == CRITICAL};
}

struct file_record add_datasets(struct measurements *all, struct reading *reading,
                                struct words properties, enum unit_set units) {
    size_t count = 0;
    reading->units = units;
    const struct question *questions = gather_questions(reading, properties, &count);
    for (size_t j = 0; j < reading->rows.source_count * count; j++) {
        APPEND(all->datasets, all->count) =
            make_dataset(reading, &questions[j % count], &reading->rows.sources[j / count]);
    }
    if (count > 0) {
        report_rows_without_points(
            reading, all->datasets + all->count - reading->rows.source_count * count, count);
    }
    return (struct file_record){reading->path, describe(reading, questions, count),
                                reading->checksum, &reading->rows.file.sheet->reports};
}

static void mention_copy(const struct measurements *all, const struct file_record *file) {
    for (size_t i = 0;
         i < all->file_count && all->files[all->file_count - 1].checksum != file->checksum; i++) {
        if (is_same(checksum_text(all->files[i].checksum), checksum_text(file->checksum))) {
            notify("%s is the same as %s, so its points count twice", file->path,
                   all->files[i].path);
            return;
        }
    }
}

/* More than three quantities of the whole mixture, of which no row has more than three. */
static bool holds_only_states(const struct reading *reading) {
    const struct measured_rows *rows = &reading->rows;
    unsigned filled = 0;
    for (size_t row = 0; row < rows->count; row++) {
        size_t count = 0;
        for (size_t i = 0; i < rows->column_count; i++) {
            const ammix_quantity family = family_of(rows->columns[i].quantity);
            if (!isnan(rows->columns[i].values[row])) {
                if (family > AMMIX_Q || ++count > 3) {
                    return false;
                }
                filled |= 1U << family;
            }
        }
    }
    return __builtin_popcount(filled) > 3 && !reading->is_critical &&
           reading->request->given.count == 0 && !is_same(reading->path, "-");
}

static void add_reading(struct measurements *all, struct reading *reading, struct words properties,
                        enum unit_set units, bool *is_measured) {
    for (size_t j = 0; j < properties.count * reading->rows.column_count; j++) {
        is_measured[j % properties.count] |=
            is_named(reading, &reading->rows.columns[j / properties.count],
                     (struct words){&properties.item[j % properties.count], 1});
    }
    const struct file_record record = add_datasets(all, reading, properties, units);
    mention_copy(all, &record);
    APPEND(all->files, all->file_count) = record;
    notify("%s: %s", reading->rows.file.sheet->name, record.reading);
    mention_line_reports(reading->rows.file.sheet->name, record.reports);
    if (!reading->is_critical && strstr(stem_of(reading->path), "critical")) {
        notify("if %s holds critical points, name it after --critical and not after --data",
               reading->path);
    }
}

struct measurements read_measurements(const struct data_request *request,
                                      const struct grid *constants, struct words properties,
                                      enum unit_set units) {
    const struct words *paths = &request->paths;
    struct measurements all = {0};
    bool *is_measured = KEEP(bool, properties.count);

    for (size_t i = 0; i < paths->count; i++) {
        struct checksum *checksum = start_checksum();
        const struct file_parts parts = tables_of_file(paths->item[i], request->rules, checksum);
        for (size_t j = 0; j < parts.count; j++) {
            struct reading *reading = read_part(request, i, &parts.item[j], checksum, constants);
            if (request->may_hold_states && paths->count * parts.count == 1 &&
                holds_only_states(reading)) {
                return (struct measurements){.holds_only_states = true};
            }
            recognise_content(reading);
            add_reading(&all, reading, properties, units, is_measured);
        }
    }
    if (paths->count > 0 && all.count == 0) {
        fail("no file has a measured value of %s; add that column, or choose another with "
             "--property",
             properties.count ? properties.item[0] : "any property");
    }
    if (paths->count > 0) {
        mention_unused_rules(request->rules);
    }
    for (size_t i = 0; i < properties.count; i++) {
        if (!is_measured[i]) {
            notify("--property %s has no effect: no file has that column", properties.item[i]);
        }
    }
    return all;
}
