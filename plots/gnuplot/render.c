#include "plots/gnuplot/render.h"

#include "plots/gnuplot/caption.h"
#include "plots/gnuplot/process.h"
#include "plots/gnuplot/same_bytes.h"
#include "plots/gnuplot/script.h"
#include "plots/gnuplot/written_files.h"
#include "tables/files/checksum.h"
#include "tables/files/files.h"
#include "tables/files/output.h"
#include "tables/files/staging.h"
#include "tables/system/system.h"
#include "tables/text/escape.h"

#include <stdlib.h>
#include <strings.h>

const char *terminal_for(const char *file_name) {
    static const char *const endings[] = {"pdf", "svg", "png", "eps", "tex"};
    const char *dot = strrchr(file_name, '.');
    for (size_t i = 0; dot && i < COUNT_OF(endings); i++) {
        if (strcasecmp(dot + 1, endings[i]) == 0) {
            return endings[i];
        }
    }
    return NULL;
}

/* The stem of a LaTeX figure's picture. TeX takes few characters safely, and a checksum keeps apart
 * the names that differ only in the others. It also spares a finished PDF figure of the same name,
 * which has its own lettering. */
static const char *stem_for_tex(const char *stem, const struct side_files *side_files) {
    char *safe = formatted("%s", stem);
    for (char *c = safe; *c; c++) {
        if (!strchr("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.", *c)) {
            *c = '-';
        }
    }
    const char *pdf_name = formatted("%s.pdf", stem);
    const struct text pdf = earlier_content(pdf_name);
    const bool is_taken =
        find_in(&pdf, "/Font") && is_picture_of_script(&pdf, pdf_name, side_files);
    struct checksum *checksum = start_checksum();
    checksum_add(checksum, stem, strlen(stem));
    return is_same(safe, stem) && !is_taken ? stem
                                            : formatted("%s-%.8s", safe, checksum_text(checksum));
}

static void mention_replaced_part(const char *stem) {
    const char *tex_name = formatted("%s.tex", stem);
    const struct text tex = earlier_content(tex_name);
    if (find_in(&tex, formatted("]{./%s}}", stem))) {
        notify("%s takes its picture from this PDF, and has to be drawn again",
               final_path(tex_name));
    }
}

static void require_whole(const char *name, const char *terminal) {
    struct text picture = {0};
    if (!read_whole_file(staged_path(name), &picture) || !is_whole_picture(&picture, terminal)) {
        fail("gnuplot could not write all of %s, so nothing was written; make room on the disk, or "
             "choose another place with -o",
             final_path(name));
    }
}

/* A page has the captions of its figures itself, and needs none in LaTeX. */
static void write_captions(const struct figure *figure, const char *stem, bool with_latex,
                           struct side_files *side_files) {
    const char *caption = caption_for(figure);
    for (int is_latex = 0; is_latex <= with_latex; is_latex++) {
        const char *name = formatted("%s-caption.%s", stem, is_latex ? "tex" : "txt");
        (void)add_side_file(side_files, (struct side_file){name, is_caption_without_script});
        write_staged(name, is_latex ? formatted("%s%%\n", caption_in_latex(caption))
                                    : formatted("%s\n", caption));
    }
}

bool render_figure(const struct figure *figure, const char *file_name, bool is_named) {
    const char *terminal = terminal_for(file_name);
    const char *stem = copy_of_bytes(file_name, strlen(file_name) - strlen(terminal) - 1);
    const bool is_tex = is_same(terminal, "tex");
    const char *csv_name = formatted("%s.csv", stem);
    const char *script_name = formatted("%s.gp", stem);
    const struct figure_data data = tabulate_figure(figure);
    struct side_files side_files = {{script_name, is_unsealed_script}, "# ", ""};
    const char *tex_stem = is_tex ? stem_for_tex(stem, &side_files) : NULL;
    const char *drawn = is_tex ? formatted("%s.tex", tex_stem) : file_name;
    const char *pdf_part = is_tex ? formatted("%s.pdf", tex_stem) : NULL;
    if (!is_same(as_valid_utf8(file_name), file_name)) {
        fail("the file name %s has characters that a script cannot hold; choose another with -o",
             on_one_line(file_name));
    }
    (void)add_side_file(&side_files, (struct side_file){csv_name, is_figure_data});
    write_staged(csv_name, table_as(&data.table, FORMAT_CSV, 0));
    write_staged(script_name, gnuplot_script(figure, &data, terminal, csv_name, drawn));
    write_captions(figure, stem, is_named, &side_files);
    const char *wanted_path =
        is_named ? staged_path(file_name)
                 : add_side_file(&side_files, (struct side_file){file_name, is_picture_of_script});
    const char *drawn_path = is_same(drawn, file_name) ? wanted_path : scratch_path(drawn);
    if (pdf_part) {
        (void)add_side_file(&side_files, (struct side_file){pdf_part, is_picture_of_script, true});
    }
    const bool is_drawn = draw_repeatably(staged_path(script_name), terminal,
                                          pdf_part ? staged_path(pdf_part) : drawn_path);
    if (is_drawn) {
        (void)move_file(drawn_path, wanted_path);
        require_whole(file_name, terminal);
    }
    if (is_drawn && pdf_part) {
        require_whole(pdf_part, "pdf");
    }
    if (is_drawn && is_same(terminal, "pdf")) {
        mention_replaced_part(stem);
    }
    seal_side_files(&side_files);
    return is_drawn;
}

bool sketch_figure(const struct figure *figure) {
    const struct figure_data data = tabulate_figure(figure);
    const char *contents[] = {table_as(&data.table, FORMAT_CSV, 0),
                              gnuplot_script(figure, &data, "sketch", "sketch.csv", "")};
    const char *path = NULL;
    begin_output_folder(temporary_folder(), false);
    for (size_t i = 0; i < COUNT_OF(contents); i++) {
        path = scratch_path(i ? "sketch.gp" : "sketch.csv");
        if (!write_whole_file(path, contents[i], strlen(contents[i]))) {
            fail_to_write(path);
        }
    }
    struct text printed = {0};
    const bool is_drawn = run_gnuplot(path, "sketch", &printed);
    write_output(NULL, text_string(&printed));
    return is_drawn;
}
