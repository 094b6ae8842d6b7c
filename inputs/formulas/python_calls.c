#include "inputs/formulas/python_calls.h"

#include "tables/process/failure.h"
#include "tables/text/number.h"

#include <lauxlib.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* The question is a line of numbers on standard error. The answer is a line on standard input: a
 * number, nothing for no answer, or the words of an error. */
static int ask_python(lua_State *lua) {
    const int count = lua_gettop(lua);
    luaL_Buffer question;
    luaL_buffinit(lua, &question);
    luaL_addstring(&question, "question:");
    for (int i = 1; i <= count; i++) {
        char number[NUMBER_TEXT_SIZE];
        luaL_addchar(&question, ' ');
        luaL_addstring(&question, format_number(luaL_checknumber(lua, i), MOST_DIGITS, number)
                                      ? number
                                      : "nan");
    }
    luaL_addchar(&question, '\n');
    luaL_pushresult(&question);
    char answer[128];
    bool is_answered = false;
#pragma omp critical(python)
    is_answered = fputs(lua_tostring(lua, -1), stderr) >= 0 && fflush(stderr) == 0 &&
                  fgets(answer, sizeof answer, stdin);
    if (!is_answered) {
        return luaL_error(lua, "Python gives no answer");
    }
    double value = (double)NAN;
    answer[strcspn(answer, "\n")] = '\0';
    if (*answer && !parse_number(answer, &value)) {
        return luaL_error(lua, "%s", answer);
    }
    lua_pushnumber(lua, value);
    return 1;
}

void add_python_calls(lua_State *lua, int table) {
    if (is_called_by("python")) {
        lua_pushcfunction(lua, ask_python);
        lua_setfield(lua, table, "ask_python");
    }
}
