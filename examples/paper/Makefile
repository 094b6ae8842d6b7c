# Builds build/paper.pdf. It needs ammix, gnuplot, and LaTeX with the class elsarticle.
# It uses the published measurements if they are in the cache, and never fetches them.
AMMIX ?= $(or $(abspath $(wildcard ../../build/ammix)),ammix)
OUT ?= build
MODELS = iapws2001,patek-klomfar,peng-robinson

# The date of the paper and its figures. With a fixed one, each build has the same bytes.
export SOURCE_DATE_EPOCH ?= 0

# The eighth column says whether a set is here.
PRESENT := $(sort $(shell "$(AMMIX)" data list vle --format csv 2>/dev/null | tail -n +2 | cut -d, -f8))
ifeq ($(PRESENT),yes)
KIND = published
DATA = published:vle
ISOTHERMS = published:smolen-1991
else
KIND = synthetic
DATA = ../synthetic-vle.csv
ISOTHERMS = $(DATA)
endif

FIGURES = $(addprefix $(OUT)/,isotherms.pdf deviations.pdf coloured.pdf parity.pdf)
TABLES = $(addprefix $(OUT)/,pressure.tex vapour.tex fit.tex)
LATEX = pdflatex -interaction=batchmode -halt-on-error paper >/dev/null || { tail -n 30 paper.log; exit 1; }

$(OUT)/paper.pdf: paper.tex $(FIGURES) $(TABLES) $(OUT)/measured.bib
	cp paper.tex $(OUT)/
	rm -f $(OUT)/paper.aux $(OUT)/paper.bbl
	cd $(OUT) && $(LATEX)
ifeq ($(KIND),published)
	cd $(OUT) && bibtex -terse paper >/dev/null
	cd $(OUT) && $(LATEX)
endif
	cd $(OUT) && $(LATEX)

$(OUT)/isotherms.pdf:
	"$(AMMIX)" plot pxy --data $(ISOTHERMS) --log y -o $@

$(OUT)/deviations.pdf:
	"$(AMMIX)" plot deviation --data $(DATA) --models $(MODELS) --property p --against T,p,x --stats --width double -o $@

$(OUT)/coloured.pdf:
	"$(AMMIX)" plot deviation --data $(DATA) --models iapws2001 --property p --against x --colour-by T --band 2 -o $@

$(OUT)/parity.pdf:
	"$(AMMIX)" plot parity --data $(DATA) --models peng-robinson --property p --band 10 -o $@

$(OUT)/pressure.tex:
	"$(AMMIX)" compare --data $(DATA) --models $(MODELS) --property p --common --bold-best --format latex --width double --table-label models >$@

$(OUT)/vapour.tex:
	"$(AMMIX)" compare --data $(DATA) --models iapws2001,peng-robinson --property y --common --bold-best --format latex --width single --table-label vapour >$@

$(OUT)/fit.tex:
	"$(AMMIX)" fit peng-robinson --data $(DATA) --where 'T<450K' -o $(OUT)/fitted.csv --format latex --width single --table-label fit >$@

$(OUT)/measured.bib:
	"$(AMMIX)" data cite vle -o $@

# This file tells the paper which points it has. It is touched only when they change.
$(OUT)/points.tex: always
	@mkdir -p $(OUT)
	@grep -qs $(KIND) $@ || printf '\\def\\points{%s}\n' $(KIND) >$@

$(FIGURES) $(TABLES) $(OUT)/measured.bib: $(OUT)/points.tex Makefile $(wildcard $(AMMIX) $(DATA))

clean:
	rm -rf build

.PHONY: always clean
.DELETE_ON_ERROR:
