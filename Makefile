# The front door. It installs what is missing; CMake does the rest.
BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
CMAKE_FLAGS ?=
CTEST_FLAGS ?=
MAKEFLAGS += --no-print-directory

# On a Mac the libraries are Homebrew's, and it keeps two of them out of its main folders.
BREW := $(shell [ "$$(uname)" = Darwin ] && brew --prefix 2>/dev/null)
PLACES = $(if $(BREW),"-DCMAKE_PREFIX_PATH=$(BREW)/opt/lua@5.4;$(BREW)/opt/libomp;$(BREW)")
CONFIGURE = cmake -S . -B "$(BUILD)" -DCMAKE_BUILD_TYPE=Release $(PLACES) $(CMAKE_FLAGS)

.PHONY: all report web windows test
all:
	@sh packaging/install-missing.sh build
	$(CONFIGURE)
	cmake --build "$(BUILD)" --parallel $(JOBS) --target ammix ammix_shared man_page

report: all
	"$(BUILD)/ammix" report -o report

# Debian's emscripten finds its modules only there.
web: export NODE_PATH = /usr/share/nodejs
web:
	@sh packaging/install-missing.sh web
	sh packaging/libraries/fetch-sources.sh "$(BUILD)/sources"
	emcmake cmake -S . -B "$(BUILD)/wasm" -Wno-dev -DCMAKE_BUILD_TYPE=Release \
	    "-DAMMIX_SOURCES=$$(cd "$(BUILD)/sources" && pwd)" $(CMAKE_FLAGS)
	cmake --build "$(BUILD)/wasm" --parallel $(JOBS) --target web
	cp "$(BUILD)/wasm/ammix.html" "$(BUILD)/ammix.html"

windows:
	@sh packaging/install-missing.sh windows
	sh packaging/windows/build.sh "$(BUILD)" $(JOBS) $(CMAKE_FLAGS)

test:
	@sh packaging/install-missing.sh test
	$(CONFIGURE)
	cmake --build "$(BUILD)" --parallel $(JOBS)
	ctest --test-dir "$(BUILD)" --parallel $(JOBS) --output-on-failure --no-tests=error $(CTEST_FLAGS)
	@python3 validation/tests/support/count_cases.py "$(BUILD)"
