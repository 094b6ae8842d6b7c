#include "inputs/formulas/model.h"

#include "inputs/formulas/globals.h"
#include "inputs/formulas/state_query.h"

#include <lauxlib.h>
#include <stdatomic.h>
#include <stdio.h>

/* Each thread keeps the interpreters of so many models ready. */
enum { READY_MODELS = 8 };

/* A sample is given up after about a millisecond. A count is the same in every run; a time is not.
 */
enum { MOST_INSTRUCTIONS_OF_SAMPLE = 100000 };

/* On the stack of a ready interpreter: the argument s, its keys, and the file's functions. */
static const ammix_quantity input_quantities[] = {AMMIX_T, AMMIX_P, AMMIX_X, AMMIX_W};
enum {
    INPUTS = COUNT_OF(input_quantities),
    ARGUMENT = GLOBALS + 1,
    FIRST_KEY,
    FIRST_FUNCTION = FIRST_KEY + INPUTS
};

struct bound_function {
    struct formula_model *model;
    size_t index;
};

struct formula_model {
    const struct formula *formula;
    unsigned long serial;
    double *values;
    bool is_trial;
    atomic_bool has_run_away;
    ammix_model *handle;
    struct bound_function functions[];
};

static int refuse_input(lua_State *lua) {
    const char *name = luaL_tolstring(lua, 2, NULL);
    const bool has_T = lua_pushliteral(lua, "T") && lua_rawget(lua, 1) != LUA_TNIL;
    const bool has_p = lua_pushliteral(lua, "p") && lua_rawget(lua, 1) != LUA_TNIL;
    return luaL_error(lua, "s has no %s here; it holds %s%sx and w", name, has_T ? "T, " : "",
                      has_p ? "p, " : "");
}

static lua_State *prepare_interpreter(const struct formula_model *model, struct lua_fault *fault) {
    const struct formula *formula = model->formula;
    lua_State *lua = run_top_level(formula, model->values, fault);
    if (!lua) {
        return NULL;
    }
    (void)lua_checkstack(lua, FIRST_FUNCTION + (int)formula->function_count + 2 * LUA_MINSTACK);
    lua_createtable(lua, 0, INPUTS);
    lua_createtable(lua, 0, 1);
    lua_pushcfunction(lua, refuse_input);
    lua_setfield(lua, -2, "__index");
    lua_setmetatable(lua, ARGUMENT);
    for (size_t i = 0; i < INPUTS; i++) {
        lua_pushstring(lua, formula->displays[input_quantities[i]].name);
    }
    for (size_t i = 0; i < formula->function_count; i++) {
        (void)push_global(lua, formula->functions[i].name);
    }
    return lua;
}

/* As the file's top level left it. NULL on a fault. */
static lua_State *ready_interpreter(const struct formula_model *model, struct lua_fault *fault) {
    /* Global to its thread, as the sandbox is. No later model has the serial of an entry. */
    static _Thread_local struct {
        unsigned long serial;
        struct frozen_sandbox frozen;
    } ready[READY_MODELS];
    const size_t place = model->serial % READY_MODELS;
    if (ready[place].serial == model->serial) {
        return thaw_sandbox(&ready[place].frozen);
    }
    lua_State *lua = prepare_interpreter(model, fault);
    if (lua) {
        ready[place].serial = model->serial;
        freeze_sandbox(lua, &ready[place].frozen);
    }
    return lua;
}

static bool read_result(lua_State *lua, const struct formula_function *function, double *value,
                        struct lua_fault *fault) {
    const struct formula *formula = formula_of(lua);
    const int first = FIRST_FUNCTION + (int)formula->function_count;
    const int type = lua_gettop(lua) < first ? LUA_TNIL : lua_type(lua, first);
    if (type == LUA_TNUMBER || type == LUA_TNIL) {
        *value = type == LUA_TNIL ? (double)NAN : to_si(&function->unit, lua_tonumber(lua, first));
        return true;
    }
    *fault = (struct lua_fault){.line = function->first_line};
    (void)snprintf(fault->text, sizeof fault->text,
                   "it returns a %s; return a number, or nil for no answer",
                   type == LUA_TUSERDATA ? "state" : lua_typename(lua, type));
    return false;
}

static _Noreturn void report_fault(const struct formula *formula,
                                   const struct formula_function *function, const double *at,
                                   const struct lua_fault *fault) {
    char state[256] = "";
    size_t length = 0;
    for (size_t i = 0; i < INPUTS && length < sizeof state; i++) {
        const struct display *display = &formula->displays[input_quantities[i]];
        const bool has_unit = display->unit.factor != 1 || !is_dimensionless(&display->unit);
        if (!isnan(at[input_quantities[i]])) {
            length += (size_t)snprintf(state + length, sizeof state - length, "%s%s = %.7g%s%s",
                                       length ? ", " : "", display->name,
                                       from_si(&display->unit, at[input_quantities[i]]),
                                       has_unit ? " " : "", has_unit ? display->unit_text : "");
        }
    }
    fail_in_formula(formula, fault->line ? fault->line : function->first_line, "%s (in %s at %s)",
                    fault->text, function->name, state);
}

/* With the function and its argument on the stack. NULL on a fault. */
static lua_State *prepare_call(const struct bound_function *bound, const double *at,
                               struct lua_fault *fault) {
    fault->line = 0; /* its text is too long to clear for every call */
    fault->is_runaway = false;
    lua_State *lua = ready_interpreter(bound->model, fault);
    if (!lua) {
        return NULL;
    }
    const struct display *displays = bound->model->formula->displays;
    for (int i = 0; i < INPUTS; i++) {
        const ammix_quantity quantity = input_quantities[i];
        if (!isnan(at[quantity])) {
            lua_pushvalue(lua, FIRST_KEY + i);
            lua_pushnumber(lua, from_si(&displays[quantity].unit, at[quantity]));
            lua_rawset(lua, ARGUMENT);
        }
    }
    lua_pushvalue(lua, FIRST_FUNCTION + (int)bound->index);
    lua_pushvalue(lua, ARGUMENT);
    return lua;
}

static double evaluate(void *context, const double *at) {
    const struct bound_function *bound = context;
    struct formula_model *model = bound->model;
    const struct formula_function *function = &model->formula->functions[bound->index];
    double value = (double)NAN;
    if (model->has_run_away && model->is_trial) {
        return value;
    }
    struct lua_fault fault;
    lua_State *lua = prepare_call(bound, at, &fault);
    if (lua && call_in_sandbox(lua, 1, &fault) && read_result(lua, function, &value, &fault)) {
        return value;
    }
    if (!model->is_trial) {
        report_fault(model->formula, function, at, &fault);
    }
    if (fault.is_runaway) {
        model->has_run_away = true;
    }
    return value;
}

static void give_up(lua_State *lua, lua_Debug *frame) {
    (void)frame;
    (void)luaL_error(lua, "too long for a sample");
}

/* For the library's table. Nobody asked for this state, so a fault only leaves a gap in it. */
static double sample(void *context, const double *at) {
    const struct bound_function *bound = context;
    double value = (double)NAN;
    struct lua_fault fault;
    lua_State *lua = prepare_call(bound, at, &fault);
    if (lua) {
        lua_sethook(lua, give_up, LUA_MASKCOUNT, MOST_INSTRUCTIONS_OF_SAMPLE);
    }
    if (lua && call_in_sandbox(lua, 1, &fault)) {
        (void)read_result(lua, &bound->model->formula->functions[bound->index], &value, &fault);
    }
    return value;
}

static ammix_status define(struct formula_model *model, ammix_definition *definition) {
    const struct formula *formula = model->formula;
    ammix_status status = definition ? AMMIX_OK : AMMIX_OUT_OF_MEMORY;
    for (size_t i = 0; i < formula->function_count && status == AMMIX_OK; i++) {
        model->functions[i] = (struct bound_function){model, i};
        status = ammix_define_function(definition, formula->functions[i].result, evaluate,
                                       &model->functions[i]);
    }
    for (size_t i = 0; i < formula->bound_count && status == AMMIX_OK; i++) {
        const struct formula_bounds *bounds = &formula->bounds[i];
        status = ammix_define_range(definition, bounds->quantity, bounds->lowest, bounds->highest);
    }
    return status == AMMIX_OK && !has_saturation_function(formula, 0)
               ? ammix_define_base(definition,
                                   built_in_model(formula->base ? formula->base : "iapws2001"))
               : status;
}

static void release_formula_model(void *model) {
    close_formula_model(model);
}

struct formula_model *open_formula_model(const struct formula *formula, const double *values,
                                         ammix_datum datum, bool is_trial) {
    /* Global, and never reset, so that no serial comes twice in a process. */
    static unsigned long opened;
    struct formula_model *model =
        keep(1, sizeof *model + formula->function_count * sizeof *model->functions);
    model->formula = formula;
    model->serial = ++opened;
    model->values = KEEP(double, formula->parameter_count);
    for (size_t i = 0; i < formula->parameter_count; i++) {
        model->values[i] = values[i];
    }
    /* The library asks for the pure liquids at 273.16 K, where the file need not work. */
    model->is_trial = true;
    ammix_definition *definition = ammix_new_definition();
    ammix_status status = define(model, definition);
    if (status == AMMIX_OK && !is_trial) { /* a trial is closed before a table would pay */
        status = ammix_define_sampler(definition, sample);
    }
    status = status == AMMIX_OK ? ammix_open_definition(definition, datum, &model->handle) : status;
    ammix_free_definition(definition);
    if (status != AMMIX_OK) {
        fail_in_formula(formula, 0, "it cannot be opened as a model (%s)",
                        ammix_status_name(status));
    }
    release_at_end_of_run(release_formula_model, model);
    model->is_trial = is_trial;
    model->has_run_away = false;
    return model;
}

double try_function(struct formula_model *model, size_t index, const double *at) {
    const bool is_trial = model->is_trial;
    model->is_trial = true;
    const double value = evaluate(&model->functions[index], at);
    model->is_trial = is_trial;
    return value;
}

ammix_model *handle_of(const struct formula_model *model) {
    return model->handle;
}

bool has_run_away(const struct formula_model *model) {
    return model->has_run_away;
}

void close_formula_model(struct formula_model *model) {
    ammix_close(model->handle);
    model->handle = NULL;
}
