#!/usr/bin/env bash
# Cross-builds saunter.exe and saunter-viewer.exe, with their libraries, and packs them in BUILD_DIR/windows/packages.
# `./dev build windows` installs what it needs. Usage: windows-tools.sh BUILD_DIR [CMAKE_OPTION...]
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
mkdir -p "$1"
build=$(cd "$1" && pwd)
toolchain=(--toolchain "$here/toolchains/windows.cmake")

"$here/libraries/build.sh" "$build/sources" "$build/windows/libraries" "${toolchain[@]}"
cmake -S "$here/.." -B "$build/windows/saunter" -G Ninja --log-level=WARNING "${toolchain[@]}" \
    -DSAUNTER_LIBRARIES="$build/windows/libraries/prefix" "${@:2}"
cmake --build "$build/windows/saunter" --parallel "$(nproc)" \
    --target saunter saunter_static saunter_sdk_api saunter_cli saunter_viewer
rm -rf "$build/windows/packages"
cpack --config "$build/windows/saunter/CPackConfig.cmake" -B "$build/windows/packages"
