#include "inputs/formulas/file.h"

#include "inputs/formulas/declarations.h"
#include "inputs/formulas/function_names.h"
#include "inputs/formulas/globals.h"
#include "inputs/formulas/source/decimal_commas.h"
#include "inputs/formulas/source/slips.h"
#include "inputs/formulas/source/text.h"
#include "inputs/formulas/tape/equality.h"
#include "tables/files/lines.h"

#include <ctype.h>

/* Far more than any table of coefficients, and it keeps the checks of the text quick. */
enum { MOST_BYTES = 1 << 20 };

/* Habits of other languages, and signs that come with text pasted from a paper. */
static const char *advice_for(const char *line) {
    static const char *const habits[][2] = {
        {"**", "a power is written ^"},
        {"!=", "\"not equal\" is written ~="},
        {"#", "a comment begins with --"},
        {"%", "a comment begins with --"},
        {"//", "a comment begins with --"},
        {"\u2212", "retype the minus sign, which is a typographic one"},
        {"\u2013", "retype the minus sign, which is a dash"},
        {"\u00d7", "a product is written *"},
        {"\u00b7", "a product is written *"},
        {"\u00a0", "retype the spaces, since one is a non-breaking space"},
        {"\u201c", "retype the quotation marks as plain ones"}};
    const char *text = copy_of_bytes(line, strcspn(line, "\n"));
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        if (strstr(text, habits[i][0])) {
            return formatted("; %s", habits[i][1]);
        }
    }
    for (const char *comma = text; (comma = strchr(comma, ',')); comma++) {
        if (comma > text && isdigit((unsigned char)comma[-1]) && isdigit((unsigned char)comma[1])) {
            return "; " DECIMAL_COMMA_ADVICE;
        }
    }
    return "";
}

static lua_State *run_or_fail(const struct formula *formula) {
    struct lua_fault fault;
    lua_State *lua = run_top_level(formula, NULL, &fault);
    if (!lua) {
        const bool is_syntax = strstr(fault.text, " near ");
        fail_in_formula(formula, fault.line, "%s%s%s",
                        is_syntax && !starts_with(fault.text, "syntax") ? "syntax error: " : "",
                        fault.text,
                        is_syntax ? advice_for(start_of_line(formula->code, fault.line)) : "");
    }
    return lua;
}

static void read_text(struct formula *formula) {
    struct text text = {0};
    struct line_reader *lines = open_lines(formula->path, formula->checksum);
    for (const char *line = NULL; (line = next_line(lines));) {
        text_add_format(&text, "%s%s", line_number(lines) > 1 ? "\n" : "", line);
        if (text.length > MOST_BYTES) {
            fail_in_formula(
                formula, 0,
                "it is longer than the limit of %d bytes; give computed values as a table instead",
                MOST_BYTES);
        }
    }
    formula->program = formula->text = text_string(&text);
    formula->code = code_of(formula->text);
}

const struct formula *read_formula_file(const char *path) {
    struct formula *formula = KEEP(struct formula, 1);
    *formula = (struct formula){.path = path, .checksum = start_checksum()};
    read_text(formula);
    /* Its top level may call state{}, which answers in the file's units; so they are read first. */
    read_units(formula, NULL);
    struct lua_fault fault;
    if (compile_in_sandbox(new_sandbox(formula->text), formula->text, &fault)) {
        look_for_slips(formula); /* before a slip can make it fail in some other way */
    }
    lua_State *lua = run_or_fail(formula);
    read_units(formula, lua);
    formula->is_equation = defines_equation(formula, lua);
    if (formula->is_equation) {
        formula->program = with_equality_marks(formula->text, formula->code);
    }
    lua = run_or_fail(formula);
    read_declarations(formula, lua);
    read_functions(formula, lua);
    for (size_t i = 0; i < formula->bound_count; i++) {
        if (formula->bounds[i].function) {
            (void)bounded_function(formula, &formula->bounds[i]);
        }
    }
    if (formula->base && !has_base(formula)) {
        notify("%s: base has no effect, since the file has a %s", path,
               formula->is_equation ? "residual" : "bubble or dew function");
    }
    return formula;
}
