#include "bench/sweep/row_stream.h"

#include "bench/options/idle_options.h"
#include "bench/sweep/printed_rows.h"
#include "reports/page/table_markup.h"
#include "tables/escape.h"
#include "tables/number.h"
#include "tables/output.h"

#include <time.h>
#include <unistd.h>

/* A round is read, computed and written in three successive turns, so that one thread's reading
 * and writing overlap the others' computing. */
enum { CHUNK_ROWS = 128, MOST_CHUNKS = 128, ROUND_BYTES = 6 << 20, MOST_SHOWN_COLUMNS = 256 };

struct chunk {
    char *text;
    size_t length;
    size_t ambiguous; /* rows with several answers */
};

struct round {
    double *values;
    long *lines;
    ammix_status *statuses;
    size_t first_row, rows;
    struct chunk chunks[MOST_CHUNKS];
};

struct cell_format {
    const char *before; /* a comma, or a JSON key */
    size_t before_length;
    int input;    /* the input that this column repeats, or -1 */
    size_t width; /* in text */
};

struct printer {
    const struct row_stream *stream;
    enum table_format format;
    struct table *for_print; /* or NULL; it is filled from CSV */
    int digits;
    ammix_quantity wanted[MOST_SHOWN_COLUMNS + 1];
    size_t wanted_count; /* for a user's model, the number of answers follows the columns */
    size_t ambiguous;
    struct cell_format cells[MOST_SHOWN_COLUMNS];
    size_t round_rows;
    FILE *out;
    const char *header; /* until it is written */
    size_t statuses[AMMIX_OUT_OF_MEMORY + 1];
    time_t last_progress;
    bool has_shown_progress;
};

static char *put(char *end, const char *text, size_t length) {
    memcpy(end, text, length);
    return end + length;
}

static char *put_cell(const struct printer *printer, size_t column, double value,
                      ammix_status status, char *end) {
    const struct display *display = &printer->stream->columns[column];
    const struct cell_format *cell = &printer->cells[column];
    const bool is_json = printer->format == FORMAT_JSON;
    char *const start = end = put(end, cell->before, cell->before_length);
    if (display->quantity == QUANTITY_STATUS ||
        (display->quantity == AMMIX_PHASE && !isnan(value))) {
        const char *word = display->quantity == AMMIX_PHASE ? ammix_phase_name((ammix_phase)value)
                                                            : ammix_status_name(status);
        end = put(put(put(end, "\"", is_json), word, strlen(word)), "\"", is_json);
    } else {
        end += format_number(from_si(&display->unit, value), printer->digits, end);
    }
    const size_t length = (size_t)(end - start);
    if (length < cell->width) {
        memmove(start + cell->width - length, start, length);
        memset(start, ' ', cell->width - length);
        return start + cell->width;
    }
    return is_json && length == 0 ? put(end, "null", 4) : end;
}

static void compute_rows(const struct printer *printer, size_t count, const double *values,
                         double *results, ammix_status *statuses) {
    const struct row_stream *stream = printer->stream;
    const size_t width = printer->wanted_count;
    if (!stream->is_critical && stream->model->handle) {
        (void)ammix_states(stream->model->handle, stream->given, count, values, stream->flags,
                           width, printer->wanted, results, statuses);
        return;
    }
    for (size_t row = 0; row < count; row++) {
        struct inputs inputs = {.flags = stream->flags};
        memcpy(inputs.given, stream->given, sizeof inputs.given);
        memcpy(inputs.values, values + 3 * row, sizeof inputs.values);
        statuses[row] =
            stream->is_critical
                ? ask_critical_point(stream->model, inputs.given[0], inputs.values[0], width,
                                     printer->wanted, results + row * width)
                : ask_model(stream->model, inputs, width, printer->wanted, results + row * width);
    }
}

static void compute_chunk(const struct printer *printer, struct round *round, size_t index) {
    enum { BATCH = 32 };
    const struct row_stream *stream = printer->stream;
    const size_t width = printer->wanted_count;
    const size_t last =
        round->rows < (index + 1) * CHUNK_ROWS ? round->rows : (index + 1) * CHUNK_ROWS;
    struct chunk chunk = {.text = round->chunks[index].text};
    char *end = chunk.text;
    for (size_t first = index * CHUNK_ROWS; first < last; first += BATCH) {
        const size_t count = last - first < BATCH ? last - first : BATCH;
        const double *values = round->values + 3 * first;
        double results[BATCH * (MOST_SHOWN_COLUMNS + 1)];
        ammix_status *statuses = round->statuses + first;
        compute_rows(printer, count, values, results, statuses);
        for (size_t row = 0; row < count; row++) {
            chunk.ambiguous += width > stream->column_count && results[row * width + width - 1] > 1;
            end = put(end, ",\n",
                      printer->format == FORMAT_JSON && round->first_row + first + row > 0 ? 2 : 0);
            const char *const row_start = end;
            for (size_t column = 0; column < stream->column_count; column++) {
                const int input = printer->cells[column].input;
                end = put_cell(printer, column,
                               input < 0 ? results[row * width + column]
                                         : values[3 * row + (size_t)input],
                               statuses[row], end);
            }
            end = put(end, "\"\"", end == row_start ? 2 : 0); /* a blank line would be no row */
            *end++ = printer->format == FORMAT_JSON ? '}' : '\n';
        }
    }
    chunk.length = (size_t)(end - chunk.text);
    round->chunks[index] = chunk;
}

static size_t chunks_in(const struct round *round) {
    return (round->rows + CHUNK_ROWS - 1) / CHUNK_ROWS;
}

static void show_progress(struct printer *printer, size_t done) {
    const time_t now = time(NULL);
    if (now == printer->last_progress || !isatty(STDERR_FILENO) || isatty(fileno(printer->out))) {
        return;
    }
    const size_t expected = printer->stream->expected_rows;
    printer->last_progress = now;
    printer->has_shown_progress = true;
    (void)fprintf(stderr, "\r%zu rows", done);
    if (expected > 0) {
        (void)fprintf(stderr, " of %zu (%zu %%)", expected, 100 * done / expected);
    }
}

/* The header waits for the first rows, so that a mistake in a formula file leaves no output. */
static void write_header(struct printer *printer) {
    write_to_stream(printer->out, printer->header, strlen(printer->header));
    printer->header = "";
}

static void write_round(struct printer *printer, const struct round *round) {
    for (size_t i = 0; i < chunks_in(round); i++) {
        const struct chunk *chunk = &round->chunks[i];
        printer->ambiguous += chunk->ambiguous;
        if (printer->for_print) {
            add_printed_rows(printer->for_print, printer->stream->columns,
                             printer->stream->column_count,
                             copy_of_bytes(chunk->text, chunk->length));
        } else {
            write_header(printer);
            write_to_stream(printer->out, chunk->text, chunk->length);
        }
    }
    struct sheet *sheet = printer->stream->sheet;
    for (size_t row = 0; row < round->rows; row++) {
        const ammix_status status = round->statuses[row];
        printer->statuses[status]++;
        if (sheet && !ammix_has_values(status) && round->lines[row] > 0) {
            report_line(&sheet->reports, round->lines[row], NULL, "%s (%s)",
                        ammix_status_name(status), status_in_words(status));
        }
    }
    if (round->rows == printer->round_rows) {
        show_progress(printer, round->first_row + round->rows);
    }
}

/* Returns the header, and the most bytes that a row can take. */
static const char *prepare_cells(struct printer *printer, size_t *row_bytes) {
    const struct row_stream *stream = printer->stream;
    struct text header = {0};
    *row_bytes = 8;
    for (size_t i = 0; i < stream->column_count; i++) {
        const struct display *column = &stream->columns[i];
        const char *heading =
            column_heading(&(struct table_column){column->name, column->unit_text, 0});
        struct cell_format *cell = &printer->cells[i];
        printer->wanted[i] = column->quantity == QUANTITY_STATUS ? AMMIX_T : column->quantity;
        cell->before = printer->format == FORMAT_JSON
                           ? formatted("%s%s: ", i ? ", " : "{", quote_json(heading))
                       : !i                            ? ""
                       : printer->format == FORMAT_CSV ? ","
                                                       : "  ";
        cell->before_length = strlen(cell->before);
        cell->width = printer->format != FORMAT_TEXT
                          ? 0
                          : (size_t)fmax(fmax(printer->digits + 6, 13), (double)strlen(heading));
        cell->input = -1;
        for (int input = 0; input < 3; input++) {
            cell->input = stream->given[input] == column->quantity ? input : cell->input;
        }
        *row_bytes += cell->before_length + cell->width + NUMBER_TEXT_SIZE;
        text_add_format(&header, "%s%*s", cell->before, (int)cell->width, heading);
    }
    return printer->format == FORMAT_JSON ? "[\n" : formatted("%s\n", text_string(&header));
}

static void report_statuses(const struct printer *printer) {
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
    (void)fputs(printer->has_shown_progress ? "\r\033[K" : "", stderr);
    if (printer->stream->sheet) {
        mention_line_reports(printer->stream->sheet->name, &printer->stream->sheet->reports);
    }
    if (printer->ambiguous > 0) {
        notify("%zu of %zu rows have more than one answer; the column answers counts them, and "
               "--branch chooses",
               printer->ambiguous, total);
    }
    if (failed > 0) {
        notify("%zu of %zu rows have no answer: %s%s", failed, total, kinds.data,
               printer->statuses[AMMIX_UNSUPPORTED] && !is_own_model(printer->stream->model)
                   ? transport_note(printer->stream->model->handle, printer->wanted,
                                    printer->stream->column_count)
                   : "");
    }
}

void stream_rows(const struct row_stream *stream, const struct options *options) {
    if (stream->column_count > MOST_SHOWN_COLUMNS) {
        fail("--columns names more than the limit of %d; choose fewer", MOST_SHOWN_COLUMNS);
    }
    const int digits = chosen_digits(options);
    const enum table_format format = chosen_format(options, FORMAT_CSV);
    struct printer printer = {.stream = stream,
                              .format = is_for_print(format) ? FORMAT_CSV : format,
                              .for_print = is_for_print(format) ? KEEP(struct table, 1) : NULL,
                              .digits = digits                 ? digits
                                        : is_for_print(format) ? PRINTED_DIGITS
                                                               : DEFAULT_DIGITS,
                              .last_progress = time(NULL)};
    size_t row_bytes = 0;
    printer.header = prepare_cells(&printer, &row_bytes);
    printer.wanted[stream->column_count] = AMMIX_ANSWERS;
    printer.wanted_count = stream->column_count + is_own_model(stream->model);
    mention_native_datum(stream->model, printer.wanted, stream->column_count);
    mention_native_datum(stream->model, stream->given, 3);
    mention_idle_datum(options, depends_on_datum(printer.wanted, stream->column_count) ||
                                    depends_on_datum(stream->given, 3));
    const size_t chunks =
        (size_t)fmin(MOST_CHUNKS, fmax(2, (double)ROUND_BYTES / (double)(row_bytes * CHUNK_ROWS)));
    struct round *rounds = KEEP(struct round, 2);
    printer.round_rows = chunks * CHUNK_ROWS;
    for (size_t i = 0; i < 2; i++) {
        rounds[i].values = keep_resized(NULL, 3 * printer.round_rows * sizeof(double));
        rounds[i].lines = keep_resized(NULL, printer.round_rows * sizeof(long));
        rounds[i].statuses = keep_resized(NULL, printer.round_rows * sizeof(ammix_status));
        for (size_t j = 0; j < chunks; j++) {
            rounds[i].chunks[j].text = keep_resized(NULL, row_bytes * CHUNK_ROWS);
        }
    }
    /* Read first, so that a fault in a short file leaves no output at all. */
    rounds[0].rows =
        stream->read(stream->source, rounds[0].values, rounds[0].lines, printer.round_rows);
    printer.out = open_stream(option_text(options, OPT_OUTPUT));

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
                other->rows =
                    stream->read(stream->source, other->values, other->lines, printer.round_rows);
            }
#pragma omp for schedule(dynamic) nowait
            for (size_t i = 0; i < chunks_in(current); i++) {
                compute_chunk(&printer, current, i);
            }
        }
    }
    write_round(&printer, &rounds[!turn]);
    if (printer.for_print) {
        add_printed_rows(printer.for_print, stream->columns, stream->column_count, "");
        printer.header = table_in(printer.for_print, format, 0);
    }
    write_header(&printer);
    write_to_stream(printer.out, "\n]\n", printer.format == FORMAT_JSON ? 3 : 0);
    close_stream(printer.out);
    report_statuses(&printer);
}
