/* A user's text as LaTeX that pdflatex takes with no package. */
#ifndef AMMIX_LATEX_TEXT_H
#define AMMIX_LATEX_TEXT_H

const char *escape_latex(const char *text);

#endif
