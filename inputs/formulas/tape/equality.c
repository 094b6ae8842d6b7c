#include "inputs/formulas/tape/equality.h"

#include "inputs/formulas/tape/symbols.h"
#include "tables/text/text.h"

#include <lauxlib.h>

/* By the answer for equal operands. */
static const char *const mark_names[2] = {"__is_unequal_to", "__is_equal_to"};

#define LEFT_SIDE "left side of a comparison"

const char *with_equality_marks(const char *text, const char *code) {
    struct text marked = {0};
    for (size_t i = 0; text[i]; i++) {
        if ((code[i] == '=' || code[i] == '~') && code[i + 1] == '=') {
            text_add_format(&marked, "|%s|", mark_names[code[i++] == '=']);
        } else {
            text_add_bytes(&marked, text + i, 1);
        }
    }
    return text_string(&marked);
}

/* a | mark */
static int hold_left_side(lua_State *lua) {
    *(bool *)lua_newuserdatauv(lua, sizeof(bool), 1) = *(const bool *)lua_touserdata(lua, 2);
    lua_pushvalue(lua, 1);
    (void)lua_setiuservalue(lua, -2, 1);
    luaL_setmetatable(lua, LEFT_SIDE);
    return 1;
}

/* That | b */
static int compare_sides(lua_State *lua) {
    (void)lua_getiuservalue(lua, 1, 1);
    const int symbols = is_symbol(lua, 2) + is_symbol(lua, 3);
    const int numbers = (lua_type(lua, 2) == LUA_TNUMBER) + (lua_type(lua, 3) == LUA_TNUMBER);
    const bool is_equal = symbols > 0 && symbols + numbers == 2 ? compare_terms(lua, IS_EQUAL, 3, 2)
                                                                : lua_rawequal(lua, 2, 3);
    lua_pushboolean(lua, is_equal == *(const bool *)lua_touserdata(lua, 1));
    return 1;
}

void add_equality_marks(lua_State *lua, int library) {
    (void)luaL_newmetatable(lua, LEFT_SIDE);
    lua_pushcfunction(lua, compare_sides);
    lua_setfield(lua, -2, "__bor");
    lua_createtable(lua, 0, 1);
    lua_pushcfunction(lua, hold_left_side);
    lua_setfield(lua, -2, "__bor");
    for (int i = 0; i < 2; i++) {
        *(bool *)lua_newuserdatauv(lua, sizeof(bool), 0) = i;
        lua_pushvalue(lua, -2);
        lua_setmetatable(lua, -2);
        lua_setfield(lua, library, mark_names[i]);
    }
    lua_pop(lua, 2);
}
