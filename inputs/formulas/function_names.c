#include "inputs/formulas/function_names.h"

#include "inputs/formulas/declarations.h"
#include "inputs/formulas/globals.h"
#include "inputs/formulas/source/text.h"

#include <strings.h>

#define THE_NAMES                                                                                  \
    "residual, bubble_p, bubble_T, dew_p, dew_T, x_vap, w_vap, freezing_T, and rho, v, h, s, cp, " \
    "viscosity, "                                                                                  \
    "conductivity or surface_tension followed by _liq or _vap"

struct known_function {
    const char *name;
    ammix_quantity result;
    const char *words; /* other ways to write its two halves, each separated by commas */
    const char *side_words;
};

static const struct known_function of_freezing = {"freezing_T", AMMIX_T_FREEZE | AMMIX_OF_LIQUID,
                                                  "t,temp,temperature,point", "freezing,freeze"};

static const struct known_function of_equation[] = {
    {"residual", RESIDUAL, "residual,alphar,ares,ar", ",helmholtz,energy"},
    {"greatest_rho", GREATEST_RHO, "rho,density", "greatest,max,maximum,highest"}};

/* Those of a correlation. */
static struct known_function *known_functions(size_t *count) {
    static const struct known_function saturation[] = {
        {"bubble_p", AMMIX_P | AMMIX_OF_LIQUID, "p,pressure", "bubble,bub,b,sat,boil,boiling,liq"},
        {"bubble_T", AMMIX_T | AMMIX_OF_LIQUID, "t,temp,temperature",
         "bubble,bub,b,sat,boil,boiling,liq"},
        {"dew_p", AMMIX_P | AMMIX_OF_VAPOUR, "p,pressure", "dew,d,vap"},
        {"dew_T", AMMIX_T | AMMIX_OF_VAPOUR, "t,temp,temperature", "dew,d,vap"},
        {"x_vap", AMMIX_X | AMMIX_OF_VAPOUR, "x,y", "vap,vapour,vapor,v,g,gas,"},
        {"w_vap", AMMIX_W | AMMIX_OF_VAPOUR, "w", "vap,vapour,vapor,v,g,gas"}};
    static const struct {
        ammix_quantity quantity;
        const char *words;
    } properties[] = {{AMMIX_RHO, "rho,density"},
                      {AMMIX_V, "v,volume"},
                      {AMMIX_H, "h,enthalpy"},
                      {AMMIX_S, "s,entropy"},
                      {AMMIX_CP, "cp"},
                      {AMMIX_VISCOSITY, "viscosity,mu,eta,visc"},
                      {AMMIX_CONDUCTIVITY, "conductivity,k,lambda,thermalconductivity"},
                      {AMMIX_SURFACE_TENSION, "surfacetension,sigma"}};
    struct known_function *known = NULL;
    for (size_t i = 0; i < COUNT_OF(saturation); i++) {
        APPEND(known, *count) = saturation[i];
    }
    for (size_t i = 0; i < 2 * COUNT_OF(properties); i++) {
        const ammix_quantity quantity = properties[i / 2].quantity;
        APPEND(known, *count) = (struct known_function){
            formatted("%s_%s", quantity_name(quantity), i % 2 ? "vap" : "liq"),
            quantity | (i % 2 ? AMMIX_OF_VAPOUR : AMMIX_OF_LIQUID), properties[i / 2].words,
            i % 2 ? "vap,vapour,vapor,v,g,gas" : "liq,liquid,l,f,"};
    }
    return known;
}

static bool is_spelling_of(const char *name, const struct known_function *known) {
    struct text simple = {0};
    for (const char *c = name; *c; c++) {
        text_add_bytes(&simple, c, *c != '_');
    }
    const struct words words = split_escaped(known->words, ',');
    const struct words sides = split_escaped(known->side_words, ',');
    for (size_t i = 0; i < words.count * sides.count; i++) {
        const char *word = words.item[i % words.count];
        const char *side = sides.item[i / words.count];
        if (strcasecmp(text_string(&simple), formatted("%s%s", word, side)) == 0 ||
            strcasecmp(text_string(&simple), formatted("%s%s", side, word)) == 0) {
            return true;
        }
    }
    return false;
}

struct names {
    const struct known_function *known;
    size_t count;
    bool has_gas_constant;
};

/* What a name that nothing uses was probably meant to be; or NULL. */
static const char *meant_name(struct names names, const char *name, bool is_function) {
    for (int exactly = 1; exactly >= 0 && is_function; exactly--) {
        for (size_t i = 0; i < names.count; i++) {
            if (exactly ? is_spelling_of(name, &names.known[i])
                        : looks_like(name, names.known[i].name)) {
                return names.known[i].name;
            }
        }
    }
    for (size_t i = 0; declaration_names[i] && !is_function; i++) {
        if (looks_like(name, declaration_names[i])) {
            return declaration_names[i];
        }
    }
    if (names.has_gas_constant && looks_like(name, "gas_constant")) {
        return "gas_constant";
    }
    return !is_function && strcasecmp(name, "params") == 0 ? "parameters" : NULL;
}

static bool is_known(struct names names, const char *name) {
    bool is_found = names.has_gas_constant && is_same(name, "gas_constant");
    for (size_t i = 0; i < names.count; i++) {
        is_found = is_found || is_same(names.known[i].name, name);
    }
    for (size_t i = 0; declaration_names[i]; i++) {
        is_found = is_found || is_same(declaration_names[i], name);
    }
    return is_found;
}

/* Goes through the text, so that the first slip in the file is the one that is named. */
static void check_unused_names(const struct formula *formula, lua_State *lua, struct names names,
                               struct text *unused) {
    const char *letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789.";
    const char *before[2] = {"", ""};
    for (const char *at = formula->code; (at = strpbrk(at, letters)); at += strspn(at, letters)) {
        const char *name = copy_of_bytes(at, strspn(at, letters));
        const int type = push_global(lua, name);
        const bool is_local_function =
            is_same(before[0], "function") && is_same(before[1], "local");
        const bool is_local = is_local_function || is_same(before[0], "local");
        lua_pop(lua, 1);
        before[1] = before[0];
        before[0] = name;
        /* These two would be passed over in silence, however often the file uses them. */
        const bool is_hidden =
            formula->is_equation && type == LUA_TNIL && is_local &&
            (is_same(name, "gas_constant") || (is_local_function && is_same(name, "greatest_rho")));
        if (!is_hidden &&
            ((type == LUA_TNIL && !is_local) || count_uses(formula->code, name) != 1)) {
            continue;
        }
        const int line = line_at(formula->code, at);
        const char *meant = is_known(names, name) || is_local
                                ? NULL
                                : meant_name(names, name, type == LUA_TFUNCTION);
        if (is_local && is_known(names, name)) {
            fail_in_formula(formula, line,
                            "%s is local, so ammix cannot see it; remove the word local", name);
        } else if (meant) {
            fail_in_formula(
                formula, line,
                "%s means nothing to ammix, and the file does not use it; did you mean %s?", name,
                meant);
        } else if (type == LUA_TFUNCTION && !is_known(names, name)) {
            text_add_item(unused, ", ", formatted("%s (line %d)", name, line));
        }
    }
}

/* From the function on top of the stack, which it pops. */
static void add_function(struct formula *formula, lua_State *lua,
                         const struct known_function *known) {
    const char *argument = lua_getlocal(lua, NULL, 1);
    const bool names_an_input = argument && strlen(argument) == 1 && strchr("Tpxw", *argument);
    lua_Debug about;
    (void)lua_getinfo(lua, ">Su", &about);
    const bool is_freezing = known->result == of_freezing.result;
    const struct display *display =
        &formula
             ->displays[is_freezing && !formula->has_freezing_unit ? AMMIX_T
                                                                   : base_quantity(known->result)];
    const char *first_return =
        find_name(formula->code, start_of_line(formula->code, about.linedefined), "return");
    if (!first_return || line_at(formula->code, first_return) > about.lastlinedefined) {
        fail_in_formula(formula, about.linedefined,
                        "%s has no return; end it with the word return and its result",
                        known->name);
    }
    if (about.nparams > 1 ||
        (names_an_input && !strstr(formula->code, formatted("%s.", argument)))) {
        fail_in_formula(formula, about.linedefined,
                        "%s takes one argument, which holds the inputs by name; write %s(s), and "
                        "use %ss.x and s.w",
                        known->name, known->name,
                        is_freezing                     ? ""
                        : known->result == RESIDUAL     ? "s.T, s.rho, "
                        : known->result == GREATEST_RHO ? "s.T, "
                                                        : "s.T, s.p, ");
    }
    for (size_t i = 0; i < formula->function_count; i++) {
        const ammix_quantity earlier = formula->functions[i].result & ~AMMIX_PER_MASS;
        const ammix_quantity base = base_quantity(known->result);
        const ammix_quantity twin = base == AMMIX_V ? AMMIX_RHO : base == AMMIX_W ? AMMIX_X : base;
        if (earlier == (twin | (known->result ^ base))) {
            fail_in_formula(formula, about.linedefined, "%s and %s give the same thing; remove one",
                            formula->functions[i].name, known->name);
        }
    }
    APPEND(formula->functions, formula->function_count) = (struct formula_function){
        known->name,
        known->result == RESIDUAL ? RESIDUAL : known->result | (display->quantity & AMMIX_PER_MASS),
        display->unit, about.linedefined, about.lastlinedefined};
}

/* The first function of a correlation that the file defines, or NULL. Those for transport come
 * last. */
static const struct known_function *first_correlation(lua_State *lua) {
    size_t count = 0;
    const struct known_function *known = known_functions(&count);
    for (size_t i = 0; i < count; i++) {
        const int type = push_global(lua, known[i].name);
        lua_pop(lua, 1);
        if (type == LUA_TFUNCTION) {
            return &known[i];
        }
    }
    return NULL;
}

/* Whether the file uses that function outside its own lines. Where a local variable has the same
 * name, only a call counts. */
static bool uses_residual(const struct formula *formula, const lua_Debug *about) {
    const char *code = formula->code;
    const bool has_namesake = strstr(code, "local residual");
    for (const char *at = code; (at = find_name(code, at, "residual")); at++) {
        const int line = line_at(code, at);
        const char *after = at + strlen("residual");
        const char next = after[strspn(after, " \t\n")];
        if ((line < about->linedefined || line > about->lastlinedefined) &&
            (next == '(' || next == '{' || (next != '=' && !has_namesake))) {
            return true;
        }
    }
    return false;
}

bool defines_equation(const struct formula *formula, lua_State *lua) {
    const struct known_function *other = first_correlation(lua);
    if (push_global(lua, "residual") != LUA_TFUNCTION) {
        return false;
    }
    lua_Debug about;
    (void)lua_getinfo(lua, ">S", &about);
    if (other && (uses_residual(formula, &about) || !strstr(formula->code, ".rho"))) {
        return false;
    }
    if (other && base_quantity(other->result) < AMMIX_VISCOSITY) {
        fail_in_formula(
            formula, line_at(formula->code, find_name(formula->code, formula->code, other->name)),
            "%s cannot stand beside residual, from which the phase equilibrium and the phases "
            "follow; remove one",
            other->name);
    }
    return true;
}

/* Before ammix knew that name, a file could use it for a helper that takes plain numbers. */
static bool has_freezing_helper(const struct formula *formula, lua_State *lua) {
    const bool is_function = push_global(lua, of_freezing.name) == LUA_TFUNCTION;
    const char *argument = is_function ? lua_getlocal(lua, NULL, 1) : NULL;
    const bool takes_state =
        argument && (is_same(argument, "s") || strstr(formula->code, formatted("%s.x", argument)) ||
                     strstr(formula->code, formatted("%s.w", argument)));
    lua_Debug about = {.nparams = 0};
    if (is_function) {
        (void)lua_getinfo(lua, ">u", &about);
    } else {
        lua_pop(lua, 1);
    }
    return count_uses(formula->code, of_freezing.name) > 1 && (about.nparams != 1 || !takes_state);
}

void read_functions(struct formula *formula, lua_State *lua) {
    struct names names = {.has_gas_constant = formula->is_equation};
    struct known_function *known = known_functions(&names.count);
    /* In a correlation these names are free. */
    const size_t more = formula->is_equation ? COUNT_OF(of_equation) : !first_correlation(lua);
    for (size_t i = 0; i < more; i++) {
        APPEND(known, names.count) = of_equation[i];
    }
    if (!has_freezing_helper(formula, lua)) {
        APPEND(known, names.count) = of_freezing;
    }
    names.known = known;
    struct text unused = {0};
    check_unused_names(formula, lua, names, &unused);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.known[i].name;
        const int type = push_global(lua, name);
        if (type == LUA_TFUNCTION) {
            add_function(formula, lua, &names.known[i]);
            continue;
        }
        if (type != LUA_TNIL && count_uses(formula->code, name) == 1) {
            fail_in_formula(
                formula, line_at(formula->code, find_name(formula->code, formula->code, name)),
                "%s must be a function, as in: function %s(s) return ... end", name, name);
        }
        lua_pop(lua, 1);
    }
    if (formula->function_count == 0) {
        fail_in_formula(formula, 0,
                        "it defines no function that ammix knows; these are " THE_NAMES);
    }
    if (unused.length > 0) {
        notify("%s: nothing calls %s; ammix calls only " THE_NAMES, formula->path, unused.data);
    }
}
