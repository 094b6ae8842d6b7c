#include "inputs/formulas/tape/symbols.h"

#include <lauxlib.h>

/* Keys in the registry. Lua's own messages use the first, whose address also marks each symbol:
 * that is far quicker to check than a metatable. */
static const char symbol_name[] = "state-dependent number";
#define WRITTEN "written symbol"

struct symbol {
    const char *mark;
    struct term term;
};

static const struct symbol *symbol_at(lua_State *lua, int index) {
    const struct symbol *symbol = lua_touserdata(lua, index);
    return symbol && lua_rawlen(lua, index) == sizeof *symbol && symbol->mark == symbol_name
               ? symbol
               : NULL;
}

bool is_symbol(lua_State *lua, int index) {
    return symbol_at(lua, index);
}

struct term term_at(lua_State *lua, int index) {
    const struct symbol *symbol = symbol_at(lua, index);
    if (symbol) {
        return symbol->term;
    }
    if (lua_type(lua, index) != LUA_TNUMBER) {
        (void)luaL_error(lua, "attempt to compute with a %s value%s", luaL_typename(lua, index),
                         lua_isnil(lua, index) ? "; a list runs from [1] to its length" : "");
    }
    return constant_term(lua_tonumber(lua, index));
}

static void check_path(lua_State *lua) {
    if (is_path_too_long() || is_path_lost()) {
        (void)luaL_error(lua,
                         "this takes more than %d operations on the state; look for a loop that "
                         "never ends, or an iteration that needs damping or Newton's method",
                         MOST_STEPS);
    }
}

int push_term(lua_State *lua, struct term term) {
    check_path(lua);
    if (is_constant(term)) {
        lua_pushnumber(lua, term.offset);
    } else {
        *(struct symbol *)lua_newuserdatauv(lua, sizeof(struct symbol), 0) =
            (struct symbol){symbol_name, term};
        (void)lua_rawgetp(lua, LUA_REGISTRYINDEX, symbol_name);
        lua_setmetatable(lua, -2);
    }
    return 1;
}

bool compare_terms(lua_State *lua, enum operation guard, int left, int right) {
    const bool holds = guarded(guard, term_at(lua, left), term_at(lua, right)) == 1;
    check_path(lua);
    return holds;
}

static double floor_of(struct term a) {
    return guarded(FLOOR, a, constant_term(0));
}

static double whole_part(struct term a) {
    const double sign = guarded(IS_LESS, a, constant_term(0)) == 1 ? -1 : 1;
    return sign * floor_of(term_times(sign, a));
}

static int push_whole(lua_State *lua, double value) {
    lua_Integer whole = 0;
    check_path(lua);
    if (lua_numbertointeger(value, &whole)) {
        lua_pushinteger(lua, whole);
    } else {
        lua_pushnumber(lua, value);
    }
    return 1;
}

/* A function for Lua that returns a term from its arguments A and B. */
#define A term_at(lua, 1)
#define B term_at(lua, 2)
#define RETURNING(name, term)                                                                      \
    static int name(lua_State *lua) {                                                              \
        return push_term(lua, term);                                                               \
    }
#define OF_ONE(operation, a) term_from(operation, a, constant_term(0))

RETURNING(add, term_sum(A, B))
RETURNING(subtract, term_sum(A, term_times(-1, B)))
RETURNING(multiply, term_product(A, B))
RETURNING(divide, term_quotient(A, B))
RETURNING(raise_to, term_power(A, B))
RETURNING(negate, term_times(-1, A))
RETURNING(divide_down, constant_term(floor_of(term_quotient(A, B))))
RETURNING(modulo, term_sum(A, term_times(-floor_of(term_quotient(A, B)), B)))
RETURNING(remainder_of, term_sum(A, term_times(-whole_part(term_quotient(A, B)), B)))
RETURNING(in_degrees, term_times(180 / acos(-1.0), A))
RETURNING(in_radians, term_times(acos(-1.0) / 180, A))
RETURNING(common_logarithm, term_times(1 / log(10.0), OF_ONE(LOGARITHM, A)))
RETURNING(logarithm, lua_isnoneornil(lua, 2)
                         ? OF_ONE(LOGARITHM, A)
                         : term_quotient(OF_ONE(LOGARITHM, A), OF_ONE(LOGARITHM, B)))
RETURNING(arc_tangent, term_from(ANGLE, A, lua_isnoneornil(lua, 2) ? constant_term(1) : B))
RETURNING(itself, A)

static int is_less(lua_State *lua) {
    lua_pushboolean(lua, compare_terms(lua, IS_LESS, 1, 2));
    return 1;
}

static int is_at_most(lua_State *lua) {
    lua_pushboolean(lua, compare_terms(lua, IS_AT_MOST, 1, 2));
    return 1;
}

static int round_down(lua_State *lua) {
    return push_whole(lua, floor_of(A));
}

static int round_up(lua_State *lua) {
    return push_whole(lua, -floor_of(term_times(-1, A)));
}

static int split_at_point(lua_State *lua) {
    const double whole = whole_part(A);
    (void)push_whole(lua, whole);
    return 1 + push_term(lua, term_sum(A, constant_term(-whole)));
}

static int to_integer(lua_State *lua) {
    const double whole = floor_of(A);
    if (guarded(IS_EQUAL, A, constant_term(whole)) == 1) {
        return push_whole(lua, whole);
    }
    lua_pushnil(lua);
    return 1;
}

static int name_type(lua_State *lua) {
    lua_pushliteral(lua, "number");
    return 1;
}

static int name_subtype(lua_State *lua) {
    lua_pushliteral(lua, "float");
    return 1;
}

/* For the message of an error. */
static int to_text(lua_State *lua) {
    for (int i = 1; i <= lua_gettop(lua); i++) {
        if (is_symbol(lua, i)) {
            lua_pushnumber(lua, value_now(term_at(lua, i)));
            lua_replace(lua, i);
        }
    }
    lua_pushboolean(lua, true);
    lua_setfield(lua, LUA_REGISTRYINDEX, WRITTEN);
    lua_pushliteral(lua, "");
    lua_concat(lua, lua_gettop(lua));
    return 1;
}

bool has_written_symbol(lua_State *lua) {
    const bool is_written = lua_getfield(lua, LUA_REGISTRYINDEX, WRITTEN) != LUA_TNIL;
    lua_pop(lua, 1);
    return is_written;
}

/* What stands in for a function of the library: a function, or else one operation. */
// clang-format off
static const struct stand_in {
    const char *name;
    lua_CFunction function;
    enum operation operation;
} stand_ins[] = {
    {"abs", NULL, MAGNITUDE}, {"acos", NULL, ARC_COSINE}, {"asin", NULL, ARC_SINE},
    {"cos", NULL, COSINE}, {"cosh", NULL, HYPERBOLIC_COSINE}, {"exp", NULL, EXPONENTIAL},
    {"max", NULL, GREATEST}, {"min", NULL, LEAST}, {"sin", NULL, SINE},
    {"sinh", NULL, HYPERBOLIC_SINE}, {"sqrt", NULL, ROOT}, {"tan", NULL, TANGENT},
    {"tanh", NULL, HYPERBOLIC_TANGENT},
    {"atan", arc_tangent}, {"ceil", round_up}, {"deg", in_degrees}, {"floor", round_down},
    {"fmod", remainder_of}, {"log", logarithm}, {"log10", common_logarithm},
    {"modf", split_at_point}, {"pow", raise_to}, {"rad", in_radians}, {"tointeger", to_integer},
    {"tonumber", itself}, {"type", name_type}};
// clang-format on

/* Its upvalues are the library's function, and the function and operation of its stand-in. */
static int call_either(lua_State *lua) {
    const int count = lua_gettop(lua);
    bool has_symbol = false;
    for (int i = 1; i <= count; i++) {
        has_symbol = has_symbol || is_symbol(lua, i);
    }
    const lua_CFunction function = lua_tocfunction(lua, lua_upvalueindex(1 + has_symbol));
    if (function) {
        return function(lua);
    }
    const enum operation operation = (enum operation)lua_tointeger(lua, lua_upvalueindex(3));
    if (operation != LEAST && operation != GREATEST) {
        return push_term(lua, OF_ONE(operation, A));
    }
    struct term extreme = A;
    for (int i = 2; i <= count; i++) {
        extreme = term_from(operation, extreme, term_at(lua, i));
    }
    return push_term(lua, extreme);
}

static void replace_function(lua_State *lua, int table, struct stand_in stand_in) {
    if (lua_getfield(lua, table, stand_in.name) != LUA_TFUNCTION) {
        lua_pop(lua, 1);
        return;
    }
    if (stand_in.function) {
        lua_pushcfunction(lua, stand_in.function);
    } else {
        lua_pushnil(lua);
    }
    lua_pushinteger(lua, stand_in.operation);
    lua_pushcclosure(lua, call_either, 3);
    lua_setfield(lua, table, stand_in.name);
}

void add_symbols(lua_State *lua, int library) {
    static const luaL_Reg operators[] = {
        {"__add", add},      {"__sub", subtract},  {"__mul", multiply},     {"__div", divide},
        {"__pow", raise_to}, {"__unm", negate},    {"__idiv", divide_down}, {"__mod", modulo},
        {"__lt", is_less},   {"__le", is_at_most}, {"__tostring", to_text}, {"__concat", to_text},
        {NULL, NULL}};
    (void)luaL_newmetatable(lua, symbol_name);
    lua_pushvalue(lua, -1);
    lua_rawsetp(lua, LUA_REGISTRYINDEX, symbol_name);
    luaL_setfuncs(lua, operators, 0);
    (void)lua_getfield(lua, library, "math");
    for (size_t i = 0; i < sizeof stand_ins / sizeof *stand_ins; i++) {
        struct stand_in stand_in = stand_ins[i];
        replace_function(lua, library, stand_in);
        stand_in.function = stand_in.function == name_type ? name_subtype : stand_in.function;
        replace_function(lua, lua_gettop(lua), stand_in);
    }
    lua_pop(lua, 2);
}
