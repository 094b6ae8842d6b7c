#include "inputs/formulas/lua/library.h"

#include "tables/process/failure.h"
#include "tables/process/memory.h"

#include <lauxlib.h>
#include <lualib.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static int common_logarithm(lua_State *lua) {
    lua_pushnumber(lua, log10(luaL_checknumber(lua, 1)));
    return 1;
}

static int hyperbolic_sine(lua_State *lua) {
    lua_pushnumber(lua, sinh(luaL_checknumber(lua, 1)));
    return 1;
}

static int hyperbolic_cosine(lua_State *lua) {
    lua_pushnumber(lua, cosh(luaL_checknumber(lua, 1)));
    return 1;
}

static int hyperbolic_tangent(lua_State *lua) {
    lua_pushnumber(lua, tanh(luaL_checknumber(lua, 1)));
    return 1;
}

static int power(lua_State *lua) {
    lua_pushnumber(lua, pow(luaL_checknumber(lua, 1), luaL_checknumber(lua, 2)));
    return 1;
}

struct key {
    const char *name; /* NULL for a number */
    double number;
};

static int compare_keys(const void *first, const void *second) {
    const struct key *a = first;
    const struct key *b = second;
    if (a->name && b->name) {
        return strcmp(a->name, b->name);
    }
    return a->name ? 1 : b->name ? -1 : (a->number > b->number) - (a->number < b->number);
}

/* Its upvalues are the table, its sorted keys, and how many of them have been given. */
static int next_in_order(lua_State *lua) {
    const struct key *keys = lua_touserdata(lua, lua_upvalueindex(2));
    const lua_Integer done = lua_tointeger(lua, lua_upvalueindex(3));
    if ((size_t)done == lua_rawlen(lua, lua_upvalueindex(2)) / sizeof *keys) {
        return 0;
    }
    lua_pushinteger(lua, done + 1);
    lua_replace(lua, lua_upvalueindex(3));
    lua_Integer whole = 0;
    if (keys[done].name) {
        lua_pushstring(lua, keys[done].name);
    } else if (keys[done].number == floor(keys[done].number) &&
               lua_numbertointeger(keys[done].number, &whole)) {
        lua_pushinteger(lua, whole);
    } else {
        lua_pushnumber(lua, keys[done].number);
    }
    lua_pushvalue(lua, -1);
    lua_rawget(lua, lua_upvalueindex(1));
    return 2;
}

/* Lua's own order differs from run to run, and with it the last digits of a sum. */
static int sorted_pairs(lua_State *lua) {
    luaL_checktype(lua, 1, LUA_TTABLE);
    if (luaL_getmetafield(lua, 1, "__index") == LUA_TTABLE) {
        lua_replace(lua, 1); /* what a read-only list stands for */
    }
    lua_settop(lua, 1);
    size_t count = 0;
    for (lua_pushnil(lua); lua_next(lua, 1); lua_pop(lua, 1)) {
        luaL_argcheck(lua, lua_isstring(lua, -2), 1, "its keys must be names or numbers");
        count++;
    }
    struct key *keys = lua_newuserdatauv(lua, count * sizeof *keys, 1);
    struct key *key = keys;
    lua_newtable(lua); /* keeps the names from the collector, should the loop remove them */
    for (lua_pushnil(lua); lua_next(lua, 1); lua_pop(lua, 1)) {
        *key++ = (struct key){lua_type(lua, -2) == LUA_TSTRING ? lua_tostring(lua, -2) : NULL,
                              lua_tonumber(lua, -2)};
        if (key[-1].name) {
            lua_pushvalue(lua, -2);
            lua_rawseti(lua, 3, key - keys);
        }
    }
    (void)lua_setiuservalue(lua, 2, 1);
    qsort(keys, count, sizeof *keys, compare_keys);
    lua_pushinteger(lua, 0);
    lua_pushcclosure(lua, next_in_order, 3);
    return 1;
}

enum home { BASIC, MATH, TABLE };

/* A function that is NULL here is taken from Lua's own library. table.move and most of the string
 * functions are left out, because they can loop for long where no limit applies.
 * Global, because it is filled once and then the same for every run. */
// clang-format off
static struct entry {
    enum home home;
    const char *name;
    lua_CFunction function;
} entries[] = {
    {MATH, "abs", NULL}, {MATH, "acos", NULL}, {MATH, "asin", NULL}, {MATH, "atan", NULL},
    {MATH, "ceil", NULL}, {MATH, "cos", NULL}, {MATH, "deg", NULL}, {MATH, "exp", NULL},
    {MATH, "floor", NULL}, {MATH, "fmod", NULL}, {MATH, "log", NULL}, {MATH, "max", NULL},
    {MATH, "min", NULL}, {MATH, "modf", NULL}, {MATH, "rad", NULL}, {MATH, "sin", NULL},
    {MATH, "sqrt", NULL}, {MATH, "tan", NULL}, {MATH, "tointeger", NULL}, {MATH, "type", NULL},
    {MATH, "ult", NULL}, {MATH, "log10", common_logarithm}, {MATH, "pow", power},
    {MATH, "sinh", hyperbolic_sine}, {MATH, "cosh", hyperbolic_cosine},
    {MATH, "tanh", hyperbolic_tangent},
    {TABLE, "concat", NULL}, {TABLE, "insert", NULL}, {TABLE, "pack", NULL},
    {TABLE, "remove", NULL}, {TABLE, "sort", NULL}, {TABLE, "unpack", NULL},
    {BASIC, "assert", NULL}, {BASIC, "error", NULL}, {BASIC, "ipairs", NULL},
    {BASIC, "select", NULL}, {BASIC, "tonumber", NULL}, {BASIC, "tostring", NULL},
    {BASIC, "type", NULL}, {BASIC, "pairs", sorted_pairs}};
// clang-format on

static void borrow_functions(void) {
    static const lua_CFunction openers[] = {luaopen_base, luaopen_math, luaopen_table};
    lua_State *lua = luaL_newstate();
    if (!lua) {
        fail("out of memory");
    }
    for (enum home home = BASIC; home <= TABLE; home++) {
        lua_pushcfunction(lua, openers[home]);
        lua_call(lua, 0, 1);
    }
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        (void)lua_getfield(lua, 1 + (int)entries[i].home, entries[i].name);
        entries[i].function = entries[i].function ? entries[i].function : lua_tocfunction(lua, -1);
        lua_pop(lua, 1);
    }
    lua_close(lua);
}

/* Pops the value. What lies in `math` needs no prefix. */
static void add_entry(lua_State *lua, int library, enum home home, const char *name) {
    if (home == MATH) {
        lua_pushvalue(lua, -1);
        lua_setfield(lua, library, name);
    }
    lua_setfield(lua, library + (int)home, name);
}

void push_library(lua_State *lua, const char *source) {
    /* Global, as the entries are. */
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, borrow_functions);
    const int library = lua_gettop(lua) + 1;
    for (enum home home = BASIC; home <= TABLE; home++) {
        lua_createtable(lua, 0, home == BASIC ? 16 : 0);
    }
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        if (strstr(source, entries[i].name)) {
            lua_pushcfunction(lua, entries[i].function);
            add_entry(lua, library, entries[i].home, entries[i].name);
        }
    }
    for (int i = 0; i < 2; i++) {
        lua_pushnumber(lua, i ? HUGE_VAL : acos(-1.0));
        add_entry(lua, library, MATH, i ? "huge" : "pi");
    }
    lua_setfield(lua, library, "table");
    lua_setfield(lua, library, "math");
}

const char *library_name(size_t index) {
    return index < COUNT_OF(entries) ? entries[index].name : NULL;
}

bool is_withheld(const char *name) {
    static const char *const names[] = {
        "_G",      "collectgarbage", "coroutine", "debug",        "dofile",   "getmetatable",
        "io",      "load",           "loadfile",  "loadstring",   "next",     "os",
        "package", "pcall",          "print",     "random",       "rawequal", "rawget",
        "rawlen",  "rawset",         "require",   "setmetatable", "string",   "utf8",
        "warn",    "xpcall"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcmp(names[i], name) == 0) {
            return true;
        }
    }
    return false;
}
