#include "inputs/formulas/state_query.h"

#include "inputs/formulas/tape/symbols.h"

#include <lauxlib.h>
#include <stdatomic.h>
#include <stdint.h>

enum { MOST_MODELS = 64, REMEMBERED_ANSWERS = 1024 };

const ammix_model *built_in_model(const char *name) {
    /* Global, because these have no options, and so are the same for every thread and run. */
    static ammix_model *_Atomic opened[MOST_MODELS];
    size_t index = 0;
    while (ammix_model_name(index) && !is_same(ammix_model_name(index), name)) {
        index++;
    }
    if (!opened[index] && ammix_model_name(index)) {
        ammix_model *model = NULL;
        ammix_model *none = NULL;
        (void)ammix_open(name, &model);
        if (!atomic_compare_exchange_strong(&opened[index], &none, model)) {
            ammix_close(model); /* another thread was first */
        }
    }
    return opened[index];
}

struct query {
    const ammix_model *model;
    struct inputs inputs;
};

struct answer {
    struct query query;
    ammix_quantity quantity;
    double value;
};

static bool answers(const struct answer *answer, const struct query *query,
                    ammix_quantity quantity) {
    bool is_same_query = answer->query.model == query->model && answer->quantity == quantity &&
                         answer->query.inputs.flags == query->inputs.flags;
    for (int i = 0; i < 3; i++) {
        is_same_query = is_same_query && answer->query.inputs.given[i] == query->inputs.given[i] &&
                        answer->query.inputs.values[i] == query->inputs.values[i];
    }
    return is_same_query;
}

/* A search asks for the same few vapour pressures again and again. */
static double remembered_answer(const struct query *query, ammix_quantity quantity) {
    /* Global to its thread. The models are never closed, so an answer holds in every run. */
    static _Thread_local struct answer remembered[REMEMBERED_ANSWERS];
    uint64_t hash = (uint64_t)quantity;
    for (int i = 0; i < 3; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &query->inputs.values[i], sizeof bits);
        hash = (hash ^ bits ^ bits >> 32) * 0x9e3779b97f4a7c15U; /* 2^64 over the golden ratio */
    }
    struct answer *answer = &remembered[(hash >> 40) % REMEMBERED_ANSWERS];
    if (!answers(answer, query, quantity)) {
        *answer = (struct answer){*query, quantity, ask(query->model, query->inputs, quantity)};
    }
    return answer->value;
}

static const struct display *display_in_file(lua_State *lua, ammix_quantity quantity) {
    const struct formula *formula = formula_of(lua);
    return quantity != AMMIX_NO_QUANTITY &&
                   base_quantity(quantity) < (ammix_quantity)formula->display_count
               ? &formula->displays[base_quantity(quantity)]
               : NULL;
}

static int read_property(lua_State *lua) {
    const struct query *query = lua_touserdata(lua, 1);
    const char *name = luaL_checkstring(lua, 2);
    const ammix_quantity quantity = ammix_quantity_from_name(name);
    const struct display *display = display_in_file(lua, quantity);
    if (!display) {
        return luaL_error(lua, "a state has no \"%s\"; ammix models --quantities lists what it has",
                          name);
    }
    const double value = remembered_answer(query, quantity | display->quantity);
    if (quantity == AMMIX_PHASE) {
        lua_pushstring(lua, isnan(value) ? NULL : ammix_phase_name((ammix_phase)value));
    } else {
        lua_pushnumber(lua, from_si(&display->unit, value));
    }
    return 1;
}

/* Reads the key and the value on top of the stack. `count` is of the inputs so far. */
static void read_entry(lua_State *lua, struct query *query, int *count) {
    const char *key = lua_type(lua, -2) == LUA_TSTRING ? lua_tostring(lua, -2) : "";
    const char *word = lua_type(lua, -1) == LUA_TSTRING ? lua_tostring(lua, -1) : "";
    if (is_symbol(lua, -1)) {
        (void)luaL_error(lua, "state cannot take an input that depends on s here, since its answer "
                              "would have no slopes; write a formula for that value");
    } else if (is_same(key, "model")) {
        query->model = built_in_model(word);
        if (!query->model) {
            (void)luaL_error(lua, "there is no built-in model \"%s\"; ammix models lists them",
                             word);
        }
    } else if (is_same(key, "phase")) {
        query->inputs.flags = is_same(word, "liquid")     ? AMMIX_LIQUID_ROOT
                              : starts_with(word, "vapo") ? AMMIX_VAPOUR_ROOT
                                                          : 0;
        if (!query->inputs.flags) {
            (void)luaL_error(lua, "the phase of a state is \"liquid\" or \"vapour\"");
        }
    } else {
        const struct display *display = display_in_file(lua, ammix_quantity_from_name(key));
        if (!display || lua_type(lua, -1) != LUA_TNUMBER || *count == 3) {
            *count = -1;
            return;
        }
        /* In order of quantity, since Lua's order varies. */
        int place = (*count)++;
        for (; place > 0 && query->inputs.given[place - 1] > display->quantity; place--) {
            query->inputs.given[place] = query->inputs.given[place - 1];
            query->inputs.values[place] = query->inputs.values[place - 1];
        }
        query->inputs.given[place] = display->quantity | ammix_quantity_from_name(key);
        query->inputs.values[place] = to_si(&display->unit, lua_tonumber(lua, -1));
    }
}

static int make_state(lua_State *lua) {
    struct query query = {0};
    int count = 0;
    for (lua_pushnil(lua); count >= 0 && lua_istable(lua, 1) && lua_next(lua, 1); lua_pop(lua, 1)) {
        read_entry(lua, &query, &count);
    }
    const bool has_quality =
        family_of(query.inputs.given[1]) == AMMIX_Q || family_of(query.inputs.given[2]) == AMMIX_Q;
    if (count != 3 || !ammix_is_input_set(query.inputs.given) ||
        (has_quality && query.inputs.flags)) {
        return luaL_error(lua, "state takes three inputs that fix a state, as in state{T = s.T, Q "
                               "= 0, x = 1}, and a phase only without Q");
    }
    query.model = query.model ? query.model : built_in_model("iapws2001");
    query.inputs.flags |= query.inputs.flags ? AMMIX_ASSUME_STABLE : 0;
    *(struct query *)lua_newuserdatauv(lua, sizeof query, 0) = query;
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_setmetatable(lua, -2);
    return 1;
}

void push_state_function(lua_State *lua) {
    lua_createtable(lua, 0, 2);
    lua_pushcfunction(lua, read_property);
    lua_setfield(lua, -2, "__index");
    lua_pushliteral(lua, "state");
    lua_setfield(lua, -2, "__name");
    lua_pushcclosure(lua, make_state, 1);
}
