#!/usr/bin/env bash
# Builds the runtime as WebAssembly in OUT, and prints it as a JavaScript module. The npm package and the Godot 4 add-on
# may share one OUT, even at the same time. Usage: plugins/web/build-wasm.sh OUT [CMAKE OPTIONS] >wasm-binary.js
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
out=${1:?usage: $0 OUT [CMAKE OPTIONS]}
mkdir -p "$out/licenses"
exec 9>"$out/lock"
if command -v flock >/dev/null; then flock 9; fi

{
    emcmake cmake -S "$here" -B "$out" "${@:2}" && cmake --build "$out" -j "$(getconf _NPROCESSORS_ONLN)"
} >"$out/build.log" 2>&1 || { cat "$out/build.log" >&2 && exit 1; }
printf 'export const base64 = "%s";\n' "$(base64 <"$out/saunter.wasm" | tr -d '\n')"

# These are compiled into the WebAssembly.
for library in libglm-dev libhwy-dev emscripten; do
    [[ -f $out/licenses/$library.txt ]] || cp "/usr/share/doc/$library/copyright" "$out/licenses/$library.txt" 2>/dev/null ||
        echo "$0: found no licence for $library; add it to $out/licenses before you publish" >&2
done
apache=/usr/share/common-licenses/Apache-2.0
[[ ! -f $apache || -f $out/licenses/Apache-2.0 ]] || cp "$apache" "$out/licenses"
