#!/usr/bin/env bash
# Builds the npm package, OUT/saunter-runtime-VERSION.tgz, and the demo, OUT/demo/index.html. It needs emscripten,
# cmake, npm, and the headers of GLM and Highway. Usage: plugins/web/build.sh OUT [CMAKE OPTIONS]
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$here/../..
mkdir -p "${1:?usage: $0 OUT [CMAKE OPTIONS]}"
out=$(cd "$1" && pwd)
package=$out/package

mkdir -p "$package" "$out/demo"
find "$package" -mindepth 1 -maxdepth 1 ! -name node_modules -exec rm -rf {} +
mkdir "$package"/{dist,models,licenses}
cp -r "$here"/{src,demo,README.md,package.json,tsconfig.json,eslint.config.js} "$root"/{LICENSE,NOTICE.md} "$package"
cp "$root"/assets/models/*.saunter "$package/models"
# These are compiled into the WebAssembly.
for library in libglm-dev libhwy-dev emscripten; do
    cp "/usr/share/doc/$library/copyright" "$package/licenses/$library.txt" 2>/dev/null ||
        echo "$0: found no licence for $library; add it to the package before you publish it" >&2
done
[[ ! -f /usr/share/common-licenses/Apache-2.0 ]] || cp /usr/share/common-licenses/Apache-2.0 "$package/licenses"

{
    emcmake cmake -S "$here" -B "$out/wasm" "${@:2}" && cmake --build "$out/wasm" -j "$(getconf _NPROCESSORS_ONLN)"
} >"$out/wasm.log" 2>&1 || { cat "$out/wasm.log" && exit 1; }
printf 'export const base64 = "%s";\n' "$(base64 <"$out/wasm/saunter.wasm" | tr -d '\n')" >"$package/dist/wasm-binary.js"

cd "$package"
npm install --no-package-lock --no-audit --no-fund --ignore-scripts --prefer-offline --loglevel error >/dev/null
PATH=$package/node_modules/.bin:$PATH
tsc
rm -f "$out"/*.tgz
echo "$out/$(npm pack --pack-destination "$out" --loglevel error)"

# One file, so that it also opens from a disk with no server.
esbuild demo/main.ts --bundle --minify --format=esm --loader:.saunter=binary --target=es2022 --log-level=warning \
    --outfile="$out/demo.js"
sed -e "/<script type=\"module\">/r $out/demo.js" -e '/<style>/r demo/style.css' demo/index.html >"$out/demo/index.html"
echo "$out/demo/index.html"
