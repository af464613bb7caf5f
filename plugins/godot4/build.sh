#!/usr/bin/env bash
# Lays out OUT/project: the finished add-on with its sample. The back end for web exports needs emscripten, cmake, esbuild,
# and the headers of GLM and Highway; it is built in OUT/../web/wasm. Usage: plugins/godot4/build.sh OUT [CMAKE OPTIONS]
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$here/../..
mkdir -p "${1:?usage: $0 OUT [CMAKE OPTIONS]}"
out=$(cd "$1" && pwd)
wasm=$(dirname "$out")/web/wasm
addon=$out/project/addons/saunter

rm -rf "$out/backend" "$addon"
mkdir -p "$out/backend" "$addon/models"
cp -r "$here"/../web/{src,godot} "$out/backend"
rm "$out/backend/godot/tsconfig.json"
"$here/../web/build-wasm.sh" "$wasm" "${@:2}" >"$out/backend/src/wasm-binary.js"

cp -r "$here"/{addons,sample} "$out/project"
cp -r "$root"/{LICENSE,NOTICE.md} "$wasm/licenses" "$addon"
cp "$root"/assets/models/*.saunter "$addon/models"
# Godot keeps its own settings in these, so a later build leaves them alone.
for file in project.godot SaunterSample.csproj; do
    [[ -f $out/project/$file ]] || cp "$here/$file" "$out/project"
done

# The script, as one JSON string.
esbuild "$out/backend/godot/backend.ts" --bundle --minify --format=iife --target=es2022 --log-level=warning |
    sed -e 's/[\\"]/\\&/g' -e 's/\t/\\t/g' -e '1s/^/"/' -e 's/$/\\n/' -e '$s/$/"/' | tr -d '\n' >"$addon/backends/web.json"
echo "$out/project"
