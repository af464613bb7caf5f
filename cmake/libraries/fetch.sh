#!/usr/bin/env bash
# Unpacks Debian source packages as FOLDER/NAME, or FOLDER/NAME-SUITE, unless they are there already.
# Usage: fetch.sh FOLDER NAME[/SUITE]...
set -euo pipefail
# shellcheck source=cmake/libraries/private-apt.sh
source "$(dirname "${BASH_SOURCE[0]}")/private-apt.sh"
mkdir -p "$1"
folder=$(cd "$1" && pwd)

missing=()
declare -A suites
for package in "${@:2}"; do
    [[ ! -d $folder/${package/\//-} ]] || continue
    missing+=("$package")
    if [[ $package == */* ]]; then suites[${package#*/}]=1; else suites[$own_suite]=1; fi
done
((${#missing[@]})) || exit 0

scratch=$(mktemp -d "$folder/fetching.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
start_apt deb-src "${!suites[@]}"

for package in "${missing[@]}"; do
    name=${package%/*} suite=$own_suite
    [[ $package != */* ]] || suite=${package#*/}
    "${apt[@]}" source --only-source --download-only "$name/$suite" >/dev/null
    dpkg-source --no-check -x "$name"_*.dsc unpacked >/dev/null # apt has checked it against the signed index
    echo "fetched $(basename "$name"_*.dsc .dsc)"
    rm "$name"_*
    mv unpacked "$folder/${package/\//-}"
done
