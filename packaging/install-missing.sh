#!/bin/sh
# Installs the Debian packages that a job needs and the machine lacks. On a Mac it uses Homebrew, and
# elsewhere it names them.
# Usage: install-missing.sh build|test|web|ci|windows|wine|macos|arm|lto
set -eu
missing=""

if [ "$(uname)" = Darwin ] && command -v brew >/dev/null 2>&1; then
    formulas="cmake gnuplot gsl libcsv lua@5.4 libzip libxlsxwriter libomp"
    [ "$1" = build ] || formulas="$formulas cmocka poppler pkgconf"
    for formula in $formulas; do
        brew list --versions "$formula" >/dev/null || brew install "$formula"
    done
    exit 0
fi

command_from() {
    command -v "$1" >/dev/null 2>&1 || missing="$missing $2"
}

header_from() {
    # shellcheck disable=SC2086
    printf '#include <%s>\n' "$1" | ${CC:-cc} ${CPPFLAGS:-} -E -x c - >/dev/null 2>&1 || missing="$missing $2"
}

font_from() {
    fc-list 2>/dev/null | grep -qE "$1" || missing="$missing fontconfig $2"
}

command_from "${CC:-cc}" gcc
header_from stdio.h libc6-dev
command_from cmake cmake
command_from gnuplot gnuplot-nox
command_from curl curl
# Figures are laid out for the widths of Helvetica.
font_from 'Helvetica|Arial|Arimo|Nimbus Sans|Liberation Sans|TeX Gyre Heros' fonts-liberation
header_from gsl/gsl_version.h libgsl-dev
header_from csv.h libcsv-dev
header_from lua5.4/lua.h liblua5.4-dev
header_from expat.h libexpat1-dev
header_from zip.h libzip-dev
header_from xlsxwriter.h libxlsxwriter-dev
if [ "$1" = test ] || [ "$1" = ci ] || [ "$1" = macos ]; then
    header_from cmocka.h libcmocka-dev
    command_from c++ g++
    command_from git git
    command_from pdftotext poppler-utils
    command_from pkg-config pkg-config
    command_from python3 python3
    python3 -c 'import ensurepip' 2>/dev/null || missing="$missing python3-venv"
    if command -v dpkg >/dev/null 2>&1; then
        command_from dpkg-shlibdeps dpkg-dev
        command_from file file
    fi
fi
if [ "$1" = ci ]; then
    kpsewhich booktabs.sty >/dev/null 2>&1 || missing="$missing texlive-latex-base texlive-latex-recommended"
    kpsewhich elsarticle.cls revtex4-2.cls >/dev/null 2>&1 || missing="$missing texlive-publishers"
    font_from 'Liberation Sans' fonts-liberation
    font_from 'Nimbus Sans' fonts-urw-base35
    command_from clang-format clang-format
    command_from clang-tidy clang-tidy
    ls /usr/lib/llvm-*/lib/clang/*/include/omp.h >/dev/null 2>&1 || missing="$missing libomp-dev"
    command_from chromedriver "chromium chromium-driver"
    command_from firefox-esr firefox-esr
    command_from tsc node-typescript
    command_from eslint eslint
fi
if [ "$1" = ci ] || [ "$1" = web ]; then
    command_from emcc emscripten
fi
if [ "$1" = ci ] || [ "$1" = web ] || [ "$1" = windows ]; then
    command_from python3 python3
    command_from dpkg-source dpkg-dev
fi
if [ "$1" = ci ] || [ "$1" = windows ]; then
    command_from x86_64-w64-mingw32-gcc gcc-mingw-w64-x86-64-win32
    python3 -c 'import ensurepip' 2>/dev/null || missing="$missing python3-venv"
fi
if [ "$1" = ci ] || [ "$1" = wine ]; then
    command_from wine "wine wine64"
fi
if [ "$1" = arm ]; then
    command_from aarch64-linux-gnu-gcc "gcc-aarch64-linux-gnu libc6-dev-arm64-cross"
    command_from qemu-aarch64 qemu-user
fi
[ -n "$missing" ] || exit 0

as_root=""
[ "$(id -u)" = 0 ] || as_root=sudo
if ! command -v apt-get >/dev/null 2>&1 || ! command -v "${as_root:-env}" >/dev/null 2>&1; then
    echo "ammix needs these packages (as Debian names them); install them and try again:$missing" >&2
    exit 1
fi
echo "Installing:$missing" >&2
$as_root apt-get update -qq || echo "The package lists could not be refreshed; trying those at hand." >&2
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
