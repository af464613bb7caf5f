#!/usr/bin/env bash
# Lays out OUT/project, which is the sample with the finished add-on, and packs the add-on as OUT/saunter-godot4.zip.
# PLATFORMS lists the back ends to build, of web, linux, windows and macos: by default, the web's and this machine's.
# GODOT names an editor, which gives the native ones their header: by default, Debian's is fetched. The file `packages`
# lists the tools. Usage: plugins/godot4/build.sh OUT [CMAKE OPTIONS]
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
mkdir -p "${1:?usage: $0 OUT [CMAKE OPTIONS]}"
out=$(cd "$1" && pwd)
addon=$out/project/addons/saunter
options=("${@:2}")
if [[ $(uname) == Darwin ]]; then own_platform=macos; else own_platform=linux; fi

build_web() {
    local wasm=$out/../web/wasm
    rm -rf "$out/backend"
    mkdir "$out/backend"
    cp -r "$here"/../web/{src,godot} "$out/backend"
    rm "$out/backend/godot/tsconfig.json"
    "$here/../web/build-wasm.sh" "$wasm" ${options[@]+"${options[@]}"} >"$out/backend/src/wasm-binary.js"
    cp "$wasm"/licenses/* "$addon/licenses"
    # The script, as one JSON string.
    esbuild "$out/backend/godot/backend.ts" --bundle --minify --format=iife --target=es2022 --log-level=warning |
        sed -e 's/[\\"]/\\&/g' -e 's/\t/\\t/g' -e '1s/^/"/' -e 's/$/\\n/' -e '$s/$/"/' |
        tr -d '\n' >"$addon/backends/web.json"
}

# Usage: build_native PLATFORM [CMAKE OPTIONS]
build_native() {
    local folder=$out/$1
    if [[ -z ${GODOT:-} ]]; then
        "$here/fetch-godot.sh" "$out/../godot4-engine"
        GODOT=$(cd "$out/../godot4-engine" && pwd)/editor
    fi
    {
        cmake -S "$here" -B "$folder" -DGODOT="$GODOT" "${@:2}" ${options[@]+"${options[@]}"} &&
            cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}" &&
            cmake --install "$folder" --component addon --strip --prefix "$addon"
    } >"$folder.log" 2>&1 || { cat "$folder.log" >&2 && exit 1; }
    cp "$here/saunter.gdextension" "$addon"
    add_licenses libglm-dev libhwy-dev
}

# For what is compiled into a library. Usage: add_licenses DEBIAN_PACKAGE...
add_licenses() {
    local package
    for package in "$@"; do
        cp "/usr/share/doc/$package/copyright" "$addon/licenses/$package.txt" 2>/dev/null ||
            echo "$0: found no licence for $package; add it to $addon/licenses before you publish" >&2
    done
}

rm -rf "$addon"
mkdir -p "$addon"/{models,licenses}
cp -r "$here"/{addons,sample} "$out/project"
cp "$root"/{LICENSE,NOTICE.md} "$addon"
cp "$root"/assets/models/*.saunter "$addon/models"
touch "$addon/licenses/.gdignore"
# Godot keeps its own settings in it, so a later build leaves it alone.
[[ -f $out/project/project.godot ]] || cp "$here/project.godot" "$out/project"

for platform in ${PLATFORMS:-web $own_platform}; do
    case $platform in
        web) build_web ;;
        linux) build_native linux ;;
        macos) build_native macos -DCMAKE_OSX_ARCHITECTURES='arm64;x86_64' ;;
        windows)
            build_native windows --toolchain "$root/cmake/toolchains/windows.cmake"
            add_licenses mingw-w64-common
            ;;
        *) echo "$0: PLATFORMS has '$platform'; choose from web, linux, windows and macos" >&2 && exit 2 ;;
    esac
done

rm -f "$out/saunter-godot4.zip"
(cd "$out/project" && cmake -E tar cf "$out/saunter-godot4.zip" --format=zip addons/saunter)
echo "$out/project"
echo "$out/saunter-godot4.zip"
