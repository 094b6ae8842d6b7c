/* Numbers to and from text, whatever the locale. */
#ifndef AMMIX_NUMBER_H
#define AMMIX_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

enum { NUMBER_TEXT_SIZE = 32, MOST_DIGITS = 17 };

/* What printf's %.*g gives, several times faster; but nothing at all for NaN or infinity, and
 * no sign on zero. Returns the length. */
size_t format_number(double value, int digits, char text[NUMBER_TEXT_SIZE]);

/* The same, in kept memory. */
const char *number_text(double value, int digits);

/* In a number that has been formatted. */
void use_decimal_comma(char *number, size_t length);

/* A decimal number at the start of `text`. Returns where it ends, or NULL. A point that begins
 * ".." is not taken. */
const char *scan_number(const char *text, double *value);

/* The whole of `text` as one finite number. */
bool parse_number(const char *text, double *value);

/* The marks that a file has been seen to use. With MARK_DECLARED the user has named the mark,
 * and the other one groups thousands. */
enum decimal_mark {
    MARK_UNKNOWN = 0,
    MARK_POINT = 1,
    MARK_COMMA = 2,
    MARK_BOTH = 3,
    MARK_DECLARED = 4
};

enum cell_kind {
    CELL_NUMBER,
    CELL_EMPTY,     /* or NA, NaN, a dash and the like */
    CELL_AMBIGUOUS, /* 1,234 or 1.234, where the file's mark does not settle it */
    CELL_ERROR,     /* #DIV/0! in any language, Err:502, 1.#INF, or Fortran's row of stars */
    CELL_TEXT
};

/* The error that stands for a workbook's formula with no result. */
#define NOT_CALCULATED "#NOT-CALCULATED!"

struct cell_reading {
    enum cell_kind kind;
    double value;
    bool is_percent;
    enum decimal_mark evidence; /* what this cell alone proves */
};

/* A cell as people type it: either decimal mark, grouped thousands, a percent sign, a power of
 * ten as in 1.2×10⁻³. */
struct cell_reading read_cell(const char *cell, enum decimal_mark mark);

#endif
