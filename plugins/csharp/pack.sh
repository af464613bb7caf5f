#!/usr/bin/env bash
# Makes OUT/Saunter.Runtime.VERSION.nupkg, of the binding and the native libraries given. It needs the .NET SDK, 8 or later.
# Usage: plugins/csharp/pack.sh OUT RID=LIBRARY...    such as linux-x64=build/lib/libsaunter.so
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

fail() {
    echo "$0: $1" >&2
    exit 2
}

(($# > 1)) || fail "usage: $0 OUT RID=LIBRARY..."
mkdir -p "$1"
out=$(cd "$1" && pwd)
files=$(mktemp -d)
trap 'rm -rf "$files"' EXIT

for native in "${@:2}"; do
    case $native in
        win-*=*) name=saunter.dll ;;
        osx*=*) name=libsaunter.dylib ;;
        linux-*=* | android-*=*) name=libsaunter.so ;;
        *) fail "'$native' is not RID=LIBRARY, with a RID such as linux-x64, linux-arm64, win-x64 or osx-arm64" ;;
    esac
    [[ -f ${native#*=} ]] || fail "${native#*=} is not a file; build the runtime for ${native%%=*} first"
    mkdir -p "$files/package/runtimes/${native%%=*}/native"
    cp "${native#*=}" "$files/package/runtimes/${native%%=*}/native/$name"
done

# These are compiled into the libraries.
mkdir "$files/package/licenses"
for library in libglm-dev libhwy-dev; do
    cp "/usr/share/doc/$library/copyright" "$files/package/licenses/$library.txt" 2>/dev/null ||
        echo "$0: found no licence for $library; add it to the package before you publish it" >&2
done
[[ ! -f /usr/share/common-licenses/Apache-2.0 ]] || cp /usr/share/common-licenses/Apache-2.0 "$files/package/licenses/Apache-2.0.txt"

dotnet pack "$here/Saunter.Binding.csproj" --output "$files/packed" --artifacts-path "$files/build" --disable-build-servers \
    --verbosity quiet -p:NuGetAudit=false -p:PackageFiles="$files/package" >&2
for package in "$files"/packed/*.nupkg; do
    mv "$package" "$out"
    echo "$out/${package##*/}"
done
