/* A user's text as LaTeX that pdflatex takes with no package. */
#ifndef AMMIX_TEXT_LATEX_H
#define AMMIX_TEXT_LATEX_H

const char *escape_latex(const char *text);

#endif
