#include "inputs/formulas/lua/watchdog.h"

#include "tables/process/failure.h"
#include "tables/system/system.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

enum { NANOSECONDS_BETWEEN_ROUNDS = 50000000, INSTRUCTIONS_PER_HOOK = 1000 };

#ifdef __EMSCRIPTEN__
/* A page on a disk has no second thread to watch, so every call pays for the hook. */
void begin_watched_call(lua_State *lua, lua_Hook hook) {
    if (!lua_gethook(lua)) {
        lua_sethook(lua, hook, LUA_MASKCOUNT, INSTRUCTIONS_PER_HOOK);
    }
}

void end_watched_call(void) {
}
#else
enum { NO_CALL = 0, BEING_HOOKED = 1, FIRST_CALL = 2 };

/* A thread's own lies in a cache line to itself, since every call writes to it. */
struct watched {
    _Alignas(CACHE_LINE) atomic_ulong call; /* its number, or one of the two marks */
    unsigned long count, seen;
    lua_State *lua;
    lua_Hook hook;
    struct watched *next;
};

/* Global, because one watcher serves the process. Between runs no thread is in a call. */
static struct watched *_Atomic threads;

/* Global to its thread, whose place in that list it is. */
static _Thread_local struct watched *own;

/* Lua allows a hook to be set from outside while it runs. The mark keeps the call from ending, and
 * its interpreter from being replaced, meanwhile. */
static void *watch(void *unused) {
    for (;;) {
        (void)nanosleep(&(struct timespec){.tv_nsec = NANOSECONDS_BETWEEN_ROUNDS}, NULL);
        for (struct watched *thread = threads; thread; thread = thread->next) {
            unsigned long call = thread->call;
            if (call != NO_CALL && call == thread->seen &&
                atomic_compare_exchange_strong(&thread->call, &call, BEING_HOOKED)) {
                lua_sethook(thread->lua, thread->hook, LUA_MASKCOUNT, INSTRUCTIONS_PER_HOOK);
                thread->call = call;
            }
            thread->seen = call;
        }
    }
    return unused;
}

static void join_watched_threads(void) {
    pthread_t watcher;
    own = new_cache_lines(sizeof *own);
    if (!own) {
        fail("out of memory; use fewer threads");
    }
    *own = (struct watched){.count = FIRST_CALL, .next = threads};
    while (!atomic_compare_exchange_weak(&threads, &own->next, own)) {
    }
    if (!own->next &&
        (pthread_create(&watcher, NULL, watch, NULL) != 0 || pthread_detach(watcher) != 0)) {
        fail("cannot start a thread; use fewer threads");
    }
}

void begin_watched_call(lua_State *lua, lua_Hook hook) {
    if (!own) {
        join_watched_threads();
    }
    own->lua = lua;
    own->hook = hook;
    atomic_store_explicit(&own->call, ++own->count, memory_order_release);
}

void end_watched_call(void) {
    unsigned long call = own->count;
    while (!atomic_compare_exchange_weak(&own->call, &call, NO_CALL)) {
        call = own->count;
    }
}
#endif
