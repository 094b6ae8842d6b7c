#!/bin/sh
# Builds for Windows in BUILD/windows, and writes the zip and the wheel to BUILD.
# Usage: build.sh BUILD JOBS [CMAKE_FLAG...]
set -eu
mkdir -p "$1"
build=$(cd "$1" && pwd)
jobs=$2
shift 2
cd "$(dirname "$0")/../.."
work=$build/windows

sh packaging/libraries/fetch-sources.sh "$build/sources"
cmake -S . -B "$work" --toolchain "$PWD/packaging/libraries/windows.cmake" -DCMAKE_BUILD_TYPE=Release \
    "-DAMMIX_SOURCES=$build/sources" "$@"
cmake --build "$work" --parallel "$jobs" --target ammix ammix_shared gnuplot

"$work/tools/bin/python" -c 'import scikit_build_core' 2>/dev/null || {
    python3 -m venv --clear "$work/tools"
    "$work/tools/bin/python" -m pip install --quiet scikit-build-core
}
"$work/tools/bin/python" -B packaging/windows/pack.py "$build"
