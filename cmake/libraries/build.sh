#!/usr/bin/env bash
# Builds the SDK's and the viewer's libraries from Debian's source packages, and installs them in FOLDER/prefix, which is
# what SAUNTER_LIBRARIES takes. The file `packages` lists what must be installed first.
# Usage: build.sh SOURCE_CACHE FOLDER [CMAKE_OPTION...]
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
mkdir -p "$1" "$2"
sources=$(cd "$1" && pwd)
folder=$(cd "$2" && pwd)

packages=(assimp cgif/trixie draco fmtlib glfw3 imgui libwebp meshoptimizer tinygltf utf8proc zlib)
"$here/fetch.sh" "$sources" "${packages[@]}"
# They read files and draw panels, where -O2 would gain little for its longer build.
cmake -S "$here" -B "$folder" -G Ninja --log-level=WARNING -DSOURCES="$sources" -DCMAKE_INSTALL_PREFIX="$folder/prefix" \
    -DPACKAGES="$(IFS=';' && echo "${packages[*]}")" -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_{C,CXX}_FLAGS_RELEASE='-O1 -DNDEBUG' "${@:3}" >/dev/null
cmake --build "$folder" --parallel "$(nproc)" | { grep -v '^\[[0-9]*/[0-9]*\]' || true; }
cmake --install "$folder" >/dev/null
