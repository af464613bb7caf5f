# shellcheck shell=bash
# What each port's `run BUILD_DIR` shares. It leaves the caller in the port's own folder, beside the models.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(cd "$1" && pwd)
port=$build/ports/$(basename "$(dirname "$0")")
export LC_ALL=C.UTF-8 SAUNTER_ENDURANCE_MINUTES=${SAUNTER_ENDURANCE_MINUTES:-1}

mkdir -p "$port"
cd "$port"
cp "$root/assets/models"/{ten-walks,locomotion,human}.saunter .
cp "$root/assets/models/walk-run.saunter" '走る é.saunter'
cc -std=c99 -ffp-contract=off -I "$root/runtime/include" "$root/tests/ports/suite/digest.c" \
    -L "$build/lib" -Wl,-rpath,"$build/lib" -lsaunter -o native_digest
rm -f ./*.saved
./native_digest >native.txt 2>/dev/null

# Usage: compile FOLDER [OPTION_OF_CMAKE_BUILD...]
compile() {
    cmake --build "$1" --parallel "$(nproc)" "${@:2}" | { grep -v '^\[[0-9]*/[0-9]*\]' || true; }
}

# Usage: build_port [CMAKE_OPTION...]. The programs go in saunter/bin, and the installed files in prefix.
build_port() {
    cmake -S "$root/tests/ports/suite" -B . -G Ninja -DCMAKE_BUILD_TYPE=Release --log-level=NOTICE "$@"
    compile .
    cmake --install . --strip --prefix prefix >/dev/null
}

# Gives Wine a prefix of the port's own, and keeps it from asking for anything.
prepare_wine() {
    export WINEPREFIX=$port/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe,winemenubuilder.exe='
    unset DISPLAY WAYLAND_DISPLAY
    trap 'wineserver --wait' EXIT
}

# Usage: same_motion_as_native KERNELS COMMAND... KERNELS is a pattern for the name of those that it must choose.
same_motion_as_native() {
    "${@:2}" 2>errors.txt | tr -d '\r' >digest.txt || { cat errors.txt && return 1; }
    tr -d '\r' <errors.txt | grep -Ex "kernels: ($1)" || { cat errors.txt && return 1; }
    diff native.txt digest.txt
    echo "the motion is the native build's, bit for bit"
}
