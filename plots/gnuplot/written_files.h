/* What can be told of a figure's files from their content. */
#ifndef AMMIX_GNUPLOT_WRITTEN_FILES_H
#define AMMIX_GNUPLOT_WRITTEN_FILES_H

#include "tables/files/side_files.h"

/* gnuplot does not check its writes, and exits with 0 on a full disk. */
bool is_whole_picture(const struct text *picture, const char *terminal);

recogniser is_unsealed_script, is_figure_data, is_picture_of_script;

recogniser is_caption_without_script;

#endif
