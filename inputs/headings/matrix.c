#include "inputs/headings/matrix.h"

#include "inputs/headings/heading.h"
#include "inputs/headings/words.h"
#include "tables/text/escape.h"

enum { DOWN, ACROSS, CELLS };

static bool is_condition(const struct heading *heading) {
    return heading->quantity <= AMMIX_P || family_of(base_quantity(heading->quantity)) == AMMIX_X;
}

/* The longest run of words that names a quantity for certain, and none that is taken; or NULL. */
static const char *heading_within(const char *text, bool must_be_condition,
                                  const char *const taken[2]) {
    const char *best = NULL;
    const char *const between = " \t,;:|\"#";
    for (const char *start = text; *start && strlen(text) <= (size_t)2 * LONGEST_HEADING; start++) {
        for (const char *end = start + strlen(start); end > start; end--) {
            if (strchr(between, *start) || (start > text && !strchr(between, start[-1])) ||
                !strchr(between, *end) || strchr(between, end[-1])) {
                continue;
            }
            const char *words = copy_of_bytes(start, (size_t)(end - start));
            const struct heading heading = read_heading(words);
            bool fits = heading.kind == HEADING_QUANTITY && !strpbrk(words, ",\t") &&
                        (must_be_condition ? is_condition(&heading) : heading.has_unit);
            for (size_t i = 0; i < 2 && fits; i++) {
                fits = !taken[i] ||
                       family_of(read_heading(taken[i]).quantity) != family_of(heading.quantity);
            }
            best = fits && (!best || strlen(words) > strlen(best)) ? words : best;
        }
    }
    return best;
}

static const char *heading_in_titles(const struct matrix *matrix, bool must_be_condition,
                                     const char *const taken[2]) {
    const char *found = NULL;
    for (size_t i = 0; i < matrix->titles.count && !found; i++) {
        found = heading_within(matrix->titles.item[i], must_be_condition, taken);
    }
    return found;
}

static const char *if_certain(const char *text) {
    return read_heading(text).kind == HEADING_QUANTITY ? text : NULL;
}

static bool has_value_above_one(const struct matrix *matrix) {
    for (size_t i = 0; i < matrix->across.count; i++) {
        if (read_cell(matrix->across.item[i], MARK_UNKNOWN).value > 1) {
            return true;
        }
    }
    return false;
}

/* Such as "T [C]" of "T [C] \ w". */
static const char *corner_down(const struct matrix *matrix) {
    return copy_of_bytes(matrix->corner, strcspn(matrix->corner, "\\"));
}

/* It has NAME and UNIT for what the file does not say. */
static const char *suggested_option(const struct matrix *matrix) {
    const char *names[3] = {if_certain(corner_down(matrix))};
    const char *stroke = strchr(matrix->corner, '\\');
    const char *unit = *matrix->across_unit ? formatted(" [%s]", matrix->across_unit) : "";
    const char *own = *matrix->across_name ? matrix->across_name
                      : stroke             ? stroke + 1 + strspn(stroke + 1, " ")
                                           : "";
    names[ACROSS] = if_certain(formatted("%s%s", own, unit));
    for (const char *const *name = (const char *const[]){"T", "p", "NH3", NULL};
         *name && *unit && !names[ACROSS]; name++) {
        names[ACROSS] = if_certain(formatted("%s%s", *name, unit));
    }
    /* The fraction of "Vapour pressure [kPa] by mass fraction" runs across, so it is sought first.
     */
    const char *in_title =
        heading_in_titles(matrix, true, (const char *const[]){names[DOWN], "p [Pa]"});
    in_title = in_title && *unit ? if_certain(formatted("%s%s", in_title, unit)) : in_title;
    names[ACROSS] = names[ACROSS] ? names[ACROSS] : in_title;
    const struct heading across = read_heading(names[ACROSS] ? names[ACROSS] : "");
    if (names[ACROSS] && is_fraction(across.quantity) && !across.scale_in_words &&
        across.unit.factor == 1 && has_value_above_one(matrix)) {
        names[ACROSS] = if_certain(formatted("%s [%%]", names[ACROSS]));
    }
    names[CELLS] = names[ACROSS] && names[DOWN] ? heading_in_titles(matrix, false, names) : NULL;
    return formatted("%s%s,%s", names[DOWN] ? "" : "DOWN [UNIT],",
                     names[ACROSS] ? names[ACROSS] : "ACROSS [UNIT]",
                     names[CELLS] ? names[CELLS] : "CELLS [UNIT]");
}

void name_matrix(const char *file, long line, const struct matrix *matrix, const char *option,
                 const char *headings[3]) {
    if (!option) {
        const char *suggested = suggested_option(matrix);
        fail("%s, line %ld, has numbers across it, as the top of a matrix does; say what runs "
             "across "
             "and what fills the cells with --matrix %s%s",
             file, line, quote_for_shell(suggested),
             strstr(suggested, "UNIT")
                 ? ", with a quantity such as T, w or p and its unit in place of the capitals"
                 : "");
    }
    const struct words names = split_escaped(option, ',');
    if (names.count < 2 || names.count > 3) {
        fail("--matrix %s must name what runs across and what fills the cells, as in 'w [%%],p "
             "[kPa]', "
             "or else all three, as in 'T [C],w [%%],p [kPa]'",
             quote_for_shell(option));
    }
    headings[DOWN] = names.count == 3 ? names.item[0] : corner_down(matrix);
    headings[ACROSS] = names.item[names.count - 2];
    headings[CELLS] = names.item[names.count - 1];
    for (size_t i = DOWN; i <= CELLS; i++) {
        const struct heading heading = read_heading(headings[i]);
        if (heading.kind != HEADING_QUANTITY && heading.kind != HEADING_LACKS_UNIT) {
            fail(
                "--matrix %s: \"%s\" does not name a quantity and its unit; write all three, as in "
                "'T [C],w [%%],p [kPa]'",
                quote_for_shell(option), headings[i]);
        }
    }
    const struct heading own = read_heading(formatted(
        "%s [%s]", quantity_name(read_heading(headings[ACROSS]).quantity), matrix->across_unit));
    if (*matrix->across_unit && !read_heading(headings[ACROSS]).has_unit &&
        own.kind == HEADING_QUANTITY && read_heading(headings[ACROSS]).unit.factor == 1) {
        headings[ACROSS] = formatted("%s [%s]", headings[ACROSS], matrix->across_unit);
    }
}
