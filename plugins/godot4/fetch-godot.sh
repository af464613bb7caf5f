#!/usr/bin/env bash
# Unpacks Debian unstable's Godot 4 and its export templates in FOLDER, with the libraries that they need, unless they
# are there already. FOLDER/editor, FOLDER/template_debug and FOLDER/template_release then run as they are.
# It needs patchelf. Usage: fetch-godot.sh FOLDER
set -euo pipefail
# shellcheck source=cmake/libraries/private-apt.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../cmake/libraries/private-apt.sh"
mkdir -p "${1:?usage: $0 FOLDER}"
folder=$(cd "$1" && pwd)
exec 9>"$folder/lock"
flock 9
[[ ! -x $folder/editor ]] || exit 0

scratch=$(mktemp -d "$folder/fetching.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
start_apt deb unstable
"${apt[@]}" install --download-only --no-install-recommends --yes godot godot-template-{debug,release} >/dev/null
rm -rf "$folder/root"
for package in archives/*.deb; do dpkg-deb -x "$package" "$folder/root"; done

# They need a newer C library than this machine may have. An exported game is a copy of a template, so it inherits this.
libraries=$(dirname "$folder"/root/usr/lib/*/libc.so.6)
patchelf --remove-rpath "$libraries/libpulse.so.0" # its own path would hide the program's
for program in godot-template-debug:template_debug godot-template-release:template_release godot:editor; do
    binary=$folder/root/usr/bin/${program%:*}
    patchelf --set-interpreter "$libraries"/ld-linux*.so.* "$binary"
    patchelf --force-rpath --set-rpath "$libraries:$libraries/pulseaudio" "$binary"
    mv "$binary" "$folder/${program#*:}"
done
