#include "inputs/measurements/reading.h"

#include "inputs/columns/hints.h"

column_ref required_column(const struct reading *reading, ammix_quantity quantity) {
    const column_ref column = measured_column_of(&reading->rows, quantity);
    if (!column && !reading->may_lack_columns) {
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

bool is_condition(const struct reading *reading, column_ref column) {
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

static ammix_quantity read_given(struct reading *reading) {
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
            reading->given[reading->given_count++] = family_of(quantity) == AMMIX_X && liquid
                                                         ? liquid
                                                         : required_column(reading, quantity);
        }
        if (!is_implied && !reading->given[reading->given_count - 1]) {
            return quantity;
        }
        given[i] = base_quantity(quantity);
    }
    require_input_set(given, 3, reading->request->flags);
    return AMMIX_NO_QUANTITY;
}

/* Such as T_crit. Tc does not tell, since it may be in degrees Celsius. */
static bool is_headed_critical(const struct reading *reading, column_ref column) {
    const char *heading = column && column->column != NO_COLUMN
                              ? reading->rows.file.sheet->headings[column->column]
                              : "";
    return strstr(heading, "crit") || strstr(heading, "Crit") || strstr(heading, "CRIT");
}

ammix_quantity recognise_content(struct reading *reading) {
    const struct measured_rows *rows = &reading->rows;
    const column_ref whole = measured_column_of(rows, AMMIX_X);
    const column_ref liquid = measured_column_of(rows, AMMIX_X | AMMIX_OF_LIQUID);
    reading->T = measured_column_of(rows, AMMIX_T);
    reading->p = measured_column_of(rows, AMMIX_P);
    reading->quality = measured_column_of(rows, AMMIX_Q);
    reading->y = measured_column_of(rows, AMMIX_X | AMMIX_OF_VAPOUR);
    reading->x = liquid && !(whole && reading->quality) ? liquid : whole;
    reading->is_critical = reading->is_critical || is_headed_critical(reading, reading->T);
    if (reading->request->given.count > 0 && !reading->is_named_critical) {
        reading->content = AS_GIVEN;
        return read_given(reading);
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
    if (!reading->x && (reading->content != SATURATED || !reading->y) &&
        !required_column(reading, AMMIX_X)) {
        return AMMIX_X;
    }
    refuse_doubtful_column(&rows->file, AMMIX_Q);
    refuse_doubtful_properties(reading, has_property);
    if (reading->content == SINGLE_PHASE && !reading->T &&
        measured_column_of(rows, AMMIX_T_FREEZE)) {
        reading->content = FREEZING;
    }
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
        return !required_column(reading, AMMIX_T)   ? AMMIX_T
               : !required_column(reading, AMMIX_P) ? AMMIX_P
                                                    : AMMIX_NO_QUANTITY;
    }
    return AMMIX_NO_QUANTITY;
}

const char *content_in_words(const struct reading *reading) {
    static const char *const contents[] = {
        "bubble points",   "single-phase or wet states",    "states with a vapour fraction",
        "critical points", "the states that --given fixes", "freezing points"};
    if (reading->content == AS_GIVEN && reading->request->given.count == 0) {
        return "states at a given temperature and density";
    }
    return reading->content == SATURATED && !reading->x ? "dew points" : contents[reading->content];
}

bool holds_only_states(const struct reading *reading) {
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
