/* How the files of a report are known where no checksum covers them. */
#ifndef AMMIX_PAGE_FILES_H
#define AMMIX_PAGE_FILES_H

#include "tables/files/side_files.h"

recogniser is_unsealed_page, is_latex_table;

/* In CSV or Markdown: it has the headings of the staged table, and lies in a report. */
recogniser is_csv_table, is_markdown_table;

#endif
