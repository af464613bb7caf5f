#!/usr/bin/env bash
# Unpacks GDNative's part of Debian's godot source package into a new FOLDER. It needs no root, and leaves the
# machine's apt sources and lists as they are.
set -euo pipefail
folder=${1:?usage: fetch-godot-source.sh FOLDER}
scratch=$(mktemp -d "$folder.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
scratch=$(realpath "$scratch")
mkdir -p "$scratch"/{sources,lists/partial,cache,godot}

# The machine's own mirrors, asked for source in place of binaries.
shopt -s nullglob
for list in /etc/apt/sources.lis[t] /etc/apt/sources.list.d/*.{list,sources}; do
    grep -qiE 'debian|ubuntu' "$list" || continue
    sed -E 's/^Types:.*/Types: deb-src/; /^deb-src /d; s/^deb /deb-src /' "$list" >"$scratch/sources/${list##*/}"
done
options=(-qq -o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts="$scratch/sources"
    -o Dir::State::Lists="$scratch/lists" -o Dir::Cache="$scratch/cache" -o APT::Sandbox::User="$(id -un)")

# One mirror without sources is no failure, as long as another has the package.
apt-get "${options[@]}" update || true
(cd "$scratch" && apt-get "${options[@]}" source --download-only godot3 >/dev/null)
tar -xf "$scratch"/godot_*.orig.tar.* -C "$scratch/godot" --strip-components 1 --wildcards \
    '*/modules/gdnative' '*/platform_methods.py'
mv "$scratch/godot" "$folder"
