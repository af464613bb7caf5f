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
mkdir "$package"/{dist,models}
cp -r "$here"/{src,demo,godot,README.md,package.json,tsconfig.json,eslint.config.js} "$root"/{LICENSE,NOTICE.md} "$package"
cp "$root"/assets/models/*.saunter "$package/models"
"$here/build-wasm.sh" "$out/wasm" "${@:2}" >"$package/dist/wasm-binary.js"
cp -r "$out/wasm/licenses" "$package"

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
