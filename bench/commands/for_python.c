/* The library's calls on one model, for the Python package, whose own library reads no files.
 * python/ammix/_file_calls.py is the other end, and both change together. */
#include "bench/commands/commands.h"
#include "bench/options/choices.h"
#include "inputs/models/model_answers.h"

#include <stdint.h>
#include <stdio.h>

enum call { FOR_STATES, FOR_CRITICAL_POINT, FOR_CURVE, WHETHER_IT_HAS };

/* Then come three numbers for each of `count` states, and the wanted quantities. The answer is the
 * call's own result, each state's status, and the results. */
struct request {
    int32_t call, given[3];
    uint32_t flags, count, wanted_count;
};

static bool receive(void *items, size_t size, size_t count) {
    return fread(items, size, count, stdin) == count;
}

static void send(const void *items, size_t size, size_t count) {
    if (fwrite(items, size, count, stdout) != count) {
        fail("Python has stopped listening");
    }
}

static int32_t answer(const struct chosen_model *model, const struct request *request,
                      const double *values, const ammix_quantity *wanted, double *results,
                      ammix_status *statuses) {
    const size_t width = request->wanted_count;
    const ammix_quantity *given = request->given;
    if (request->call == WHETHER_IT_HAS) {
        return model_has(model, *given);
    }
    if (request->call == FOR_CRITICAL_POINT) {
        return (int32_t)ask_critical_point(model, *given, *values, width, wanted, results);
    }
    if (request->call == FOR_CURVE) {
        return (int32_t)(model->handle ? ammix_trace(model->handle, *given, *values, request->count,
                                                     width, wanted, results, statuses)
                                       : AMMIX_UNSUPPORTED);
    }
    ammix_status worst = AMMIX_OK;
    for (size_t i = 0; i < request->count; i++) {
        const double *own = values + 3 * i;
        const struct inputs inputs = {
            {given[0], given[1], given[2]}, {own[0], own[1], own[2]}, request->flags};
        statuses[i] = ask_model(model, inputs, width, wanted, results + i * width);
        worst = statuses[i] > worst ? statuses[i] : worst;
    }
    return (int32_t)worst;
}

int run_for_python(const struct options *options) {
    const struct chosen_model *model = chosen_single_model(options, chosen_datum(options));
    double *values = NULL;
    double *results = NULL;
    ammix_quantity *wanted = NULL;
    ammix_status *statuses = NULL;
    for (struct request request; receive(&request, sizeof request, 1);) {
        const size_t count = request.count;
        values = keep_resized(values, 3 * count * sizeof *values);
        wanted = keep_resized(wanted, request.wanted_count * sizeof *wanted);
        results = keep_resized(results, count * request.wanted_count * sizeof *results);
        statuses =
            memset(keep_resized(statuses, count * sizeof *statuses), 0, count * sizeof *statuses);
        if (count == 0 || !receive(values, sizeof *values, 3 * count) ||
            !receive(wanted, sizeof *wanted, request.wanted_count)) {
            fail("Python's request is cut off");
        }
        const int32_t result = answer(model, &request, values, wanted, results, statuses);
        mention_native_datum(model, wanted, request.wanted_count);
        send(&result, sizeof result, 1);
        send(statuses, sizeof *statuses, count);
        send(results, sizeof *results, count * request.wanted_count);
        (void)fflush(stdout);
    }
    return 0;
}
