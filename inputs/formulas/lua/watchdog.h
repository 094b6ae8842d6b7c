/* A hook that counts instructions makes Lua three times slower. So a call starts without one, and a
 * thread that watches all calls sets it on any that lasts. */
#ifndef AMMIX_WATCHDOG_H
#define AMMIX_WATCHDOG_H

#include <lua.h>

/* Around each call, on the thread that makes it. */
void begin_watched_call(lua_State *lua, lua_Hook hook);
void end_watched_call(void);

#endif
