/* A Lua interpreter that can only compute, in bounded time and memory.
 *
 * Each thread has one block of memory, which holds one interpreter at a time. Copying the block
 * freezes the interpreter, and copying it back before each call undoes whatever earlier calls
 * changed. So no result can depend on the order of the calls, or on the number of threads. */
#ifndef AMMIX_SANDBOX_H
#define AMMIX_SANDBOX_H

#include "inputs/formulas/lua/arena.h"

#include <lua.h>
#include <stdbool.h>
#include <stddef.h>

/* What a new interpreter has on its stack. */
enum { FAULT_HANDLER = 1, LIBRARY };

/* It replaces this thread's interpreter. */
lua_State *new_sandbox(const char *source);

enum { MOST_SPANS = 32 };

/* Starts as {0}, can be used again, and belongs to the thread that froze it. */
struct frozen_sandbox {
    lua_State *lua;
    char *bytes;
    size_t size, live;
    size_t span_count;
    struct span spans[MOST_SPANS]; /* the rest is what the compiler has left behind */
};

void freeze_sandbox(lua_State *lua, struct frozen_sandbox *frozen);

/* It replaces this thread's interpreter. */
lua_State *thaw_sandbox(const struct frozen_sandbox *frozen);

struct lua_fault {
    char text[512];
    int line;        /* 0 if unknown */
    bool is_runaway; /* of time or memory */
};

/* Each leaves on the stack what lua_load or lua_call would; or else returns false. */
bool compile_in_sandbox(lua_State *lua, const char *source, struct lua_fault *fault);
bool call_in_sandbox(lua_State *lua, int arguments, struct lua_fault *fault);

#endif
