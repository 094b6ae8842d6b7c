/* What a formula file may call. Nothing here reaches outside the interpreter or is random. */
#ifndef AMMIX_LUA_LIBRARY_H
#define AMMIX_LUA_LIBRARY_H

#include <lua.h>
#include <stdbool.h>

/* Pushes a table of the functions. It holds only those whose names stand in the source, so that
 * the interpreter is small to copy. */
void push_library(lua_State *lua, const char *source);

/* By index from 0; NULL past the last. */
const char *library_name(size_t index);

/* Whether ordinary Lua has this global name, and a formula file does not. */
bool is_withheld(const char *name);

#endif
