/* A formula file, as it has been read. docs/formula-files.md gives the format. */
#ifndef AMMIX_FORMULA_H
#define AMMIX_FORMULA_H

#include "inputs/quantities/display.h"
#include "tables/files/checksum.h"
#include "tables/text/text.h"

#include <lua.h>

/* The results of the two functions of an equation of state, which are of no phase. */
enum { RESIDUAL = AMMIX_A, GREATEST_RHO = AMMIX_RHO };

static inline bool is_of_equation(ammix_quantity result) {
    return !(result & (AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR));
}

struct formula_function {
    const char *name;
    ammix_quantity result; /* as ammix_define_function takes it, or one of those two */
    struct unit unit;
    int first_line, last_line;
};

/* A number in `parameters`, or one in a list there. */
struct formula_parameter {
    const char *name;   /* such as a0, or b[2] */
    const char *global; /* a0, or b */
    bool is_in_list;
    long long index;
    double value;
};

struct formula_bounds {
    ammix_quantity quantity;
    double lowest, highest; /* SI */
    const char *function;   /* the one that they are for, or NULL for the whole file */
};

struct formula {
    const char *path, *text;
    const char *code;    /* the text without its comments and strings */
    const char *program; /* the text as Lua gets it */
    bool is_equation;    /* of state: it has a residual */
    struct checksum *checksum;
    const char *title, *source, *base; /* each may be NULL */
    struct display *displays;          /* the file's unit for each named quantity */
    size_t display_count;
    struct formula_function *functions;
    size_t function_count;
    bool has_freezing_unit;               /* else freezing_T is in that of T */
    struct formula_parameter *parameters; /* in the file's order */
    size_t parameter_count;
    struct formula_bounds *bounds;
    size_t bound_count;
};

/* Of the interpreter that runs it. */
static inline const struct formula *formula_of(lua_State *lua) {
    return *(const struct formula **)lua_getextraspace(lua);
}

/* Ends the program with the file, the line if it is not 0, and the message. Any thread may. */
_Noreturn void fail_in_formula(const struct formula *formula, int line, const char *format, ...)
    PRINTF_LIKE(3);

/* Whether it has a bubble or a dew function for that phase, or for either if `side` is 0. */
bool has_saturation_function(const struct formula *formula, ammix_quantity side);

/* Whether it takes its phase equilibrium from another model. */
static inline bool has_base(const struct formula *formula) {
    return !formula->is_equation && !has_saturation_function(formula, 0);
}

#endif
