#include "bench/sweep/row_stream.h"

#include "bench/options/idle_options.h"
#include "bench/sweep/row_output.h"
#include "inputs/models/two_liquids.h"
#include "tables/process/progress.h"
#include "tables/system/system.h"

#include <time.h>

/* A round is read, computed and written in three successive turns, so that one thread's reading
 * and writing overlap the others' computing. */
enum { BATCH = 32, CHUNK_ROWS = 128, MOST_CHUNKS = 128, ROUND_BYTES = 6 << 20 };

enum { MOST_WANTED = MOST_SHOWN_COLUMNS + MOST_INPUTS + 1 };

struct chunk {
    struct text carried;
    char *text;
    size_t length, room;
    size_t ambiguous; /* rows with several answers */
    size_t split;     /* rows whose liquid would split */
};

struct round {
    struct inputs *inputs;
    long *lines; /* 0 on a grid, and where the row has been reported already */
    ammix_status *statuses;
    double *surplus; /* what each row gives beyond its three inputs */
    bool *is_contradicted;
    size_t first_row, rows;
    struct chunk chunks[MOST_CHUNKS];
};

struct printer {
    const struct row_stream *stream;
    struct row_format format;
    struct row_output output;
    /* The results that are shown, those that check the surplus, and the number of answers. */
    ammix_quantity wanted[MOST_WANTED];
    size_t shown_count, surplus_count;
    size_t ambiguous, split;
    size_t round_rows;
    bool has_ended;
    size_t statuses[AMMIX_OUT_OF_MEMORY + 1];
    time_t last_progress;
};

struct row_stream stream_of_grid(const struct chosen_model *model, const struct grid *grid,
                                 unsigned flags) {
    struct row_stream stream = {model, grid, .usual.flags = flags};
    for (size_t i = 0; i < 3; i++) {
        stream.usual.given[i] = i < grid->axis_count ? grid->axes[i].quantity : AMMIX_NO_QUANTITY;
    }
    return stream;
}

static size_t chunks_in(const struct round *round) {
    return (round->rows + CHUNK_ROWS - 1) / CHUNK_ROWS;
}

static bool read_row(const struct printer *printer, struct round *round) {
    const struct row_stream *stream = printer->stream;
    struct inputs *inputs = &round->inputs[round->rows];
    const size_t index = round->first_row + round->rows;
    if (stream->grid) {
        *inputs = stream->usual;
        round->lines[round->rows] = 0;
        grid_values(stream->grid, index % stream->grid->count, inputs->values);
        return index < stream->grid->count;
    }
    const struct sheet *sheet = stream->table->file.sheet;
    if (stream->rows ? index == stream->rows->count : !next_state(stream->table, inputs)) {
        return false;
    }
    const struct state_row *kept = stream->rows ? &stream->rows->item[index] : NULL;
    *inputs = kept ? stream->solved[index].inputs : *inputs;
    struct text *carried = &round->chunks[round->rows / CHUNK_ROWS].carried;
    carried->length = round->rows % CHUNK_ROWS ? carried->length : 0;
    if (printer->surplus_count > 0) {
        read_surplus(stream->table, sheet->row->cell, sheet->row->count,
                     round->surplus + round->rows * printer->surplus_count);
    }
    add_carried_cells(carried, &printer->format, sheet, kept ? kept->cells : NULL);
    round->lines[round->rows] = !is_complete(inputs) ? 0 : kept ? kept->line : sheet->row_line;
    return true;
}

static void read_round(struct printer *printer, struct round *round) {
    for (round->rows = 0; round->rows < printer->round_rows && !printer->has_ended;) {
        printer->has_ended = !read_row(printer, round);
        round->rows += !printer->has_ended;
    }
    for (size_t i = 0; i < chunks_in(round); i++) {
        struct chunk *chunk = &round->chunks[i];
        const size_t room = printer->format.most_bytes * CHUNK_ROWS + chunk->carried.length;
        if (room > chunk->room) {
            chunk->text = keep_resized(chunk->text, room);
            chunk->room = room;
        }
    }
}

/* Counting costs time, so it is done only where several answers are common. */
static bool counts_answers(const struct row_stream *stream, const struct inputs *inputs) {
    return is_own_correlation(stream->model) ||
           (!stream->is_critical && rank_of_set(inputs->given) != USUAL_SET);
}

/* As many of the `most` rows as have the inputs of the first. Returns their number. */
static size_t compute_batch(const struct printer *printer, size_t most, size_t width,
                            const struct inputs *inputs, double *results, ammix_status *statuses) {
    const struct row_stream *stream = printer->stream;
    if (stream->is_critical || !stream->model->handle || is_composition_alone(inputs->given)) {
        *statuses = stream->is_critical
                        ? ask_critical_point(stream->model, inputs->given[0], inputs->values[0],
                                             width, printer->wanted, results)
                        : ask_model(stream->model, *inputs, width, printer->wanted, results);
        return 1;
    }
    double values[3 * BATCH];
    size_t count = 0;
    for (; count < most && count < BATCH &&
           memcmp(inputs[count].given, inputs->given, sizeof inputs->given) == 0;
         count++) {
        memcpy(values + 3 * count, inputs[count].values, sizeof inputs->values);
    }
    (void)ammix_states(stream->model->handle, inputs->given, count, values, inputs->flags, width,
                       printer->wanted, results, statuses);
    return count;
}

static void compute_chunk(const struct printer *printer, struct round *round, size_t index) {
    const struct solved_row *solved = printer->stream->solved;
    const size_t last =
        round->rows < (index + 1) * CHUNK_ROWS ? round->rows : (index + 1) * CHUNK_ROWS;
    struct chunk *chunk = &round->chunks[index];
    const char *carried = text_string(&chunk->carried);
    char *end = chunk->text;
    size_t ambiguous = 0;
    size_t split = 0;
    for (size_t row = index * CHUNK_ROWS; row < last;) {
        double results[BATCH * MOST_WANTED];
        const bool is_counted = counts_answers(printer->stream, &round->inputs[row]);
        const size_t width = printer->shown_count + printer->surplus_count + is_counted;
        const size_t count = compute_batch(printer, last - row, width, round->inputs + row, results,
                                           round->statuses + row);
        for (size_t i = 0; i < count; i++, row++) {
            if (solved) {
                round->statuses[row] =
                    with_inherited(round->statuses[row], solved[round->first_row + row].inherited);
            }
            ambiguous += is_counted && results[i * width + width - 1] > 1;
            split +=
                round->statuses[row] == AMMIX_METASTABLE && !printer->stream->is_critical &&
                !isnan(second_liquid(printer->stream->model, round->inputs[row], AMMIX_METASTABLE));
            round->is_contradicted[row] =
                printer->surplus_count > 0 &&
                is_contradicted(&printer->stream->table->surplus,
                                round->surplus + row * printer->surplus_count,
                                results + i * width + printer->shown_count);
            end = put_row(&printer->format,
                          (struct computed_row){&round->inputs[row], results + i * width,
                                                round->statuses[row], round->first_row + row == 0},
                          &carried, end);
        }
    }
    chunk->length = (size_t)(end - chunk->text);
    chunk->ambiguous = ambiguous;
    chunk->split = split;
}

static void show_progress(struct printer *printer, size_t done) {
    const time_t now = time(NULL);
    const struct output_stream *out = printer->output.stream;
    if (now == printer->last_progress || (out && is_terminal(out->file))) {
        return;
    }
    const struct grid *grid = printer->stream->grid;
    printer->last_progress = now;
    if (grid) {
        show_progress_line("%zu rows of %zu (%zu %%)", done, grid->count, 100 * done / grid->count);
    } else {
        show_progress_line("%zu rows", done);
    }
}

static void write_round(struct printer *printer, const struct round *round) {
    for (size_t i = 0; i < chunks_in(round); i++) {
        printer->ambiguous += round->chunks[i].ambiguous;
        printer->split += round->chunks[i].split;
        write_rows(&printer->output, round->chunks[i].text, round->chunks[i].length);
    }
    for (size_t row = 0; row < round->rows; row++) {
        const ammix_status status = round->statuses[row];
        printer->statuses[status]++;
        if (!ammix_has_values(status) && round->lines[row] > 0) {
            report_line(&printer->stream->table->file.sheet->reports, round->lines[row], NULL,
                        "%s (%s)", ammix_status_name(status), status_in_words(status));
        } else if (round->is_contradicted[row]) {
            struct state_table *table = printer->stream->table;
            report_contradiction(&table->surplus, printer->stream->model->handle,
                                 &round->inputs[row], round->surplus + row * printer->surplus_count,
                                 round->lines[row], &table->file.sheet->reports);
        }
    }
    if (round->rows == printer->round_rows) {
        show_progress(printer, round->first_row + round->rows);
    }
}

static void report_statuses(const struct printer *printer) {
    const struct row_stream *stream = printer->stream;
    struct text kinds = {0};
    size_t total = 0;
    size_t failed = 0;
    for (ammix_status status = AMMIX_OK; status <= AMMIX_OUT_OF_MEMORY; status++) {
        total += printer->statuses[status];
        if (!ammix_has_values(status) && printer->statuses[status] > 0) {
            failed += printer->statuses[status];
            text_add_item(
                &kinds, ", ",
                formatted("%zu %s", printer->statuses[status], ammix_status_name(status)));
        }
    }
    end_progress();
    if (stream->table) {
        mention_line_reports(stream->table->file.sheet->name, &stream->table->file.sheet->reports);
    }
    if (printer->ambiguous > 0) {
        notify("%zu of %zu rows have more than one answer; the column answers counts them, and "
               "--branch chooses",
               printer->ambiguous, total);
    }
    struct split_tally splits = {0};
    add_split_points(&splits, stream->model, printer->split);
    mention_split_points(splits, "row");
    if (failed > 0) {
        notify("%zu of %zu rows have no answer: %s", failed, total, kinds.data);
    }
}

static void choose_results(struct printer *printer) {
    const struct row_stream *stream = printer->stream;
    for (size_t i = 0; i < stream->columns.count; i++) {
        const ammix_quantity quantity = stream->columns.item[i].display.quantity;
        if (printer->shown_count == MOST_SHOWN_COLUMNS) {
            fail("--columns names more than the limit of %d; choose fewer", MOST_SHOWN_COLUMNS);
        }
        if (stream->columns.item[i].carried == NO_COLUMN) {
            printer->wanted[printer->shown_count++] =
                quantity == QUANTITY_STATUS ? AMMIX_T : quantity;
        }
    }
    printer->surplus_count =
        stream->table && !stream->rows && stream->model->handle ? stream->table->surplus.count : 0;
    for (size_t i = 0; i < printer->surplus_count; i++) {
        printer->wanted[printer->shown_count + i] = stream->table->surplus.quantities[i];
    }
    printer->wanted[printer->shown_count + printer->surplus_count] = AMMIX_ANSWERS;
    mention_native_datum(stream->model, printer->wanted, printer->shown_count);
    mention_native_datum(stream->model, stream->usual.given, 3);
}

void stream_rows(const struct row_stream *stream, const struct options *options) {
    struct printer printer = {
        stream,
        row_format_for(stream->columns, chosen_format(options, FORMAT_CSV), chosen_digits(options)),
        .last_progress = time(NULL)};
    choose_results(&printer);
    const size_t chunks =
        (size_t)fmin(MOST_CHUNKS, fmax(2, (double)ROUND_BYTES /
                                              (double)(printer.format.most_bytes * CHUNK_ROWS)));
    struct round *rounds = KEEP(struct round, 2);
    printer.round_rows = chunks * CHUNK_ROWS;
    for (size_t i = 0; i < 2; i++) {
        rounds[i].inputs = keep_resized(NULL, printer.round_rows * sizeof(struct inputs));
        rounds[i].lines = keep_resized(NULL, printer.round_rows * sizeof(long));
        rounds[i].statuses = keep_resized(NULL, printer.round_rows * sizeof(ammix_status));
        rounds[i].surplus = KEEP(double, printer.round_rows *printer.surplus_count);
        rounds[i].is_contradicted = KEEP(bool, printer.round_rows);
    }
    /* Read first, so that a fault in a short file leaves no output at all. */
    read_round(&printer, &rounds[0]);
    printer.output =
        open_row_output(&printer.format, option_text(options, OPT_OUTPUT), options->command);

    size_t turn = 0;
    for (; rounds[turn].rows > 0; turn = !turn) {
        struct round *current = &rounds[turn];
        struct round *other = &rounds[!turn];
#pragma omp parallel if (current->rows > CHUNK_ROWS)
        {
#pragma omp single nowait
            {
                write_round(&printer, other);
                other->first_row = current->first_row + current->rows;
                read_round(&printer, other);
            }
#pragma omp for schedule(dynamic) nowait
            for (size_t i = 0; i < chunks_in(current); i++) {
                compute_chunk(&printer, current, i);
            }
        }
    }
    write_round(&printer, &rounds[!turn]);
    close_row_output(&printer.output);
    if (!stream->table || !stream->table->has_other_inputs) {
        mention_idle_datum(options, depends_on_datum(printer.wanted, printer.shown_count) ||
                                        depends_on_datum(stream->usual.given, 3));
    }
    report_statuses(&printer);
}
