#!/bin/sh
# Checks the code for other systems, from Debian. docs/platforms.md says what each check shows.
# Usage: cross-check.sh [windows] [macos] [arm] [lto]    With no name it runs them all.
# `windows_all` is `windows` with the slow test scripts too. AMMIX_NATIVE may name a built Linux command.
set -eu
cd "$(dirname "$0")/.."
work=$PWD/build-cross
jobs=$(getconf _NPROCESSORS_ONLN)

build_library() {
    folder=$work/$1
    shift
    cmake -S . -B "$folder" -DAMMIX_BUILD_PROGRAM=OFF -DAMMIX_WERROR=ON "$@" >/dev/null
    cmake --build "$folder" --parallel "$jobs" >/dev/null
}

run_tests() {
    folder=$work/$1
    shift
    ctest --test-dir "$folder" --parallel "$jobs" --output-on-failure --no-tests=error "$@"
}

# Compiles every file of the command, against this machine's headers of the libraries that it uses.
compile_command() {
    mkdir -p "$work/headers" "$work/objects"
    for header in gsl csv.h expat.h expat_external.h zip.h zipconf.h xlsxwriter xlsxwriter.h; do
        ln -sf "/usr/include/$header" "$work/headers/"
    done
    ln -sf /usr/include/lua5.4/*.h /usr/include/*/lua5.4-deb-multiarch.h "$work/headers/"
    root=$PWD
    {
        find bench inputs plots reports tables validation -name '*.c' ! -path '*/tests/*' ! -path '*/system/*'
        ls tables/system/posix*.c
    } | (
        cd "$work/objects"
        xargs -I FILE -P "$jobs" "$@" -std=c11 -Wall -Werror -Wno-unknown-pragmas -D_XOPEN_SOURCE=700 \
            -I"$root" -I"$root/models/include" -isystem "$work/headers" -c "$root/FILE"
    )
    echo "The command compiles."
}

check_windows() {
    sh packaging/install-missing.sh wine
    make windows BUILD="$work" CMAKE_FLAGS=-DAMMIX_WERROR=ON
    cmake --build "$work/windows" --parallel "$jobs" >/dev/null
    if [ -z "${AMMIX_NATIVE:-}" ]; then
        make BUILD="$work/native" >/dev/null
        export AMMIX_NATIVE="$work/native/ammix"
    fi
    python3 -B validation/tests/packaging/wine/run.py "$work" "$@"
}

check_macos() {
    [ -x "$work/zig/bin/python-zig" ] || {
        python3 -m venv "$work/zig"
        "$work/zig/bin/pip" install --quiet ziglang
    }
    zig=$(echo "$work"/zig/lib/python*/site-packages/ziglang/zig)
    for processor in aarch64 x86_64; do
        build_library "macos-$processor" -DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_INSTALL_NAME_TOOL=true \
            "-DCMAKE_C_COMPILER=$zig;cc;--target=$processor-macos" -DCMAKE_AR="$(command -v ar)"
        echo "The library links for $processor."
    done
    compile_command "$zig" cc --target=aarch64-macos -D_DARWIN_C_SOURCE
}

check_arm() {
    build_library arm -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc \
        "-DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64;-L;/usr/aarch64-linux-gnu"
    run_tests arm -E test_system # under qemu-user a program cannot start itself
}

check_lto() {
    build_library lto -DCMAKE_INTERPROCEDURAL_OPTIMIZATION=ON -DCMAKE_C_FLAGS=-flto
    cc -flto -O2 -Imodels/include examples/absorption_chiller.c "$work/lto/libammix.a" -lm -o "$work/lto/chiller"
    "$work/lto/chiller" | grep iapws2001
}

check_windows_all() {
    check_windows all
}

[ $# -gt 0 ] || set -- windows macos arm lto
for check; do
    echo "== $check"
    sh packaging/install-missing.sh "$check"
    "check_$check"
done
