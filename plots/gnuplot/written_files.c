#include "plots/gnuplot/written_files.h"

#include "plots/gnuplot/layout/layout.h"
#include "tables/cells/record.h"
#include "tables/files/files.h"
#include "tables/table.h"
#include "tables/text/number.h"

#include <math.h>

#define SCRIPT_OPENING                                                                             \
    "# Remakes the figure from the CSV beside this script: run gnuplot on this file."

/* A chunk is its length in four bytes, its type, its data and a check of four bytes. */
static bool is_whole_png(const struct text *picture) {
    enum { SIGNATURE = 8, AROUND_DATA = 12 };
    const unsigned char *bytes = (const unsigned char *)picture->data;
    for (size_t at = SIGNATURE; at + AROUND_DATA <= picture->length;) {
        if (memcmp(bytes + at + 4, "IEND", 4) == 0) {
            return true;
        }
        at += AROUND_DATA + ((size_t)bytes[at] << 24 | (size_t)bytes[at + 1] << 16 |
                             (size_t)bytes[at + 2] << 8 | bytes[at + 3]);
    }
    return false;
}

bool is_whole_picture(const struct text *picture, const char *terminal) {
    if (is_same(terminal, "png")) {
        return is_whole_png(picture);
    }
    return closes_with(picture, is_same(terminal, "svg")   ? "</svg>"
                                : is_same(terminal, "tex") ? "\\end{picture}%\n\\endgroup"
                                                           : "%%EOF");
}

/* Later releases go on in the second line of comment, and end in a seal. */
bool is_unsealed_script(const struct text *earlier, const char *name,
                        const struct side_files *set) {
    (void)name;
    (void)set;
    const char *text = text_string(earlier);
    if (!starts_with(text, SCRIPT_OPENING)) {
        return false;
    }
    text += strlen(SCRIPT_OPENING);
    /* A command that was added at the end is the one edit that shows. */
    const char *last_line = earlier->data + earlier->length - 1;
    while (last_line > text && last_line[-1] != '\n') {
        last_line--;
    }
    return starts_with(text + strspn(text, "\r\n"), "if (exists(\"ARG0\"))") &&
           (starts_with(last_line, "plot ") || starts_with(last_line, "     ") ||
            starts_with(last_line, "unset multiplot"));
}

static bool is_printed_number(const char *cell) {
    char printed[NUMBER_TEXT_SIZE];
    double value = 0;
    return !*cell || (parse_number(cell, &value) && format_number(value, DEFAULT_DIGITS, printed) &&
                      is_same(printed, cell));
}

/* Returns how many columns of numbers there are, or 0 if this is no figure's header. */
static size_t numbers_in_header(const struct record *header) {
    if (header->count < 4 || !is_same(cell_at(header, 0), "part") ||
        !is_same(cell_at(header, header->count - 1), "series") ||
        !strstr(cell_at(header, 2), " [")) {
        return 0;
    }
    return header->count - (is_same(cell_at(header, header->count - 2), "panel") ? 2 : 1);
}

/* The parts count up from 1, and every number is printed as ammix prints it. */
bool is_figure_data(const struct text *earlier, const char *name, const struct side_files *set) {
    (void)name;
    (void)set;
    struct record *row = new_record(',');
    const char *at = text_string(earlier);
    const size_t numbers = next_record_in(&at, row) ? numbers_in_header(row) : 0;
    const size_t width = row->count;
    double last_part = 0;
    while (numbers > 0 && next_record_in(&at, row)) {
        double part = 0;
        if (row->count != width || !parse_number(cell_at(row, 0), &part) ||
            (part != last_part + 1 && (part != last_part || part == 0))) {
            return false;
        }
        for (size_t i = 1; i < numbers; i++) {
            if (!is_printed_number(cell_at(row, i))) {
                return false;
            }
        }
        last_part = part;
    }
    return numbers > 0;
}

static bool has_width(const struct text *picture, double cm) {
    return find_in(picture, formatted("/MediaBox [ 0 0 %.0f ", floor(cm / 2.54 * 72))) ||
           find_in(picture, formatted("<svg \n width=\"%.0f\"", cm / 2.54 * 96));
}

/* It is gnuplot's, it is as wide as ammix draws, and a script of ammix has its name. */
bool is_picture_of_script(const struct text *earlier, const char *name,
                          const struct side_files *set) {
    (void)name;
    const struct text script = earlier_content(set->keeper.name);
    return starts_with(text_string(&script), SCRIPT_OPENING) &&
           (find_in(earlier, "/Producer (cairo ") ||
            find_in(earlier, "<desc>Produced by GNUPLOT")) &&
           (has_width(earlier, SINGLE_WIDTH) || has_width(earlier, DOUBLE_WIDTH));
}

/* A script that is there has the last word, since an older one leaves the name free for the user.
 */
bool is_caption_without_script(const struct text *earlier, const char *name,
                               const struct side_files *set) {
    (void)name;
    const char *text = text_string(earlier);
    const struct text data = earlier_content(set->others->name);
    return earlier_content(set->keeper.name).length == 0 && is_figure_data(&data, name, set) &&
           strcspn(text, "\n") + 1 == earlier->length &&
           (strstr(text, "mmonia + water") || strstr(text, "eviations of the ") ||
            strstr(text, "line is agreement"));
}
