/* A model of Python functions is a formula file whose functions ask the package for their values.
 * python/ammix/_command.py is the other end. */
#ifndef AMMIX_PYTHON_CALLS_H
#define AMMIX_PYTHON_CALLS_H

#include <lua.h>

/* Puts ask_python into that table, if the package has started this run. */
void add_python_calls(lua_State *lua, int table);

#endif
