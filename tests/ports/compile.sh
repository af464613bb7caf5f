#!/usr/bin/env bash
# Compiles and links the runtime for ARM64 and for Windows, with warnings as errors, and runs nothing. It does not
# optimise, to be quick: the ports themselves do. Usage: tests/ports/compile.sh [BUILD_DIR]
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=${1:-$root/build}

"$root/dev" install cmake ninja-build libglm-dev libhwy-dev g++-aarch64-linux-gnu g++-mingw-w64-x86-64-posix
for system in arm64 windows; do
    folder=$build/ports/compile-$system
    cmake -S "$root" -B "$folder" -G Ninja --toolchain "$root/cmake/toolchains/$system.cmake" -DCMAKE_BUILD_TYPE=None \
        -DSAUNTER_WERROR=ON -DSAUNTER_BUILD_SDK=OFF -DSAUNTER_INSTALL=OFF >/dev/null
    cmake --build "$folder" --target saunter -- --quiet
    echo "the runtime compiles for $system"
done
