#include "inputs/formulas/lua/sandbox.h"

#include "inputs/formulas/lua/arena.h"
#include "inputs/formulas/lua/library.h"
#include "inputs/formulas/lua/watchdog.h"
#include "tables/process/failure.h"
#include "tables/system/system.h"

#include <lauxlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Limits on one call, or on loading a file. A correlation needs some kilobytes and microseconds. */
enum { MOST_MEGABYTES = 16, MOST_SECONDS = 1 };
#define MOST_BYTES ((size_t)MOST_MEGABYTES << 20)

/* The room beyond the limit lets the instruction that passes it end, so that its line is known. */
#define CAPACITY (4 * MOST_BYTES)

/* The collector starts once a call has taken this much, so that an ordinary call never pays for it.
 */
#define GARBAGE_WORTH_COLLECTING ((size_t)1 << 20)
enum { INSTRUCTIONS_PER_CHECK = 1000 };

/* Lua puts this name, and the line, before its messages. */
#define CHUNK_NAME "formula"

#define TOO_LARGE                                                                                  \
    "this needs more than %d MB of memory; look for a loop or a recursion that never ends"

/* Global to its thread, because a frozen interpreter works only at the address where it was made.
 * Each use starts by overwriting it. */
static _Thread_local struct block {
    struct arena arena;
    size_t alarm; /* with more memory in use than this, the limits are checked at once */
    lua_State *lua;
    double started;
    int fault_line;
    bool is_runaway;
} block;

static int current_line(lua_State *lua) {
    lua_Debug frame;
    for (int level = 0; lua && lua_getstack(lua, level, &frame); level++) {
        if (lua_getinfo(lua, "l", &frame) && frame.currentline > 0) {
            return frame.currentline;
        }
    }
    return 0;
}

static void check_limits(lua_State *lua, lua_Debug *frame) {
    (void)frame;
    if (block.arena.live > block.alarm) {
        block.alarm = MOST_BYTES;
        (void)lua_gc(lua, LUA_GCRESTART);
        (void)lua_gc(lua, LUA_GCCOLLECT);
    }
    lua_sethook(lua, check_limits, LUA_MASKCOUNT, INSTRUCTIONS_PER_CHECK);
    if (block.arena.live > MOST_BYTES) {
        block.is_runaway = true;
        (void)luaL_error(lua, TOO_LARGE, MOST_MEGABYTES);
    } else if (block.started == 0) {
        block.started = coarse_thread_seconds();
    } else if (coarse_thread_seconds() - block.started > MOST_SECONDS) {
        block.is_runaway = true;
        (void)luaL_error(lua, "this has run for more than %d s; look for a loop that never ends",
                         MOST_SECONDS);
    }
}

static void *allocate(void *context, void *old, size_t old_size, size_t size) {
    struct block *own = context;
    void *piece = resize_piece(&own->arena, old, old_size, size);
    if (own->arena.live > own->alarm && size > 0) {
        lua_sethook(own->lua, check_limits, LUA_MASKCOUNT, 1);
    }
    return piece;
}

static void restart_block(size_t used, size_t live) {
    reset_arena(&block.arena, used, live);
    block.alarm =
        live + GARBAGE_WORTH_COLLECTING < MOST_BYTES ? live + GARBAGE_WORTH_COLLECTING : MOST_BYTES;
}

static int note_line(lua_State *lua) {
    block.fault_line = current_line(lua);
    return 1;
}

/* Copying is fastest between blocks that start on a cache line. */
static char *new_block(size_t size) {
    char *bytes = new_cache_lines(size);
    if (!bytes) {
        fail("out of memory; use fewer threads");
    }
    return bytes;
}

lua_State *new_sandbox(const char *source) {
    block = (struct block){{block.arena.bytes ? block.arena.bytes : new_block(CAPACITY), CAPACITY}};
    restart_block(0, 0);
    block.lua = lua_newstate(allocate, &block);
    (void)lua_gc(block.lua, LUA_GCSTOP);

    lua_pushcfunction(block.lua, note_line);
    push_library(block.lua, source);
    return block.lua;
}

void freeze_sandbox(lua_State *lua, struct frozen_sandbox *frozen) {
    (void)lua_gc(lua, LUA_GCCOLLECT);
    lua_sethook(lua, NULL, 0, 0);
    (void)lua_gc(lua, LUA_GCSTOP);
    const struct arena *arena = &block.arena;
    char *bytes = memcpy(new_block(arena->used), arena->bytes, arena->used);
    free_cache_lines(frozen->bytes);
    *frozen = (struct frozen_sandbox){lua, bytes, arena->used, arena->live};
    frozen->span_count = spans_in_use(arena, frozen->spans, MOST_SPANS);
    restart_block(frozen->size, frozen->live);
}

lua_State *thaw_sandbox(const struct frozen_sandbox *frozen) {
    for (size_t i = 0; i < frozen->span_count; i++) {
        const struct span span = frozen->spans[i];
        memcpy(block.arena.bytes + span.start, frozen->bytes + span.start, span.size);
    }
    restart_block(frozen->size, frozen->live);
    block.lua = frozen->lua;
    return block.lua;
}

static bool read_fault(lua_State *lua, int status, struct lua_fault *fault) {
    *fault = (struct lua_fault){.line = block.fault_line,
                                .is_runaway = block.is_runaway || status == LUA_ERRMEM};
    const char *text = lua_type(lua, -1) == LUA_TSTRING ? lua_tostring(lua, -1) : "it calls error";
    if (strncmp(text, CHUNK_NAME ":", sizeof CHUNK_NAME) == 0) {
        char *rest = NULL;
        fault->line = (int)strtol(text + sizeof CHUNK_NAME, &rest, 10);
        text = rest + strspn(rest, ": ");
    }
    if (status == LUA_ERRMEM) {
        (void)snprintf(fault->text, sizeof fault->text, TOO_LARGE, MOST_MEGABYTES);
    } else {
        const bool is_past_list =
            strstr(text, "nil value (field '?')") || strstr(text, "integer index");
        (void)snprintf(fault->text, sizeof fault->text, "%s%s", text,
                       is_past_list ? "; a list runs from [1] to its length" : "");
    }
    return false;
}

bool compile_in_sandbox(lua_State *lua, const char *source, struct lua_fault *fault) {
    const int status = luaL_loadbufferx(lua, source, strlen(source), "=" CHUNK_NAME, "t");
    return status == LUA_OK || read_fault(lua, status, fault);
}

bool call_in_sandbox(lua_State *lua, int arguments, struct lua_fault *fault) {
    block.started = 0;
    block.fault_line = 0;
    block.is_runaway = false;

    begin_watched_call(lua, check_limits);
    const int status = lua_pcall(lua, arguments, LUA_MULTRET, FAULT_HANDLER);
    end_watched_call();

    return status == LUA_OK || read_fault(lua, status, fault);
}
