#include "inputs/formulas/globals.h"

#include "inputs/formulas/lua/library.h"
#include "inputs/formulas/python_calls.h"
#include "inputs/formulas/source/text.h"
#include "inputs/formulas/state_query.h"
#include "inputs/formulas/tape/equality.h"
#include "inputs/formulas/tape/symbols.h"

#include <lauxlib.h>

/* A name is looked up among the file's globals, and then in the library, which the parameters
 * join. The two functions below have both tables as upvalues. */
#define UPVALUE(table) lua_upvalueindex((table)-LIBRARY + 1)
#define VALUES_UPVALUE lua_upvalueindex(3)

/* Of those that look alike, the first in the alphabet. */
static const char *name_like(lua_State *lua, const char *name) {
    const char *found = is_same(name, "ln") ? "log" : NULL;
    for (size_t i = 0; !found && library_name(i); i++) {
        found = looks_like(library_name(i), name) && !is_same(library_name(i), name)
                    ? library_name(i)
                    : NULL;
    }
    for (int table = LIBRARY; table <= GLOBALS; table++) {
        for (lua_pushnil(lua); lua_next(lua, UPVALUE(table)); lua_pop(lua, 1)) {
            const char *key = lua_type(lua, -2) == LUA_TSTRING ? lua_tostring(lua, -2) : "";
            found = looks_like(key, name) && (!found || strcmp(key, found) < 0) ? key : found;
        }
    }
    return found;
}

static int refuse_undefined(lua_State *lua) {
    const char *name = luaL_checkstring(lua, 2);
    if (is_withheld(name)) {
        return luaL_error(lua,
                          "%s is not available; a formula file can only compute, with no files, "
                          "programs or modules",
                          name);
    }
    if ((strlen(name) == 1 && strchr("Tpxw", *name)) ||
        (formula_of(lua)->is_equation && is_same(name, "rho"))) {
        return luaL_error(lua, "%s is not defined; an input is written s.%s", name, name);
    }
    const char *alike = name_like(lua, name);
    return alike ? luaL_error(lua, "%s is not defined; did you mean %s?", name, alike)
                 : luaL_error(lua,
                              "%s is not defined; give it a value first, or add it to parameters",
                              name);
}

/* The table that the file assigned to `parameters` is kept in the registry. The file itself sees
 * stand-ins for it and for its lists, which are empty so that every write is noticed. */
#define PARAMETERS "parameters"

static bool is_parameter(lua_State *lua, int name) {
    const bool has_parameters = lua_getfield(lua, LUA_REGISTRYINDEX, PARAMETERS) == LUA_TTABLE;
    lua_pushvalue(lua, name);
    const bool is_listed = has_parameters && (lua_rawget(lua, -2) != LUA_TNIL ||
                                              is_same(lua_tostring(lua, name), PARAMETERS));
    lua_pop(lua, 2);
    return is_listed;
}

static int refuse_change(lua_State *lua) {
    const char *owner = lua_tostring(lua, lua_upvalueindex(1));
    return luaL_error(
        lua,
        is_same(owner, PARAMETERS)
            ? "%s.%s is a parameter, and cannot be changed; copy it to a local first"
            : "%s[%s] is a parameter, and cannot be changed; copy it to a local first",
        owner, luaL_tolstring(lua, 2, NULL));
}

static int give_length(lua_State *lua) {
    lua_pushvalue(lua, lua_upvalueindex(1));
    return 1;
}

/* Replaces the table on top of the stack by its stand-in. */
static void make_read_only(lua_State *lua, const char *name) {
    lua_createtable(lua, 0, 0);
    lua_createtable(lua, 0, 3);
    lua_pushinteger(lua, (lua_Integer)lua_rawlen(lua, -3));
    lua_pushcclosure(lua, give_length, 1);
    lua_setfield(lua, -2, "__len");
    lua_pushstring(lua, name);
    lua_pushcclosure(lua, refuse_change, 1);
    lua_setfield(lua, -2, "__newindex");
    lua_rotate(lua, -3, -1);
    lua_setfield(lua, -2, "__index");
    lua_setmetatable(lua, -2);
}

static void set_values(lua_State *lua, int table, const double *values) {
    const struct formula *formula = formula_of(lua);
    for (size_t i = 0; i < formula->parameter_count; i++) {
        const struct formula_parameter *parameter = &formula->parameters[i];
        if (!parameter->is_in_list) {
            lua_pushnumber(lua, values[i]);
            lua_setfield(lua, table, parameter->global);
        } else {
            (void)lua_getfield(lua, table, parameter->global);
            lua_pushnumber(lua, values[i]);
            lua_seti(lua, -2, parameter->index);
            lua_pop(lua, 1);
        }
    }
}

static void publish_parameters(lua_State *lua, int table) {
    const double *const *values = lua_touserdata(lua, VALUES_UPVALUE);
    if (*values) {
        set_values(lua, table, *values);
    }
    lua_newtable(lua);
    const int shown = lua_gettop(lua);
    for (lua_pushnil(lua); lua_next(lua, table); lua_pop(lua, 1)) {
        const char *name = lua_type(lua, -2) == LUA_TSTRING ? lua_tostring(lua, -2) : "";
        lua_pushvalue(lua, -2);
        if (lua_rawget(lua, UPVALUE(GLOBALS)) != LUA_TNIL) {
            (void)luaL_error(lua, "%s is a parameter, and also has a value above; remove one",
                             name);
        }
        lua_pop(lua, 1);
        if (lua_istable(lua, -1)) {
            make_read_only(lua, name);
        }
        for (int i = 0; i < 2; i++) {
            lua_pushvalue(lua, -2);
            lua_pushvalue(lua, -2);
            lua_rawset(lua, i ? shown : UPVALUE(LIBRARY));
        }
    }
    make_read_only(lua, PARAMETERS);
    lua_setfield(lua, UPVALUE(LIBRARY), PARAMETERS);
    lua_pushvalue(lua, table);
    lua_setfield(lua, LUA_REGISTRYINDEX, PARAMETERS);
}

static int define_global(lua_State *lua) {
    const char *name = luaL_checkstring(lua, 2);
    if (is_parameter(lua, 2)) {
        return luaL_error(lua, "%s is a parameter, and cannot be changed; use another name here",
                          name);
    }
    if (is_same(name, PARAMETERS) && lua_istable(lua, 3)) {
        publish_parameters(lua, 3);
    } else {
        lua_rawset(lua, 1);
    }
    return 0;
}

static void set_handler(lua_State *lua, const char *event, lua_CFunction handler,
                        const double *values) {
    lua_pushvalue(lua, LIBRARY);
    lua_pushvalue(lua, GLOBALS);
    *(const double **)lua_newuserdatauv(lua, sizeof values, 0) = values;
    lua_pushcclosure(lua, handler, 3);
    lua_setfield(lua, -2, event);
}

lua_State *run_top_level(const struct formula *formula, const double *values,
                         struct lua_fault *fault) {
    lua_State *lua = new_sandbox(formula->text);
    *(const struct formula **)lua_getextraspace(lua) = formula;
    if (formula->is_equation) {
        add_symbols(lua, LIBRARY);
        add_equality_marks(lua, LIBRARY);
    }
    push_state_function(lua);
    lua_setfield(lua, LIBRARY, "state");
    add_python_calls(lua, LIBRARY);
    lua_createtable(lua, 0, 16);
    lua_createtable(lua, 0, 1);
    set_handler(lua, "__index", refuse_undefined, values);
    lua_setmetatable(lua, LIBRARY);
    lua_createtable(lua, 0, 2);
    lua_pushvalue(lua, LIBRARY);
    lua_setfield(lua, -2, "__index");
    set_handler(lua, "__newindex", define_global, values);
    lua_setmetatable(lua, GLOBALS);
    if (!compile_in_sandbox(lua, formula->program, fault)) {
        return NULL;
    }
    lua_pushvalue(lua, GLOBALS);
    (void)lua_setupvalue(lua, -2, 1);
    if (!call_in_sandbox(lua, 0, fault)) {
        return NULL;
    }
    lua_settop(lua, GLOBALS);
    return lua;
}

int push_global(lua_State *lua, const char *name) {
    if (is_same(name, PARAMETERS)) {
        if (lua_getfield(lua, LUA_REGISTRYINDEX, PARAMETERS) != LUA_TNIL) {
            return LUA_TTABLE;
        }
        lua_pop(lua, 1);
    }
    lua_pushstring(lua, name);
    return lua_rawget(lua, GLOBALS);
}
