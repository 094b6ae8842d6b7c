/* A symbol is a term that Lua takes for a number. What Lua does to it is recorded. */
#ifndef AMMIX_SYMBOLS_H
#define AMMIX_SYMBOLS_H

#include "inputs/formulas/tape/terms.h"

#include <lua.h>

/* Teaches the operators, and the functions in the table at `library`, to take symbols. */
void add_symbols(lua_State *lua, int library);

/* A constant becomes a plain number. Raises an error where the path cannot go on. */
int push_term(lua_State *lua, struct term term);

bool is_symbol(lua_State *lua, int index);

/* Of a symbol or a number. Anything else raises an error. */
struct term term_at(lua_State *lua, int index);

/* The outcome of a guard on the terms at these two places of the stack. */
bool compare_terms(lua_State *lua, enum operation guard, int left, int right);

/* Whether a symbol has been turned into text, from which its slopes cannot come back. */
bool has_written_symbol(lua_State *lua);

#endif
