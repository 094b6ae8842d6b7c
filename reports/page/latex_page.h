/* A page as a LaTeX document. It is made from the page's HTML, so that the prose has one source. */
#ifndef AMMIX_LATEX_PAGE_H
#define AMMIX_LATEX_PAGE_H

#include "reports/page/page.h"

/* `html` is the program's own. The document takes each table from NAME.tex, and each figure from
 * NAME.pdf. */
void add_latex_document(struct page *page, const char *name, const char *title, const char *html);

/* After add_figure: the same picture as NAME.pdf, if a gnuplot with cairo is installed. */
void add_pdf_copy(struct page *page, const char *name, const struct figure *figure);

#endif
