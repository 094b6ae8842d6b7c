#include "inputs/formulas/model.h"

#include "inputs/formulas/declarations.h"
#include "inputs/formulas/globals.h"
#include "inputs/formulas/recording.h"
#include "inputs/formulas/source/text.h"
#include "inputs/formulas/state_query.h"

#include <float.h>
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
    /* The first fault while an equation opens, which is reported once the library has returned. */
    bool is_opening;
    const struct formula_function *faulty;
    struct lua_fault fault;
    double faulty_state[AMMIX_MOLAR_MASS + 1];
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
    static const ammix_quantity shown[] = {AMMIX_T, AMMIX_P, AMMIX_RHO, AMMIX_X, AMMIX_W};
    for (size_t i = 0; i < COUNT_OF(shown) && length < sizeof state; i++) {
        const struct display *display = &formula->displays[shown[i]];
        const double value =
            at[shown[i]] * (display->quantity & AMMIX_PER_MASS ? ammix_molar_mass(at[AMMIX_X]) : 1);
        const bool has_unit = display->unit.factor != 1 || !is_dimensionless(&display->unit);
        if (!isnan(value)) {
            length +=
                (size_t)snprintf(state + length, sizeof state - length, "%s%s = %.7g%s%s",
                                 length ? ", " : "", display->name, from_si(&display->unit, value),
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

/* Of the residual or of the greatest density. */
static struct tape *tape_of(const struct formula_model *model, bool is_residual) {
    /* Global to its thread, as the interpreters are. */
    static _Thread_local struct {
        unsigned long serial;
        struct tape tapes[2];
    } ready[READY_MODELS];
    const size_t place = model->serial % READY_MODELS;
    if (ready[place].serial != model->serial) {
        ready[place].serial = model->serial;
        ready[place].tapes[0].count = ready[place].tapes[1].count = 0;
    }
    return &ready[place].tapes[is_residual];
}

/* False on a fault that does not end the program. */
static bool add_path(const struct bound_function *bound, const ammix_variables *at,
                     struct tape *tape) {
    struct formula_model *model = bound->model;
    const struct formula_function *function = &model->formula->functions[bound->index];
    if (model->faulty || (model->has_run_away && model->is_trial)) {
        return false;
    }
    struct lua_fault fault = {""};
    lua_State *lua = ready_interpreter(model, &fault);
    if (lua) {
        lua_pushvalue(lua, FIRST_FUNCTION + (int)bound->index);
        if (record_path(lua, function, at, tape, &fault)) {
            return true;
        }
    }
    const double x = at->x.value < DBL_EPSILON ? 0 : at->x.value;
    const double state[AMMIX_MOLAR_MASS + 1] = {[AMMIX_T] = at->T.value,
                                                [AMMIX_P] = (double)NAN,
                                                [AMMIX_RHO] = at->rho.value,
                                                [AMMIX_X] = x,
                                                [AMMIX_W] = fraction_as(AMMIX_W, x)};
    if (model->is_opening) {
        model->faulty = function;
        model->fault = fault;
        memcpy(model->faulty_state, state, sizeof state);
    } else if (!model->is_trial) {
        report_fault(model->formula, function, state, &fault);
    } else if (fault.is_runaway) {
        model->has_run_away = true;
    }
    return false;
}

static ammix_number from_tape(const struct bound_function *bound, bool is_residual,
                              const ammix_variables *at) {
    struct tape *tape = tape_of(bound->model, is_residual);
    ammix_number result;
    return replay(tape, at, &result) || (add_path(bound, at, tape) && replay(tape, at, &result))
               ? result
               : ammix_constant((double)NAN);
}

static ammix_number residual(void *context, const ammix_variables *at) {
    return from_tape(context, true, at);
}

static double greatest_density(void *context, const double *at) {
    const ammix_variables variables = {ammix_constant(at[AMMIX_T]), ammix_constant((double)NAN),
                                       ammix_constant(at[AMMIX_X]),
                                       ammix_constant(at[AMMIX_X_H2O])};
    return from_tape(context, false, &variables).value;
}

/* It is read for each model, since it may be a parameter or follow from one. */
static ammix_status define_gas_constant(const struct formula_model *model,
                                        ammix_definition *definition) {
    struct lua_fault fault;
    lua_State *lua = ready_interpreter(model, &fault);
    if (!lua || (push_global(lua, "gas_constant") == LUA_TNIL &&
                 lua_pushliteral(lua, "gas_constant") && lua_rawget(lua, LIBRARY) == LUA_TNIL)) {
        return AMMIX_OK;
    }
    return ammix_define_gas_constant(definition, lua_tonumber(lua, -1));
}

/* With no reason from the library, it was a part of the definition that was refused. */
static _Noreturn void fail_to_open(const struct formula *formula, ammix_status status,
                                   const char *reason) {
    const char *code = formula->code;
    if (!formula->is_equation || status == AMMIX_OUT_OF_MEMORY) {
        fail_in_formula(formula, 0, "it cannot be opened as a model (%s)",
                        ammix_status_name(status));
    }
    if (!*reason) {
        fail_in_formula(formula, line_at(code, find_name(code, code, "gas_constant")),
                        "gas_constant is a number in J/(mol K), whatever the file's units, as in "
                        "gas_constant = 8.314472");
    }
    int line = 0;
    for (size_t i = 0; i < formula->function_count; i++) {
        const struct formula_function *function = &formula->functions[i];
        const ammix_quantity meant = strstr(reason, "greatest") ? GREATEST_RHO : RESIDUAL;
        line = (function->result & ~AMMIX_PER_MASS) == meant ? function->first_line : line;
    }
    const char *unit = formula->displays[AMMIX_RHO].unit_text;
    fail_in_formula(
        formula, line, "%s%s", reason,
        is_same(unit, "mol/m3")
            ? ""
            : formatted(" (this file takes rho in %s; units = \"si\" makes it mol/m3)", unit));
}

static ammix_status define(struct formula_model *model, ammix_definition *definition) {
    const struct formula *formula = model->formula;
    ammix_status status = definition ? AMMIX_OK : AMMIX_OUT_OF_MEMORY;
    for (size_t i = 0; i < formula->function_count && status == AMMIX_OK; i++) {
        model->functions[i] = (struct bound_function){model, i};
        const ammix_quantity result = formula->functions[i].result;
        void *context = &model->functions[i];
        status = result == RESIDUAL ? ammix_define_residual(definition, residual, context)
                 : is_of_equation(result)
                     ? ammix_define_greatest_density(definition, greatest_density, context)
                     : ammix_define_function(definition, result, evaluate, context);
    }
    for (size_t i = 0; i < formula->bound_count && status == AMMIX_OK; i++) {
        const struct formula_bounds *bounds = &formula->bounds[i];
        status =
            bounds->function
                ? ammix_define_function_range(definition, bounded_function(formula, bounds)->result,
                                              bounds->quantity, bounds->lowest, bounds->highest)
                : ammix_define_range(definition, bounds->quantity, bounds->lowest, bounds->highest);
    }
    return status == AMMIX_OK && has_base(formula)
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
    model->is_trial = model->is_opening = true;
    ammix_definition *definition = ammix_new_definition();
    ammix_status status = define(model, definition);
    if (status == AMMIX_OK && formula->is_equation) {
        status = define_gas_constant(model, definition);
    } else if (status == AMMIX_OK && !is_trial) { /* a trial is closed before a table would pay */
        status = ammix_define_sampler(definition, sample);
    }
    char reason[400] = "";
    if (status == AMMIX_OK) {
        status = ammix_open_definition_with_reason(definition, datum, &model->handle, reason,
                                                   sizeof reason);
    }
    ammix_free_definition(definition);
    release_at_end_of_run(release_formula_model, model);
    model->is_opening = false;
    if (is_trial && formula->is_equation && (model->faulty || status != AMMIX_OK)) {
        close_formula_model(model);
    } else if (model->faulty) {
        report_fault(formula, model->faulty, model->faulty_state, &model->fault);
    } else if (status != AMMIX_OK) {
        fail_to_open(formula, status, reason);
    }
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
