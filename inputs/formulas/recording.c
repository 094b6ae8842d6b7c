#include "inputs/formulas/recording.h"

#include "inputs/formulas/tape/symbols.h"

#include <lauxlib.h>

/* In K. The solvers also ask for water far below its freezing point, where plain substitution
 * hardly converges. Below this, a path that is too long only means no answer. */
#define COLDEST_NEEDED_T 240

static struct term molar_mass_term(void) {
    return term_sum(term_times(ammix_molar_mass(1), slot_term(X_SLOT)),
                    term_times(ammix_molar_mass(0), slot_term(X_H2O_SLOT)));
}

static struct term in_si(ammix_quantity quantity) {
    switch (quantity) {
    case AMMIX_T:
        return slot_term(T_SLOT);
    case AMMIX_X:
        return slot_term(X_SLOT);
    case AMMIX_W:
        return term_quotient(term_times(ammix_molar_mass(1), slot_term(X_SLOT)), molar_mass_term());
    case AMMIX_RHO:
        return slot_term(RHO_SLOT);
    default:
        return term_product(slot_term(RHO_SLOT), molar_mass_term());
    }
}

/* An input is made when it is read, since w and a density by mass take steps. The upvalue is how
 * many of them the function has. */
static int give_input(lua_State *lua) {
    static const ammix_quantity inputs[] = {AMMIX_T, AMMIX_X, AMMIX_W, AMMIX_RHO};
    const size_t count = (size_t)lua_tointeger(lua, lua_upvalueindex(1));
    const char *name = luaL_tolstring(lua, 2, NULL);
    for (size_t i = 0; i < count && i < COUNT_OF(inputs); i++) {
        const struct display *display = &formula_of(lua)->displays[inputs[i]];
        if (is_same(name, display->name)) {
            return push_term(
                lua, term_sum(term_times(1 / display->unit.factor, in_si(display->quantity)),
                              constant_term(-display->unit.offset)));
        }
    }
    return luaL_error(lua, "s has no %s here; it holds T, %sx and w", name,
                      count == COUNT_OF(inputs) ? "rho, " : "");
}

/* Takes the function, and whether it is the residual. It runs in the sandbox, since any of this may
 * raise an error. */
static int call_on_symbols(lua_State *lua) {
    const bool is_residual = lua_toboolean(lua, 2);
    lua_settop(lua, 1);
    lua_newtable(lua);
    lua_createtable(lua, 0, 1);
    lua_pushinteger(lua, 3 + is_residual);
    lua_pushcclosure(lua, give_input, 1);
    lua_setfield(lua, -2, "__index");
    lua_setmetatable(lua, -2);
    lua_call(lua, 1, 1);
    if (!is_symbol(lua, 1) && lua_type(lua, 1) != LUA_TNUMBER && !lua_isnil(lua, 1)) {
        return luaL_error(lua, "it returns a %s; return a number, or nil for no answer",
                          lua_type(lua, 1) == LUA_TUSERDATA ? "state" : luaL_typename(lua, 1));
    }
    if (has_written_symbol(lua)) {
        return luaL_error(lua, "it turns a number that depends on the state into text, which has "
                               "no slopes; do that only in the message of an error");
    }
    return 1;
}

bool record_path(lua_State *lua, const struct formula_function *function, const ammix_variables *at,
                 struct tape *tape, struct lua_fault *fault) {
    const bool is_residual = function->result == RESIDUAL;
    start_recording(at);
    lua_pushcfunction(lua, call_on_symbols);
    lua_insert(lua, -2);
    lua_pushboolean(lua, is_residual);
    const bool has_returned = call_in_sandbox(lua, 2, fault);
    const bool is_excused =
        is_path_lost() || (is_path_too_long() && at->T.value < COLDEST_NEEDED_T);
    if (!has_returned && !is_excused) {
        fault->is_runaway = fault->is_runaway || is_path_too_long();
        return false;
    }
    struct term result =
        has_returned && !lua_isnil(lua, -1) ? term_at(lua, -1) : constant_term((double)NAN);
    if (!is_residual) {
        result = term_times(function->unit.factor, result);
    }
    finish_recording(function->result & AMMIX_PER_MASS ? term_quotient(result, molar_mass_term())
                                                       : result,
                     tape);
    return true;
}
