#!/usr/bin/env bash
# Unpacks Debian source packages as FOLDER/NAME, or FOLDER/NAME-SUITE, unless they are there already. It asks this
# machine's own mirror, needs no root, and leaves the machine's apt sources and lists as they are.
# Usage: fetch.sh FOLDER NAME[/SUITE]...
set -euo pipefail
mkdir -p "$1"
folder=$(cd "$1" && pwd)
own_suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)

missing=()
declare -A suites
for package in "${@:2}"; do
    [[ ! -d $folder/${package/\//-} ]] || continue
    missing+=("$package")
    if [[ $package == */* ]]; then suites[${package#*/}]=1; else suites[$own_suite]=1; fi
done
((${#missing[@]})) || exit 0

# shellcheck disable=SC2016 # apt fills in the field
mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' "Release: $own_suite" 'Component: main' |
    sed -n 1p)
[[ -n $mirror ]] || { echo "fetch.sh: apt has no source for $own_suite; this needs a Debian system" >&2 && exit 1; }

scratch=$(mktemp -d "$folder/fetching.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir -p lists/partial none
for suite in "${!suites[@]}"; do
    echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main"
done >sources.list
apt=(apt-get -qq -o Dir::Etc::SourceList="$scratch/sources.list" -o Dir::Etc::SourceParts="$scratch/none"
    -o Dir::State::Lists="$scratch/lists" -o Dir::Cache="$scratch" -o APT::Sandbox::User="$(id -un)")
"${apt[@]}" update

for package in "${missing[@]}"; do
    name=${package%/*} suite=$own_suite
    [[ $package != */* ]] || suite=${package#*/}
    "${apt[@]}" source --only-source --download-only "$name/$suite" >/dev/null
    dpkg-source --no-check -x "$name"_*.dsc unpacked >/dev/null # apt has checked it against the signed index
    echo "fetched $(basename "$name"_*.dsc .dsc)"
    rm "$name"_*
    mv unpacked "$folder/${package/\//-}"
done
