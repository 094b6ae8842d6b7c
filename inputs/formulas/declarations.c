#include "inputs/formulas/declarations.h"

#include "inputs/formulas/globals.h"
#include "inputs/formulas/source/text.h"
#include "inputs/formulas/state_query.h"
#include "tables/text/escape.h"

#include <stdint.h>
#include <stdlib.h>
#include <strings.h>

/* A later format gets a higher number, and this one stays readable. */
enum { FORMAT_VERSION = 1 };

const char *const declaration_names[] = {"format", "title",      "source", "units",
                                         "range",  "parameters", "base",   NULL};

/* Of a key within a declaration; or of the declaration, if the key is not found. */
static int line_of(const struct formula *formula, const char *declaration, const char *key) {
    const char *start = find_name(formula->code, formula->code, declaration);
    const char *place = find_name(formula->code, start, key);
    return line_at(formula->code, place ? place : start);
}

static const char *text_at(lua_State *lua, int index) {
    return lua_type(lua, index) == LUA_TSTRING ? formatted("%s", lua_tostring(lua, index)) : "";
}

/* Pushes it. False if the file has none. */
static bool push_declaration(const struct formula *formula, lua_State *lua, const char *name,
                             int type, const char *example) {
    const int found = push_global(lua, name);
    if (found != LUA_TNIL && found != type) {
        fail_in_formula(formula, line_of(formula, name, ""),
                        "%s is a declaration, written as in %s = %s", name, name, example);
    }
    return found != LUA_TNIL;
}

static const char *declared_text(const struct formula *formula, lua_State *lua, const char *name,
                                 const char *example) {
    const char *text =
        push_declaration(formula, lua, name, LUA_TSTRING, example) ? text_at(lua, -1) : "";
    if (!is_utf8(text)) {
        fail_in_formula(formula, line_of(formula, name, ""),
                        "%s is not valid text; write its letters as they are", name);
    }
    return *text ? on_one_line(text) : NULL;
}

static void use_unit_set(struct formula *formula, const char *name) {
    const struct words sets = split_escaped(UNIT_SET_NAMES, ',');
    enum unit_set set = UNITS_MOLAR;
    while (set < NO_UNIT_SET && strcasecmp(sets.item[set], name) != 0) {
        set++;
    }
    if (set == NO_UNIT_SET) {
        fail_in_formula(
            formula, line_of(formula, "units", ""),
            "there is no unit set \"%s\"; choose molar, si, mass, us or textbook, or name each "
            "unit as in units = { T = \"K\", p = \"kPa\" }",
            name);
    }
    formula->displays = NULL;
    formula->display_count = 0;
    for (ammix_quantity quantity = 0; ammix_quantity_meaning(quantity); quantity++) {
        APPEND(formula->displays, formula->display_count) = display_of(quantity, set);
    }
}

static ammix_quantity quantity_of_key(const struct formula *formula, const char *declaration,
                                      const char *key) {
    const ammix_quantity quantity = base_quantity(ammix_quantity_from_name(key));
    if (quantity >= 0 && quantity < (ammix_quantity)formula->display_count) {
        return quantity;
    }
    const char *advice = "ammix models --quantities lists them";
    for (size_t i = 0; i < formula->display_count; i++) {
        advice = looks_like(key, formula->displays[i].name)
                     ? formatted("write %s", formula->displays[i].name)
                     : advice;
    }
    fail_in_formula(formula, line_of(formula, declaration, key),
                    "\"%s\" in %s is not a quantity; %s", key, declaration, advice);
}

static void set_unit(struct formula *formula, const char *key, const char *text, bool *is_set) {
    const ammix_quantity quantity = quantity_of_key(formula, "units", key);
    const int line = line_of(formula, "units", key);
    struct display display = {.name = quantity_name(quantity), .unit_text = text};
    const char *usual = display_of(quantity, UNITS_MASS).unit_text;
    if (!parse_unit(text, &display.unit)) {
        fail_in_formula(formula, line, "the unit \"%s\" of %s is unknown; write one such as \"%s\"",
                        text, key, usual);
    }
    display.quantity = quantity_in_unit(quantity, &display.unit);
    if (display.quantity == AMMIX_NO_QUANTITY) {
        fail_in_formula(formula, line, "\"%s\" is not a unit of %s; write one such as \"%s\"", text,
                        key, usual);
    }
    if (display.unit.zero == ZERO_GAUGE) {
        fail_in_formula(formula, line,
                        "\"%s\" is a gauge pressure; name an absolute unit, and add the atmosphere "
                        "in the formula",
                        text);
    }
    if (is_set[quantity] && !is_same(formula->displays[quantity].unit_text, text)) {
        fail_in_formula(formula, line_of(formula, "units", ""),
                        "%s has two units; one serves both phases", display.name);
    }
    is_set[quantity] = true;
    formula->has_freezing_unit = is_set[AMMIX_T_FREEZE];
    formula->displays[quantity] = display;
}

void read_units(struct formula *formula, lua_State *lua) {
    use_unit_set(formula,
                 lua && push_global(lua, "units") == LUA_TSTRING ? text_at(lua, -1) : "molar");
    if (!lua || lua_type(lua, -1) == LUA_TSTRING ||
        !push_declaration(formula, lua, "units", LUA_TTABLE, "{ T = \"K\", p = \"kPa\" }")) {
        return;
    }
    const int table = lua_gettop(lua);
    if (lua_rawgeti(lua, table, 1) != LUA_TNIL) {
        use_unit_set(formula, text_at(lua, -1));
    }
    bool *is_set = KEEP(bool, formula->display_count);
    for (lua_pushnil(lua); lua_next(lua, table); lua_pop(lua, 1)) {
        if (!lua_isinteger(lua, -2) || lua_tointeger(lua, -2) != 1) {
            set_unit(formula, text_at(lua, -2), text_at(lua, -1), is_set);
        }
    }
}

static int compare_bounds(const void *first, const void *second) {
    const struct formula_bounds *a = first;
    const struct formula_bounds *b = second;
    const int by_function = strcmp(a->function ? a->function : "", b->function ? b->function : "");
    return by_function ? by_function : a->quantity - b->quantity;
}

/* From the key and the value on top of the stack. */
static struct formula_bounds read_bounds(const struct formula *formula, lua_State *lua) {
    const char *key = text_at(lua, -2);
    const int line = line_of(formula, "range", key);
    const ammix_quantity quantity = ammix_quantity_from_name(key);
    if (quantity != AMMIX_T && quantity != AMMIX_P && quantity != AMMIX_X && quantity != AMMIX_W) {
        fail_in_formula(
            formula, line,
            "a range bounds T, p, x or w, not \"%s\"; write it as in range = { T = {280, 420} }",
            key);
    }
    const struct display *display = &formula->displays[quantity];
    double ends[2] = {(double)NAN, (double)NAN};
    for (int i = 0; i < 2 && lua_istable(lua, -1) && lua_rawlen(lua, -1) == 2; i++) {
        ends[i] = lua_rawgeti(lua, -1, i + 1) == LUA_TNUMBER
                      ? to_si(&display->unit, lua_tonumber(lua, -1))
                      : (double)NAN;
        lua_pop(lua, 1);
    }
    if (!(ends[0] >= 0 && ends[0] <= ends[1] && isfinite(ends[0]) &&
          (quantity <= AMMIX_P || ends[1] <= 1))) {
        fail_in_formula(formula, line,
                        "the range of %s must be {lowest, highest}, two possible values in %s", key,
                        display->unit_text);
    }
    return (struct formula_bounds){quantity, ends[0], ends[1]};
}

/* Whether the value on top of the stack has names for keys, as the range of a function has. */
static bool holds_bounds(lua_State *lua) {
    if (!lua_istable(lua, -1) || lua_rawlen(lua, -1) > 0) {
        return false;
    }
    lua_pushnil(lua);
    const bool has_key = lua_next(lua, -2);
    lua_pop(lua, has_key ? 2 : 0);
    return has_key;
}

static void read_function_range(struct formula *formula, lua_State *lua) {
    const char *function = text_at(lua, -2);
    for (lua_pushnil(lua); lua_next(lua, -2); lua_pop(lua, 1)) {
        struct formula_bounds bounds = read_bounds(formula, lua);
        bounds.function = function;
        APPEND(formula->bounds, formula->bound_count) = bounds;
    }
}

const struct formula_function *bounded_function(const struct formula *formula,
                                                const struct formula_bounds *bounds) {
    for (size_t i = 0; i < formula->function_count; i++) {
        if (is_same(formula->functions[i].name, bounds->function) &&
            !is_of_equation(formula->functions[i].result)) {
            return &formula->functions[i];
        }
    }
    fail_in_formula(formula, line_of(formula, "range", bounds->function),
                    "range has bounds for \"%s\", which is no property function of this file; "
                    "write them as in range = { T = {280, 420}, rho_liq = { T = {280, 350} } }",
                    bounds->function);
}

static void read_range(struct formula *formula, lua_State *lua) {
    if (push_declaration(formula, lua, "range", LUA_TTABLE, "{ T = {280, 420} }")) {
        for (lua_pushnil(lua); lua_next(lua, -2); lua_pop(lua, 1)) {
            if (holds_bounds(lua)) {
                read_function_range(formula, lua);
            } else {
                APPEND(formula->bounds, formula->bound_count) = read_bounds(formula, lua);
            }
        }
    }
    if (formula->bound_count > 1) {
        qsort(formula->bounds, formula->bound_count, sizeof *formula->bounds, compare_bounds);
    }
}

struct placed_parameter {
    struct formula_parameter parameter;
    size_t place; /* in the file's text */
};

static int compare_places(const void *first, const void *second) {
    const struct placed_parameter *a = first;
    const struct placed_parameter *b = second;
    if (a->place != b->place) {
        return a->place < b->place ? -1 : 1;
    }
    const int by_name = strcmp(a->parameter.global, b->parameter.global);
    return by_name ? by_name
                   : (a->parameter.index > b->parameter.index) -
                         (a->parameter.index < b->parameter.index);
}

static void check_parameter_name(const struct formula *formula, const char *name) {
    /* These have a meaning of their own, in a parameter file or after the model's name. */
    const bool is_reserved = strcasecmp(name, "format") == 0 || strcasecmp(name, "model") == 0 ||
                             is_same(name, "params");
    const char *letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    if (!*name || name[strspn(name, letters)]) {
        fail_in_formula(formula, line_of(formula, "parameters", ""),
                        "each parameter needs a plain name, as in parameters = { a0 = 7.4, b = "
                        "{2000, -900} }; a decimal mark is a point");
    }
    if (is_reserved) {
        fail_in_formula(formula, line_of(formula, "parameters", name),
                        "a parameter cannot be called %s; choose another name", name);
    }
}

/* From the key and the value on top of the stack. */
static struct placed_parameter read_parameter(const struct formula *formula, lua_State *lua,
                                              const char *global, bool is_in_list) {
    if (lua_type(lua, -1) != LUA_TNUMBER || !isfinite(lua_tonumber(lua, -1)) ||
        (is_in_list && !lua_isinteger(lua, -2))) {
        fail_in_formula(
            formula, line_of(formula, "parameters", global),
            "the parameter %s must be a number, or a list of numbers such as {7.4, -1.8}", global);
    }
    const long long index = is_in_list ? lua_tointeger(lua, -2) : 0;
    const char *place =
        find_name(formula->code, find_name(formula->code, formula->code, "parameters"), global);
    return (struct placed_parameter){{is_in_list ? formatted("%s[%lld]", global, index) : global,
                                      global, is_in_list, index, lua_tonumber(lua, -1)},
                                     place ? (size_t)(place - formula->code) : SIZE_MAX};
}

static void read_parameters(struct formula *formula, lua_State *lua) {
    struct placed_parameter *found = NULL;
    size_t count = 0;
    const bool has_any =
        push_declaration(formula, lua, "parameters", LUA_TTABLE, "{ a0 = 7.4, b0 = 2000 }");
    for (lua_pushnil(lua); has_any && lua_next(lua, -2); lua_pop(lua, 1)) {
        const char *name = text_at(lua, -2);
        check_parameter_name(formula, name);
        if (!lua_istable(lua, -1)) {
            APPEND(found, count) = read_parameter(formula, lua, name, false);
            continue;
        }
        for (lua_pushnil(lua); lua_next(lua, -2); lua_pop(lua, 1)) {
            APPEND(found, count) = read_parameter(formula, lua, name, true);
        }
    }
    if (count > 1) {
        qsort(found, count, sizeof *found, compare_places);
    }
    for (size_t i = 0; i < count; i++) {
        APPEND(formula->parameters, formula->parameter_count) = found[i].parameter;
    }
}

void read_declarations(struct formula *formula, lua_State *lua) {
    if (push_declaration(formula, lua, "format", LUA_TNUMBER, "1") &&
        lua_tonumber(lua, -1) != FORMAT_VERSION) {
        fail_in_formula(formula, line_of(formula, "format", ""),
                        "this ammix reads format %d, not %g; use a newer ammix", FORMAT_VERSION,
                        lua_tonumber(lua, -1));
    }
    formula->title = declared_text(formula, lua, "title", "\"Two-term form\"");
    formula->source = declared_text(formula, lua, "source", "\"the paper that it is from\"");
    formula->base = declared_text(formula, lua, "base", "\"iapws2001\"");
    if (formula->base && !built_in_model(formula->base)) {
        fail_in_formula(formula, line_of(formula, "base", ""),
                        "there is no built-in model \"%s\"; ammix models lists them",
                        formula->base);
    }
    read_range(formula, lua);
    read_parameters(formula, lua);
}
