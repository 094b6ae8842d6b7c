#include "inputs/formulas/sandbox.h"

#include "inputs/formulas/lua_library.h"
#include "inputs/formulas/watchdog.h"
#include "tables/failure.h"
#include "tables/system/system.h"

#include <lauxlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Limits on one call, or on loading a file. A correlation needs some kilobytes and microseconds. */
enum { MOST_MEGABYTES = 16, MOST_SECONDS = 1 };

/* The room beyond the limit lets the instruction that passes it end, so that its line is known. */
#define CAPACITY ((size_t)4 * MOST_MEGABYTES << 20)

enum { ALIGNMENT = 16 };

/* Lua puts this name, and the line, before its messages. */
#define CHUNK_NAME "formula"

#define TOO_LARGE                                                                                  \
    "this needs more than %d MB of memory; look for a loop or a recursion that never ends"

/* Nothing in it is freed but its last part, and so the collector is not run. */
static _Thread_local struct block {
    char *bytes;
    size_t used;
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

static bool is_too_large(const struct block *own) {
    return own->used > (size_t)MOST_MEGABYTES << 20;
}

static void check_limits(lua_State *lua, lua_Debug *frame) {
    (void)frame;
    if (is_too_large(&block)) {
        block.is_runaway = true;
        (void)luaL_error(lua, TOO_LARGE, MOST_MEGABYTES);
    } else if (block.started == 0) {
        block.started = thread_seconds();
    } else if (thread_seconds() - block.started > MOST_SECONDS) {
        block.is_runaway = true;
        (void)luaL_error(lua, "this has run for more than %d s; look for a loop that never ends",
                         MOST_SECONDS);
    }
}

static size_t aligned(size_t size) {
    return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

static void *allocate(void *context, void *old, size_t old_size, size_t size) {
    struct block *own = context;
    const size_t kept = old ? old_size : 0;
    const bool is_last = old && (char *)old + aligned(kept) == own->bytes + own->used;
    const size_t start = own->used - (is_last ? aligned(kept) : 0);
    if (size <= kept) {
        own->used = is_last ? start + aligned(size) : own->used;
        return size ? old : NULL;
    }
    if (size > CAPACITY - start) {
        return NULL;
    }
    own->used = start + aligned(size);
    if (is_too_large(own)) {
        lua_sethook(own->lua, check_limits, LUA_MASKCOUNT, 1);
    }
    return is_last || !old ? own->bytes + start : memcpy(own->bytes + start, old, kept);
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
    block = (struct block){.bytes = block.bytes ? block.bytes : new_block(CAPACITY)};
    block.lua = lua_newstate(allocate, &block);
    (void)lua_gc(block.lua, LUA_GCSTOP);

    lua_pushcfunction(block.lua, note_line);
    push_library(block.lua, source);
    return block.lua;
}

void freeze_sandbox(lua_State *lua, struct frozen_sandbox *frozen) {
    lua_sethook(lua, NULL, 0, 0);
    char *bytes = memcpy(new_block(block.used), block.bytes, block.used);
    free_cache_lines(frozen->bytes);
    *frozen = (struct frozen_sandbox){lua, bytes, block.used};
}

lua_State *thaw_sandbox(const struct frozen_sandbox *frozen) {
    memcpy(block.bytes, frozen->bytes, frozen->size);
    block.used = frozen->size;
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
