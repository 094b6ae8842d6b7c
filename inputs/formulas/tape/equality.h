/* Lua finds a symbol unequal to every number, and asks nobody. So a == b is rewritten as
 * a |mark| b. That operator binds next more tightly than a comparison, and does ask the mark. */
#ifndef AMMIX_EQUALITY_H
#define AMMIX_EQUALITY_H

#include <lua.h>

/* `code` is `text` without its comments and strings. Every line keeps its number. */
const char *with_equality_marks(const char *text, const char *code);

/* To the table at `library`. */
void add_equality_marks(lua_State *lua, int library);

#endif
